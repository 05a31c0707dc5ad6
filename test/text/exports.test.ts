import { describe, expect, test } from "vitest";
import { HTML_EXPORT, MHTML_EXPORT, XML_EXPORT } from "../../fixtures/exports.js";
import { toText } from "../../src/index.js";
import { toA1 } from "../../src/read/spreadsheetml/r1c1.js";
import { failure, gridOf, read } from "./read.js";

describe("HTML", () => {
  test("a page is one sheet, with the values that Excel's attributes state", async () => {
    const { workbook, sheet, values, warnings } = await read(HTML_EXPORT);
    expect(values).toEqual([
      ["Stock"],
      ["Item", "Sale"],
      [null, "Day", "Share"],
      ["Rope and twine\ncoiled", "2021-03-04", 0.0751],
      ["12", null, 0.925],
      [],
      ["Not audited"],
    ]);
    expect([workbook.format, sheet.name, sheet.merges, warnings]).toEqual([
      "html",
      "Rope & lamps",
      ["A2:A3", "B2:C2"],
      [],
    ]);
    expect(sheet.cell("C4")).toMatchObject({ text: "7.5%", formula: "1-C4" });
    expect(sheet.cell("A4")?.link).toBe("https://example.com/rope");
    expect(await toText(workbook, { includeHidden: false, onWarning() {} })).not.toContain("92.5%");
  });

  const GRID = "<table><tr><td>a<td>b<tr><td>c<td>d</table>";
  const ROWS = [
    ["a", "b"],
    ["c", "d"],
  ];

  test.each([
    ["tags that are never closed", "<TABLE><TR><TD><FONT>a<TD><B>b<TR><TD>c<TD>d</BODY>", ROWS],
    ["a whole page in a cell", "<table><tr><td><html><body>a</body></html><td>b<tr><td>c<td>d</table>", ROWS],
    ["paragraphs in a cell", "<table><tr><td> <p>a</p> <div><p>b</p></div></table>", [["a\nb"]]],
    ["two tables", GRID + GRID, [...ROWS, [], ...ROWS]],
    ["a table that only frames another", `<table><tr><td>${GRID}</td></tr></table>`, ROWS],
    [
      "a small table in a cell",
      "<table><tr><td><table><tr><td>a</td><td>b</td></tr></table></td><td>c</td></tr></table>",
      [["a b", "c"]],
    ],
    [
      "a grid in a cell",
      `<table><tr><td>x</td><td>${GRID}</td><td>y</td></tr><tr><td>z</td></tr></table>`,
      [["x"], [], ...ROWS, [], ["y"], ["z"]],
    ],
    ["a bare title", `Sales\n${GRID}`, [["Sales"], ...ROWS]],
    [
      "inputs",
      '<table><tr><td><input type=checkbox checked><td><input value="a"><input type=hidden value=b></table>',
      [["[x]", "a"]],
    ],
    ["a declared charset", Buffer.from('<meta charset="iso-8859-2"><table><tr><td>\xb3</table>', "latin1"), [["ł"]]],
  ])("%s", async (_, file, expected) => {
    expect(await read(file)).toMatchObject({ values: expected, warnings: [] });
  });

  test("tags and entities may be cut between the pieces of a file", async () => {
    const { values } = await read(
      `<table>${'<tr><td title="a&amp;b">R&amp;D &eacute;</td></tr>\n'.repeat(8000)}</table>`,
    );
    expect(values).toEqual(Array(8000).fill(["R&D é"]));
  });

  test("a page that ends inside a row is damaged, and one that ends between rows gets a warning", async () => {
    await expect(read("<table><tr><td>a</td></tr><tr><td>b")).rejects.toMatchObject(failure("CORRUPT_FILE", "cut off"));
    expect((await read("<table><tr><td>a</td></tr>")).warnings).toMatchObject([failure("DAMAGED_PART", "cut off")]);
  });

  test.each([
    ["<!DOCTYPE html><p>Please log in</p>", "without a table"],
    [
      '<html><!--<x:WorksheetSource HRef="a_files/sheet001.htm"/>--><frameset></frameset></html>',
      "the folder beside it",
    ],
  ])("%s is refused", async (file, words) => {
    await expect(read(file)).rejects.toMatchObject(failure("UNSUPPORTED_FORMAT", words));
  });
});

describe("MHTML", () => {
  test("each listed page is a sheet", async () => {
    const { workbook, values } = await read(MHTML_EXPORT);
    expect(workbook.sheets.map(({ name }) => name)).toEqual(["Towns", "Codes"]);
    expect([values, gridOf(await workbook.sheet(1))]).toEqual([[["Zürich", 12]], [["12"]]]);
  });

  test("a single page in base64", async () => {
    const file = `MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\n${btoa("<table><tr><td>a</table>")}\n`;
    expect((await read(file)).values).toEqual([["a"]]);
  });

  test("a message without its last boundary is damaged", async () => {
    await expect(read(MHTML_EXPORT.slice(0, -20))).rejects.toMatchObject(failure("CORRUPT_FILE", "cut off"));
  });
});

describe("Excel 2003 XML", () => {
  test.each([
    ["UTF-8", XML_EXPORT],
    ["an encoding that it does not declare", Buffer.from(XML_EXPORT, "latin1")],
  ])("in %s", async (_, file) => {
    const { workbook, sheet, texts } = await read(file);
    expect(texts).toEqual([
      ["Rope & twine", null, "TRUE"],
      ["Café lamp", "2021-03-04", "7.50%"],
      [],
      ["26:30", null, "7.50%", "0.075", "#N/A"],
    ]);
    expect(workbook).toMatchObject({
      format: "spreadsheetml",
      sheets: [
        { name: "Stock", state: "visible" },
        { name: "Notes", state: "veryHidden" },
      ],
      definedNames: [{ name: "Shares", formula: "Stock!$C$2:$C$4" }],
      properties: { author: "Inès" },
    });
    expect(sheet).toMatchObject({
      merges: ["A1:B1"],
      annotations: [{ kind: "comment", row: 2, column: 1, text: "Brass", author: "Tom" }],
      validations: [{ range: "A2:A3", values: ["Rope", "Lamp"] }],
    });
    expect([sheet.cell("A1")?.link, sheet.cell("C4")?.formula]).toEqual(["https://example.com/rope", "SUM(C$2:C3)"]);
    expect(gridOf(await workbook.sheet(1))).toEqual([["n/a"]]);
  });

  test("cut off anywhere, it is damaged", async () => {
    for (let end = 100; end < XML_EXPORT.length; end += 31) {
      await expect(read(XML_EXPORT.slice(0, end))).rejects.toMatchObject(failure("CORRUPT_FILE"));
    }
  });

  test.each([
    ["=RC[-1]*R1C1", "A3*$A$1"],
    ["=SUM(C[1],R2:R4,'R1C1'!RC)", "SUM(C:C,$2:$4,'R1C1'!B3)"],
    ['=ROUND(Rate,2)&"RC"&COUNT(R[1]C)', 'ROUND(Rate,2)&"RC"&COUNT(B4)'],
  ])("in B3, %s is %s", (source, a1) => expect(toA1(source, 3, 2)).toBe(a1));
});
