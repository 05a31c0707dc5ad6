import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { rawXlsx, SHEET_PART, sharedStrings, worksheet } from "../../fixtures/xlsx-raw.js";
import { decodeNumber } from "../../src/read/xml/character-data.js";
import { cellsOf, readFirstSheet } from "./read.js";

const sheetOf = async (rows, parts) => (await readFirstSheet(rawXlsx(rows, parts))).sheet;

describe("places", () => {
  test.each([
    [
      "rows and cells without an address count on from the last",
      '<row><c><v>1</v></c><c r="D1"><v>2</v></c><c r="E1"/><c><v>3</v></c></row><row r="5"/><row><c><v>4</v></c></row>',
      { A1: 1, D1: 2, F1: 3, A6: 4 },
    ],
    ["an address may be in lower case", '<row r="2"><c r="ab2"><v>1</v></c></row>', { AB2: 1 }],
    ["an empty style is none", '<row><c r="A1" s=""><v>1</v></c></row>', { A1: 1 }],
    [
      "cells may come in any order, and the last at an address wins",
      '<row r="2"><c r="B2"><v>1</v></c><c r="A2"><v>2</v></c><c r="B2"><v>3</v></c></row><row r="1"><c r="A1"><v>4</v></c></row>',
      { A1: 4, A2: 2, B2: 3 },
    ],
  ])("%s", async (_, rows, cells) => expect(cellsOf(await sheetOf(rows))).toEqual(cells));

  test.each(["A1", "A1:XFD1048576"])("the declared dimension %s is ignored", async (range) => {
    const rows = '<row><c r="B2"><v>1</v></c></row><row><c r="XFD1048576"><v>2</v></c></row>';
    const sheet = await sheetOf("", { [SHEET_PART]: worksheet(rows, `<dimension ref="${range}"/>`) });
    expect([sheet.range, cellsOf(sheet)]).toEqual(["B2:XFD1048576", { B2: 1, XFD1048576: 2 }]);
  });
});

describe("strings", () => {
  test.each([
    ["<t><![CDATA[a <b> & c]]> d</t>", "a <b> & c d"],
    ["<t>plain </t><r><rPr><b/></rPr><t>and </t></r><r><t>runs</t></r>", "plain and runs"],
    ["\n  <r>\n    <t>indented</t>\n  </r>\n", "indented"],
    ['<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>', "東京"],
    ["<t>a_x000D_b _x005F_x000D_</t>", "a\rb _x000D_"],
    ["<t>&lt;&gt;&amp;amp;&quot;&apos; &#233;&#x1F600; R&D</t>", "<>&amp;\"' é😀 R&D"],
    ["<t>one\r\ntwo&#13;</t>", "one\ntwo\r"],
    ["<t>\u3000\u00a0 _x0009_</t>", undefined],
  ])("%j reads as %j, shared or inline", async (xml, text) => {
    const rows = `<row><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is>${xml}</is></c></row>`;
    const sheet = await sheetOf(rows, sharedStrings(`<si>${xml}</si>`));
    expect([sheet.cell("A1")?.value, sheet.cell("B1")?.value]).toEqual([text, text]);
  });

  test("an inline string wins over a value beside it", async () => {
    expect(cellsOf(await sheetOf('<row><c t="inlineStr"><v>0</v><is><t>text</t></is></c></row>'))).toEqual({
      A1: "text",
    });
  });

  test("an empty string takes an index, and an empty value is not index 0", async () => {
    const strings = sharedStrings("<si><t>first</t></si><si/><si><t/></si><si><t>last</t></si>");
    const rows = '<row><c r="A1" t="s"><v></v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="s"><v>3</v></c></row>';
    expect(cellsOf(await sheetOf(rows, strings))).toEqual({ C1: "last" });
  });
});

describe("formulas", () => {
  test('one without a result is not 0, and "" is a result', async () => {
    const { sheet } = await readFirstSheet(xlsx([[formula("UNKNOWN(1)"), formula('""', "")]]));
    expect(sheet.cell("A1")).toMatchObject({ type: "uncalculated", formula: "UNKNOWN(1)" });
    expect(sheet.cell("B1")).toMatchObject({ type: "text", value: "" });
  });

  test("a saved 0 stands in a file with a calculation chain, even one that asks to be calculated", async () => {
    const sheet = await sheetOf("<row><c><f>[1]Prices!A1</f><v>0</v></c></row>", {
      "xl/workbook.xml":
        '<workbook><sheets><sheet name="A" id="rId1"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>',
      "xl/calcChain.xml": '<calcChain><c r="A1" i="1"/></calcChain>',
    });
    expect(sheet.cell("A1")).toMatchObject({ type: "number", value: 0 });
  });

  test("a shared one moves along both axes, and its $ parts stay", async () => {
    const follower = (address) => `<c r="${address}"><f t="shared" si="3"/><v>1</v></c>`;
    const first = `<c r="B2"><f t="shared" ref="B2:C3" si="3">A1+$A1+A$1+SUM(A:A)&amp;"A1"&amp;'Q1 A1'!$A$1&amp;LOG10(A1)</f><v>1</v></c>`;
    const sheet = await sheetOf(`<row>${first}${follower("C2")}</row><row>${follower("C3")}</row>`);
    expect(sheet.cell("C2").formula).toBe(`B1+$A1+B$1+SUM(B:B)&"A1"&'Q1 A1'!$A$1&LOG10(B1)`);
    expect(sheet.cell("C3").formula).toBe(`B2+$A2+B$1+SUM(B:B)&"A1"&'Q1 A1'!$A$1&LOG10(B2)`);
  });

  test("each keeps its own text, whether or not it is a copy of the one above", async () => {
    const texts = Array.from({ length: 200 }, (_, at) => (at % 50 < 5 ? `a${at * 2 + 1}+${at}` : `B${at + 1}*$C$1`));
    const { sheet } = await readFirstSheet(xlsx(texts.map((text) => [formula(text, 1)])));
    expect(Object.values(cellsOf(sheet, "formula"))).toEqual(texts);
  });

  test("the prefixes of newer functions are dropped", async () => {
    const sheet = await sheetOf(
      '<row><c><f t="array" ref="A1:A2">_xlfn._xlws.SORT(B1:B2)&amp;"_xlfn."</f><v>1</v></c></row>',
    );
    expect(sheet.cell("A1").formula).toBe('SORT(B1:B2)&"_xlfn."');
  });

  test("a name of this workbook reads bare, in a cell and in another name", async () => {
    const rows = [[{ formula: '[0]!Rate*[1]!Rate&"[0]!"', value: 1 }]];
    const { workbook, sheet } = await readFirstSheet(xlsx(rows, { names: { Gross: "_xlfn.SINGLE([0]!Rate)+1" } }));
    expect(sheet.cell("A1").formula).toBe('Rate*[1]!Rate&"[0]!"');
    expect(workbook.definedNames).toEqual([{ name: "Gross", formula: "SINGLE(Rate)+1" }]);
  });
});

test("booleans, errors and ISO dates have their types", async () => {
  const cell = (type, value) => `<c t="${type}"><v>${value}</v></c>`;
  const dates = ["2021-03-04", "2021-03-04T17:30:15Z", "17:30:15"].map((iso) => cell("d", iso)).join("");
  const sheet = await sheetOf(
    `<row>${cell("b", 0)}${cell("b", "true")}${cell("e", "#N/A")}${cell("n", "1E-3")}${dates}</row>`,
  );
  expect([...sheet.rows()][0].cells.map(({ type, value }) => [type, value])).toEqual([
    ["boolean", false],
    ["boolean", true],
    ["error", "#N/A"],
    ["number", 0.001],
    ["date", "2021-03-04"],
    ["date", "2021-03-04T17:30:15"],
    ["time", "17:30:15"],
  ]);
});

test("a number is read from bytes to the same double as from a string", () => {
  const digits = fc.stringMatching(/^-?\d{1,12}\.\d{0,14}$/, { size: "max" });
  const written = fc.tuple(fc.double({ min: 1e-6, max: 1e18, noNaN: true }), fc.integer({ min: 15, max: 22 }));
  const halfway = fc.bigInt(2n ** 53n, 2n ** 56n).map(String);
  const texts = fc.oneof(
    digits,
    halfway,
    written.map(([value, precision]) => value.toPrecision(precision)),
  );
  fc.assert(
    fc.property(texts, (text) => decodeNumber(Buffer.from(`${text}<`), 0, text.length) === Number(text)),
    { seed: 1, numRuns: 20_000 },
  );
});

test("a large sheet reads the same wherever its pieces end, and however its tags are spelt", async () => {
  const count = 12_000;
  const ROW_ATTRIBUTES = ["", ' spans="1:5"', ' spans="1:5" x14ac:dyDescent="0.25"', ' spans="1:5" hidden="1"'];
  const rows = Array.from({ length: count }, (_, at) => {
    const row = at + 1;
    const own = row === 1 ? '<f t="shared" ref="D1:D12000" si="0">A1</f>' : '<f t="shared" si="0"/>';
    return `<row r="${row}"${ROW_ATTRIBUTES[row % 4]}><c${row % 3 ? ` r="A${row}"` : ""}><v>${-row / 7}</v></c><c r="B${row}" s="0"/><c r="C${row}" t="s"><v>${at}</v></c><c r="D${row}" t="b">${own}<v>1</v></c><c r="E${row}" t="inlineStr"><is><t>é${at}</t></is></c></row>`;
  }).join("");
  const strings = sharedStrings(
    Array.from({ length: count }, (_, at) => `<si><t>港口 &amp; 渡轮 &amp; 码头 ${at}</t></si>`).join(""),
  );
  const expected = Array.from(
    { length: count },
    (_, at) => `${-(at + 1) / 7}|港口 & 渡轮 & 码头 ${at}|trueA${at + 1}|é${at}`,
  );
  for (const xml of [rows, rows.replaceAll("<c ", "<c  ")]) {
    const sheet = await sheetOf(xml, strings);
    const read = [...sheet.rows()];
    expect(read.filter(({ row }) => sheet.isRowHidden(row) !== (row % 4 === 3))).toEqual([]);
    expect(read.map(({ cells }) => cells.map((cell) => cell.value + (cell.formula ?? "")).join("|"))).toEqual(expected);
  }
});
