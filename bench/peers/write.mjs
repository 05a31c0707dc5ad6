import { setImmediate } from "node:timers/promises";
import exceljs from "exceljs";
import { FORMATS, runWriting } from "../jobs/ledger-records.mjs";

/** Without a turn of the event loop now and then, its zip would not start until every row was in memory. */
const ROWS_A_TURN = 100;

await runWriting(async (records, filename) => {
  const workbook = new exceljs.stream.xlsx.WorkbookWriter({ filename, useStyles: true });
  const sheet = workbook.addWorksheet("Data", { views: [{ state: "frozen", ySplit: 1 }] });
  let row = 1;
  for (const record of records) {
    if (row++ === 1)
      sheet.columns = Object.keys(record).map((key) => ({ header: key, key, style: { numFmt: FORMATS[key] } }));
    record.Total = { formula: `F${row}*G${row}*(1-H${row})` };
    sheet.addRow(record).commit();
    if (row % ROWS_A_TURN === 0) await setImmediate();
  }
  await workbook.commit();
});
