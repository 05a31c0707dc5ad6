import { describe, expect, test } from "vitest";
import { bytesOf, f64, hex, ole, u16, u32, utf16, zeros } from "../../fixtures/biff.js";
import {
  bareXls,
  formulaCell,
  numberCell,
  record,
  stringCell,
  strings,
  text,
  workbookStream,
  xls,
} from "../../fixtures/xls.js";
import { openWorkbook, toMarkdown } from "../../src/index.js";
import { dataOf } from "../../src/model/sheet.js";
import { Type } from "../../src/read/xls/record-types.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

const valuesOf = async (bytes, options?) => cellsOf((await readFirstSheet(bytes, options)).sheet);
const label = (bytes) => record(Type.Label, u16(0, 0, 0, bytesOf(bytes).length), bytes);
const column = (count) => Array.from({ length: count }, (_, row) => numberCell(row, 0, row));

describe("cells", () => {
  test("RK numbers are integers or cut doubles, whole or in hundredths", async () => {
    const numbers = [(-5 << 2) | 2, (1234 << 2) | 3, 0x3ff8_0000, 0x3ff8_0001];
    const row = record(
      Type.MulRk,
      u16(0, 0),
      numbers.map((rk) => [u16(0), u32(rk)]),
      u16(3),
    );
    expect(await valuesOf(xls(row))).toEqual({ A1: -5, B1: 12.34, C1: 1.5, D1: 0.015 });
  });

  test("a shared string goes on over Continue records in another width, whatever count is declared", async () => {
    const globals = [
      record(Type.SST, u32(1, 1), u16(8), 0x08, u16(1), "Ferr"),
      record(Type.Continue),
      record(Type.Continue, 1, utf16("y 東京"), u16(0)),
      record(Type.Continue, u16(0), text("next")),
    ];
    expect(await valuesOf(xls([stringCell(0, 0, 0), stringCell(0, 1, 1)], { globals }))).toEqual({
      A1: "Ferry 東京",
      B1: "next",
    });
  });

  test("a formula's result may be text, a boolean, an error or empty", async () => {
    const result = (at, kind, value) => formulaCell(0, at, hex("1e0100"), [], [kind, 0, value, zeros(3), u16(0xffff)]);
    const cells = [
      result(0, 0, 0),
      record(Type.String, text("ok")),
      result(1, 1, 1),
      result(2, 2, 42),
      result(3, 3, 0),
    ];
    const file = xls(cells, { globals: record(Type.RecalcId, zeros(8)) });
    expect(await valuesOf(file)).toEqual({ A1: "ok", B1: true, C1: "#N/A", D1: "" });
  });

  test("an empty result from a library that works nothing out is calculated", async () => {
    const { sheet } = await readFirstSheet(
      xls(formulaCell(0, 0, hex("1e0100 1e0200 03"), [], hex("0300 0000 0000 ffff"))),
    );
    expect(sheet.cell("A1")).toMatchObject({ value: 3, formula: "1+2" });
  });

  test("dates follow the workbook's date system", async () => {
    const globals = [record(Type.Date1904, u16(1)), record(Type.XF, u16(0, 14), zeros(16))];
    expect(await valuesOf(xls(numberCell(0, 0, 1), { globals }))).toEqual({ A1: "1904-01-02" });
  });
});

describe("old versions", () => {
  test("BIFF2 is a bare stream with cell records of its own", async () => {
    const cells = [
      record(Type.Label2, u16(0, 0), zeros(3), 4, "Rope"),
      record(Type.Integer2, u16(0, 1), zeros(3), u16(12)),
      record(Type.Formula, u16(0, 2), zeros(3), f64(12), 0, 6, hex("44 00c0 01 41 18")),
    ];
    const { sheet } = await readFirstSheet(bareXls(2, cells));
    expect([sheet.name, cellsOf(sheet), sheet.cell("C1").formula]).toEqual([
      "Sheet1",
      { A1: "Rope", B1: 12, C1: 12 },
      "ABS(B1)",
    ]);
  });

  test.each([3, 4])("BIFF%i is a bare stream", async (version) => {
    expect(await valuesOf(bareXls(version, [label("Rope"), numberCell(0, 1, 2.5)]))).toEqual({ A1: "Rope", B1: 2.5 });
  });

  test.each([
    [1251, "d6e5effc", "Цепь"],
    [1252, "809394", "€“”"],
    [1253, "e1e2e3", "αβγ"],
    [1257, "e0e8fe", "ąčž"],
    [932, "938c8b9e", "東京"],
    [850, "8281", "éü"],
    [10000, "8e9f", "éü"],
    [10029, "8bde", "čř"],
  ])("BIFF5 text is read in code page %i", async (page, digits, expected) => {
    const file = xls(label(hex(digits)), { version: 5, globals: record(Type.CodePage, u16(page)) });
    expect(await valuesOf(file)).toEqual({ A1: expected });
  });

  test("without a code page the guess is a warning, and the option settles it", async () => {
    const file = xls(label(hex("d6e5effc")), { version: 5 });
    expect((await readFirstSheet(file)).warnings).toMatchObject([{ code: "GUESSED_ENCODING" }]);
    expect(await valuesOf(file, { encoding: "windows-1251" })).toEqual({ A1: "Цепь" });
  });

  test("the option encoding takes a DOS code page, as it does for CSV", async () => {
    const { sheet, warnings } = await readFirstSheet(xls(label(hex("4d816c6c")), { version: 5 }), {
      encoding: "cp850",
    });
    expect([cellsOf(sheet), warnings]).toEqual([{ A1: "Müll" }, []]);
  });

  test("reads that run at the same time share one list of strings", async () => {
    const workbook = await openWorkbook(xls(stringCell(0, 0, 0), { globals: strings("Rope") }));
    const [first, second] = await Promise.all([workbook.sheet(0), workbook.sheet(0)]);
    expect(cellsOf(second)).toEqual({ A1: "Rope" });
    expect(dataOf(first).parts.sharedStrings).toBe(dataOf(second).parts.sharedStrings);
  });

  test("a long BIFF5 note goes on in further records", async () => {
    const note = [record(Type.Note, u16(0, 0, 8), "By t"), record(Type.Note, u16(0xffff, 0, 4), "he m")];
    expect((await readFirstSheet(xls([label("Rope"), note], { version: 5 }))).sheet.cell("A1").comment).toBe(
      "By the m",
    );
  });
});

describe("the container", () => {
  const stream = (value) => workbookStream({ Sheet1: numberCell(0, 0, value) });

  test.each(["Workbook", "Book", "WORKBOOK", "BOOK"])("the stream may be called %s", async (name) => {
    expect(await valuesOf(ole({ [name]: stream(1) }))).toEqual({ A1: 1 });
  });

  test("of two streams, the newer is read", async () => {
    expect(await valuesOf(ole({ Book: stream(1), Workbook: stream(2) }))).toEqual({ A1: 2 });
  });

  test("a stream too large for the mini stream is read whole", async () => {
    expect(await valuesOf(xls(column(1000)))).toMatchObject({ A1: 0, A1000: 999 });
  });

  test("sheets are found even where their offsets are wrong", async () => {
    const bytes = stream(1);
    bytes.writeUInt32LE(3, bytes.indexOf(u16(Type.BoundSheet)) + 4);
    expect(await valuesOf(ole({ Workbook: bytes }))).toEqual({ A1: 1 });
  });

  test.each([
    ["WordDocument", "a Word document"],
    ["PowerPoint Document", "a PowerPoint presentation"],
    ["__properties_version1.0", "an Outlook message"],
  ])("a file with the stream %s is refused as %s, even with a workbook embedded", async (name, looksLike) => {
    const opening = openWorkbook(ole({ [name]: "text", "/ObjectPool/Workbook": stream(1) }));
    await expect(opening).rejects.toMatchObject({
      code: "UNSUPPORTED_FORMAT",
      message: expect.stringContaining(looksLike),
    });
  });
});

describe("extras", () => {
  test("a declared table takes its column names from its header", async () => {
    const table = record(
      Type.Feature11,
      zeros(12),
      u16(5),
      zeros(5),
      u16(1),
      zeros(6),
      u16(0, 3, 0, 1),
      u32(0, 1, 1, 1),
      zeros(48),
      text("Stock"),
    );
    const { sheet } = await readFirstSheet(
      xls([stringCell(0, 0, 0), stringCell(0, 1, 1), table], { globals: strings("Item", "Sold") }),
    );
    expect(sheet.tables).toEqual([
      { name: "Stock", range: "A1:B4", headerRowCount: 1, totalsRowCount: 1, columns: ["Item", "Sold"] },
    ]);
  });

  test("a picture's description and place are found in a Continue record of the object before", async () => {
    const art = (type, instance, content) => [u16(instance << 4, type), u32(bytesOf(content).length), content];
    const shape = [
      u16(0x0f, 0xf004),
      u32(0),
      art(0xf00b, 1, [u16(0x8381), u32(10), utf16("Lamp\0")]),
      art(0xf010, 0, u16(0, 2, 0, 4, 0, 3, 0, 6, 0)),
    ];
    const object = (kind) => record(Type.Obj, u16(0x15, 18, kind, 1), zeros(18));
    const { sheet } = await readFirstSheet(xls([object(1), record(Type.Continue, shape), object(8)]));
    expect(sheet.annotations).toEqual([{ kind: "picture", row: 5, column: 3, description: "Lamp" }]);
  });

  test("frozen panes, a filter and hidden columns are read", async () => {
    const filterName = record(Type.Lbl, u16(0x21), 0, 1, u16(11, 0, 1), zeros(4), 0, 13, 0x3b, u16(0, 2, 6, 0, 4));
    const globals = [record(Type.SupBook, u16(1, 0x401)), record(Type.ExternSheet, u16(1, 0, 0, 0)), filterName];
    const settings = [
      record(Type.ColInfo, u16(1, 2, 0, 0, 1)),
      record(Type.AutoFilterInfo, u16(5)),
      record(Type.Window2, u16(8)),
      record(Type.Pane, u16(1, 3)),
    ];
    const { sheet } = await readFirstSheet(xls(settings, { globals }));
    expect(sheet).toMatchObject({ frozenRows: 3, frozenColumns: 1, filter: "A3:E7" });
    expect([1, 2, 3, 4].map(sheet.isColumnHidden)).toEqual([false, true, true, false]);
  });

  test("macros are noticed", async () => {
    const hasMacros = async (globals) => (await openWorkbook(xls([], { globals }))).hasMacros;
    expect([await hasMacros([]), await hasMacros(record(Type.ObProj))]).toEqual([false, true]);
  });
});

describe("damage and limits", () => {
  const stream = workbookStream({ Sheet1: column(1000) });

  test.each([
    ["a file cut in half", ole({ Workbook: stream }).subarray(0, 10_000)],
    ["a sheet that stops between two records", ole({ Workbook: stream.subarray(0, stream.length - 4 - 18 * 500) })],
    ["a bare stream that stops in a record", bareXls(4, column(9)).subarray(0, 60)],
    [
      "a stretch of zeros in place of some rows",
      ole({ Workbook: Buffer.from(stream).fill(0, stream.length - 4 - 18 * 40, stream.length - 4 - 18 * 20) }),
    ],
    [
      "a stretch of text in place of some rows",
      ole({ Workbook: Buffer.from(stream).fill("overwritten!", 1000, 1512) }),
    ],
    [
      "a stretch of zeros among the strings",
      xls(stringCell(0, 0, 1), { globals: record(Type.SST, u32(30, 30), text("one"), zeros(510), text("last")) }),
    ],
    ["a cell record that is too short", xls(record(Type.Number, u16(0, 0, 0)))],
    ["a cell whose string is missing", xls(stringCell(0, 0, 1), { globals: strings("one") })],
  ])("%s is CORRUPT_FILE", async (_, bytes) => {
    await expect(toMarkdown(bytes)).rejects.toMatchObject({ code: "CORRUPT_FILE" });
  });

  test("a chain of sectors that goes round is CORRUPT_FILE", async () => {
    const bytes = ole({ Workbook: stream });
    bytes.writeUInt32LE(10, 512 * (1 + bytes.readUInt32LE(76)) + 20 * 4);
    await expect(toMarkdown(bytes)).rejects.toMatchObject({ code: "CORRUPT_FILE" });
  });

  test("a damaged link is a warning", async () => {
    const { sheet, warnings } = await readFirstSheet(xls([numberCell(0, 0, 1), record(Type.HLink, zeros(9))]));
    expect([cellsOf(sheet), warnings]).toMatchObject([{ A1: 1 }, [{ code: "DAMAGED_PART" }]]);
  });

  test.each([
    ["maxCells", xls(column(11))],
    ["maxTextLength", xls([], { globals: strings("eleven long") })],
  ])("the limit %s holds", async (limit, bytes) => {
    const reading = toMarkdown(bytes, { limits: { [limit]: 10 } });
    await expect(reading).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(limit) });
  });
});
