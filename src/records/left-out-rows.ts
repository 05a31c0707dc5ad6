import type { Job } from "../job/job.js";
import { formatRange } from "../model/address.js";
import { firstFew } from "../model/wording.js";
import { doubtfulSectionRows, rowsLeftOut } from "../render/data-rows.js";
import type { RecordTable } from "../render/record-table.js";

export function warnOfRowsLeftOut(job: Job, table: RecordTable): void {
  warnOfRows(job, table, rowsLeftOut(table), "hold totals or remarks");
  warnOfRows(job, table, doubtfulSectionRows(table), "have only a name and seem to head the rows below");
}

function warnOfRows(job: Job, table: RecordTable, rows: readonly number[], what: string): void {
  if (rows.length === 0) return;
  const sheet = table.sheet.info.name;
  job.warn({
    code: "ROWS_LEFT_OUT",
    sheet,
    range: formatRange({ ...table.block.rect, top: rows[0], bottom: rows[rows.length - 1] }),
    message: `Rows of the sheet ${JSON.stringify(sheet)} that ${what} (${firstFew(rows)}) were left out. To keep them, set allRows.`,
  });
}
