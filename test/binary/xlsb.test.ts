import { expect, test } from "vitest";
import { bytesOf, f64, hex, u16, u32 } from "../../fixtures/biff.js";
import { brt, parsed, realCell, row, wide, xlsb, xlsbWithExtras } from "../../fixtures/xlsb.js";
import { openWorkbook, toMarkdown } from "../../src/index.js";
import { dataOf } from "../../src/model/sheet.js";
import { Brt } from "../../src/read/xlsb/record-types.js";
import { XlsbRecords } from "../../src/read/xlsb/records.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

const valuesOf = async (cells) => cellsOf((await readFirstSheet(xlsb([row(0), cells]))).sheet);

test("RK numbers are integers or cut doubles, whole or in hundredths", async () => {
  const cells = [(-5 << 2) | 2, (1234 << 2) | 3, 0x3ff8_0000, 0x3ff8_0001].map((rk, at) =>
    brt(Brt.CellRk, u32(at, 0, rk)),
  );
  expect(await valuesOf(cells)).toEqual({ A1: -5, B1: 12.34, C1: 1.5, D1: 0.015 });
});

test("a short cell record stands in the next column", async () => {
  const shortReal = brt(16, u32(0), f64(2));
  expect(await valuesOf([realCell(2, 1), brt(Brt.ShortBlank, u32(0)), shortReal])).toEqual({ C1: 1, E1: 2 });
});

test("a formula's result may be text, a boolean or an error", async () => {
  const results = [
    [Brt.FmlaString, wide("ok")],
    [Brt.FmlaBool, 1],
    [Brt.FmlaError, 42],
  ];
  const cells = results.map(([type, result], at) => brt(type, u32(at, 0), result, u16(0), parsed(hex("1e0100"))));
  expect(await valuesOf(cells)).toEqual({ A1: "ok", B1: true, C1: "#N/A" });
});

test("a sheet's settings, table, note, link, lists and styles are read", async () => {
  const { workbook, sheet, warnings } = await readFirstSheet(xlsbWithExtras());
  expect(warnings).toEqual([]);
  expect(workbook.definedNames).toEqual([{ name: "Items", formula: "Sheet1!$A$2:$A$3" }]);
  expect(sheet).toMatchObject({
    merges: ["A6:B6"],
    filter: "A1:B3",
    frozenRows: 1,
    frozenColumns: 2,
    tables: [{ name: "Stock", range: "A1:B3", headerRowCount: 1, totalsRowCount: 0, columns: ["Item", "Sold #"] }],
    annotations: [{ kind: "comment", row: 2, column: 2, author: "Ines", text: "By the metre" }],
    validations: [
      { range: "A2:A3", values: ["Rope", "Lamp"] },
      { range: "A7", source: "Sheet1!$A$2:$A$3" },
    ],
  });
  expect(cellsOf(sheet, "link")).toEqual({ A1: "https://example.com/lamp#brass" });
  expect(cellsOf(sheet, "formula")).toEqual({ C2: "B2*2", C3: "B3*2", B4: "SUM(Stock[Sold '#])" });
  expect([sheet.isRowHidden(2), sheet.isRowHidden(3), sheet.isColumnHidden(5)]).toEqual([false, true, true]);
  const data = dataOf(sheet);
  expect([data.facts.rowLevels.get(3), data.facts.summaryBelow, sheet.cell("B3").text]).toEqual([1, false, "50.0%"]);
  expect(data.style(data.cells.find(3, 2))).toMatchObject({
    bold: true,
    italic: true,
    fontSize: 12,
    fill: "rgb:ddebf7",
    borderTop: false,
    borderBottom: true,
    indent: 2,
    alignment: "left",
  });
});

test("records are the same wherever the pieces of a part are cut", () => {
  const part = bytesOf(brt(Brt.CommentAuthor, wide("x".repeat(100))), brt(Brt.CellSt, wide("y")));
  for (let cut = 0; cut <= part.length; cut++) {
    const records = new XlsbRecords("part");
    const found = [];
    for (const piece of [part.subarray(0, cut), part.subarray(cut)]) {
      for (records.feed(piece); records.next(); ) found.push(records.type, records.text().length);
    }
    expect(found).toEqual([Brt.CommentAuthor, 100, Brt.CellSt, 1]);
  }
});

test.each([
  ["a sheet that stops between two records", { "xl/sheet1.bin": bytesOf(row(0), realCell(0, 1)) }],
  ["a sheet that is missing", { "xl/sheet1.bin": undefined }],
  ["a list of sheets that is cut off", { "xl/workbook.bin": brt(Brt.WbProp, u32(0)) }],
  [
    "a string table that stops in a record",
    { "xl/sharedStrings.bin": brt(Brt.SSTItem, 0, wide("Rope")).subarray(0, 9) },
  ],
])("%s is CORRUPT_FILE", async (_, parts) => {
  await expect(toMarkdown(xlsb([], { parts }))).rejects.toMatchObject({ code: "CORRUPT_FILE" });
});

test("damaged styles are a warning", async () => {
  const { sheet, warnings } = await readFirstSheet(
    xlsb([row(0), realCell(0, 1)], { parts: { "xl/styles.bin": brt(Brt.Font, 1) } }),
  );
  expect([cellsOf(sheet), warnings]).toMatchObject([{ A1: 1 }, [{ code: "DAMAGED_PART" }]]);
});

test.each([
  ["maxCells", [row(0), Array.from({ length: 101 }, (_, at) => realCell(at, 1))]],
  ["maxXmlNodes", Array(101).fill(brt(Brt.MergeCell, u32(0, 1, 0, 1)))],
])("the limit %s holds", async (limit, records) => {
  const reading = toMarkdown(xlsb(records), { limits: { [limit]: 100 } });
  await expect(reading).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(limit) });
});

test("reads that run at the same time share one list of strings", async () => {
  const workbook = await openWorkbook(xlsbWithExtras());
  const [first, second] = await Promise.all([workbook.sheet(0), workbook.sheet(0)]);
  expect(dataOf(first).parts.sharedStrings.length).toBeGreaterThan(0);
  expect(dataOf(first).parts.sharedStrings).toBe(dataOf(second).parts.sharedStrings);
});
