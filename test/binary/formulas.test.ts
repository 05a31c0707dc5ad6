import { describe, expect, test } from "vitest";
import { bytesOf, f64, hex, ole, u16, u32, utf16, zeros } from "../../fixtures/biff.js";
import { formulaCell, record, shortText, text, workbookStream } from "../../fixtures/xls.js";
import { fmlaCell, row, xlsb } from "../../fixtures/xlsb.js";
import { dataOf } from "../../src/model/sheet.js";
import { Type } from "../../src/read/xls/record-types.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

const name = (label, tokens, sheet = 0) =>
  record(Type.Lbl, u16(0), 0, label.length, u16(bytesOf(tokens).length, 0, sheet), zeros(4), 0, label, tokens);
const GLOBALS = [
  record(Type.SupBook, u16(3, 0x0401)),
  [record(Type.SupBook, u16(1, 0x3a01)), record(Type.ExternName, zeros(6), shortText("EDATE"))],
  [
    record(Type.SupBook, u16(1), text("prices.xls"), text("List")),
    record(Type.ExternName, zeros(6), shortText("Rate")),
  ],
  record(Type.ExternSheet, u16(5), u16(0, 1, 1), u16(0, 1, 2), u16(1, -2, -2), u16(2, 0, 0), u16(0, -1, -1)),
  [name("Tax", hex("3a 0000 0100 0100")), name("_xlfn.IFERROR", hex("1c1d")), name("Own", hex("1e 0100"), 2)],
];
const read = (cells) =>
  readFirstSheet(ole({ Workbook: workbookStream({ Data: cells, "Jan 24": [], Mar: [] }, { globals: GLOBALS }) }));
const formulasOf = async (cells) => cellsOf((await read(cells)).sheet, "formula");

describe("xls", () => {
  test.each([
    ["(B1+2)*$C$3", "44 0000 01c0  1e 0200  03 15  44 0200 0200  05"],
    ["-B$1%<>TRUE", "44 0000 0140  14 13  1d01  0e"],
    ['"a""b"&#N/A', "17 03 00 612262  1c2a  08"],
    ["SUM(B:C)", "25 0000 ffff 01c0 02c0  19 10 0000"],
    ["SUM($2:$3)", "25 0100 0200 0000 ff00  42 01 0400"],
    ["IF(B1,,PI())", "44 0000 01c0  19 02 0000  16  19 08 0000  41 1300  42 03 0100"],
    ["CHOOSE(1,2)", "1e 0100  19 04 0100 0000 0000  1e 0200  42 02 6400"],
    ["1 + 2", "1e 0100  19 40 0001  1e 0200  19 40 0001  03"],
    ["SUM((B1,C1 C1))", "29 1100  24 0000 01c0  24 0000 02c0  24 0000 02c0  0f 10 15  42 01 0400"],
    ["'Jan 24'!B1", "5a 0000 0000 01c0"],
    ["'Jan 24:Mar'!B1:C2", "3b 0100 0000 0100 01c0 02c0"],
    ["[1]List!$A$1*[1]!Rate", "5a 0300 0000 0000  59 0300 01000000  05"],
    ["#REF!B1+#REF!", "5a 0400 0000 01c0  4a 00000000  03"],
    ["Tax+'Jan 24'!Own", "43 01000000  59 0000 03000000  03"],
    ["IFERROR(1,2)", "23 02000000  1e 0100  1e 0200  42 03 ff00"],
    ["EDATE(1,2)", "39 0200 01000000  1e 0100  1e 0200  42 03 ff00"],
  ])("%s", async (expected, tokens) =>
    expect(await formulasOf(formulaCell(0, 0, hex(tokens)))).toEqual({ A1: expected }),
  );

  test("an array of constants is read from after the tokens", async () => {
    const items = [1, u16(1), [1, f64(1.5)], [2, text("a")], [4, 1, zeros(7)], [16, 7, zeros(7)]];
    expect(await formulasOf(formulaCell(0, 0, [0x60, zeros(7)], items))).toEqual({ A1: '{1.5,"a";TRUE,#DIV/0!}' });
  });

  test("a shared formula moves along both axes, and its $ parts stay", async () => {
    const member = (at, column) => formulaCell(at, column, [0x01, u16(1, 1)]);
    const tokens = hex("4c ffff ffc0  4c 0000 0040  05");
    const shared = record(Type.ShrFmla, u16(1, 2), 1, 2, zeros(2), u16(tokens.length), tokens);
    expect(await formulasOf([member(1, 1), shared, member(1, 2), member(2, 2)])).toEqual({
      B2: "A1*B$1",
      C2: "B1*C$1",
      C3: "B2*C$1",
    });
  });

  test("an array formula stands in its first cell alone", async () => {
    const member = (at) => formulaCell(at, 0, [0x01, u16(0, 0)]);
    const { sheet, warnings } = await read([
      member(0),
      record(Type.Array, u16(0, 1), 0, 0, zeros(6), u16(9), hex("65 0000 0100 01c0 01c0")),
      member(1),
    ]);
    expect([cellsOf(sheet, "formula"), cellsOf(sheet), warnings]).toEqual([{ A1: "B1:B2" }, { A1: 7, A2: 7 }, []]);
  });

  test("copies down a column are kept once, and a formula that only looks like one is not taken for one", async () => {
    const { sheet } = await read(
      [254, 255, 256, 256].map((target, at) => formulaCell(at, 0, [0x44, u16(target, 0xc001)])),
    );
    expect(cellsOf(sheet, "formula")).toEqual({ A1: "B255", A2: "B256", A3: "B257", A4: "B257" });
    expect(dataOf(sheet).parts.formulas).toHaveLength(2);
  });

  test("defined names are listed, without the stand-ins for newer functions", async () => {
    expect((await read([])).workbook.definedNames).toEqual([
      { name: "Tax", formula: "'Jan 24'!$B$2" },
      { name: "Own", formula: "1", sheet: "Jan 24" },
    ]);
  });

  test.each([
    ["an unknown token", "18 0a 00000000"],
    ["an unknown function", "41 ff7f"],
    ["too few operands", "1e 0100 03"],
    ["a token that is cut off", "44 00"],
    ["a missing shared formula", "01 0500 0500"],
  ])("a formula with %s keeps its value, with a warning", async (_, tokens) => {
    const { sheet, warnings } = await read(formulaCell(0, 0, hex(tokens)));
    expect([cellsOf(sheet), cellsOf(sheet, "formula")]).toEqual([{ A1: 7 }, {}]);
    expect(warnings).toMatchObject([{ code: "UNDECODED_FORMULA", sheet: "Data", range: "A1" }]);
  });
});

test.each([
  ["XFD1048576", [0x44, u32(1_048_575), u16(0xffff)], []],
  ["B1:B65536", [0x25, u32(0, 65_535), u16(0xc001, 0xc001)], []],
  ["B:B", [0x25, u32(0, 1_048_575), u16(0xc001, 0xc001)], []],
  ['{1.5,"a";TRUE,#N/A}', [0x60, zeros(14)], [u32(2, 2), 0, f64(1.5), 1, u16(1), utf16("a"), 2, 1, 4, u32(42)]],
])("xlsb: %s", async (expected, tokens, extra) => {
  expect((await readFirstSheet(xlsb([row(0), fmlaCell(0, tokens, extra)]))).sheet.cell("A1").formula).toBe(expected);
});
