import { describe, expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { MAIN } from "../../fixtures/xlsx-package.js";
import { SHEET_PART, withZipField, worksheet, ZipField } from "../../fixtures/xlsx-raw.js";
import { parseRange } from "../../src/model/address.js";
import { Drawn, MOST_DRAWN_RUNS } from "../../src/model/drawn-blanks.js";
import { drawingOf, readFacts, widthsOf } from "../support/sheet-facts.js";

const line = { border: "b" };
const box = { border: "lrtb" };
const bar = { fill: "DDEBF7" };
/** Style 1 is a line, and style 2 a fill. */
const withRows = (rows: string, head = "") => xlsx([[line, bar]], { parts: { [SHEET_PART]: worksheet(rows, head) } });

describe("drawn blanks", () => {
  test("an empty cell keeps its borders and its fill, and makes no cell", async () => {
    const { facts, cellCount } = await readFacts(
      xlsx([
        [{ value: "Name", ...box }, line, line, null, { border: "l" }],
        [],
        [{ bold: true }, bar, { ...box, ...bar }, { fill: "FFFFFF" }, { border: "t" }],
      ]),
    );
    expect(drawingOf(facts, 4, 6)).toEqual([".11.2.", "......", ".47.1.", "......"]);
    expect(cellCount).toBe(1);
  });

  test("a cell of spaces and a formula with an empty result count as empty", async () => {
    const cells = [{ value: " " }, { formula: '""', value: "" }, { value: 0 }].map((cell) => ({ ...cell, ...box }));
    expect(drawingOf((await readFacts(xlsx([cells]))).facts, 1, 3)).toEqual(["33."]);
  });

  test("every spelling of an empty cell is read, in any order", async () => {
    const { facts } = await readFacts(
      withRows(
        '<row r="2"><c r="C2" s="1"/><c r="A2" s="2"/></row><row r="1"><c s="2"/><c s="1" r="B1" /><c r="C1" s="2"><v/></c></row>',
      ),
    );
    expect(drawingOf(facts, 2, 3)).toEqual(["414", "4.1"]);
  });

  test("neighbours that are drawn alike take one run, and collecting stops at a cap", async () => {
    const rows = '<row><c s="1"/><c s="1"/></row>'.repeat(MOST_DRAWN_RUNS + 10);
    const { facts, cellCount } = await readFacts(withRows(`${rows}<row><c><v>1</v></c></row>`));
    expect(facts.drawnBlanks.runCount).toBe(MOST_DRAWN_RUNS);
    expect(facts.drawnBlanks.at(MOST_DRAWN_RUNS - 1, 2)).toBe(Drawn.Ruled);
    expect(facts.drawnBlanks.at(MOST_DRAWN_RUNS + 1, 1)).toBe(0);
    expect(cellCount).toBe(1);
  });

  test("nothing is collected while rows are streamed", async () => {
    const { facts, cellCount } = await readFacts(xlsx({ rows: [["Name", box]], widths: [20] }), { isStreamed: true });
    expect([cellCount, facts.drawnBlanks.runCount, facts.columnWidths.runCount]).toEqual([1, 0, 0]);
  });
});

test("column widths are whole characters, and 0 where none is set", async () => {
  const columns =
    '<col min="1" max="2" width="2.71"/><col min="3" max="3" style="1"/><col min="4" max="4" width="0.3"/><col min="6" max="6" width="40.1"/>';
  const { facts } = await readFacts(withRows("", `<cols>${columns}</cols>`));
  expect(widthsOf(facts, 7)).toEqual([3, 3, 0, 1, 0, 40, 0]);
});

describe("pivot tables", () => {
  const pivot = (range: string) =>
    `<pivotTableDefinition xmlns="${MAIN}" name="Sales"><location ref="${range}" firstDataRow="1"/></pivotTableDefinition>`;
  const withPivots = (first: string | undefined) =>
    xlsx(
      {
        rows: [["Region", "Sum"]],
        related: [
          ["pivotTable", "../first.xml"],
          ["pivotTable", "../second.xml"],
        ],
      },
      { parts: { "xl/first.xml": first, "xl/second.xml": pivot("E3:G9") } },
    );

  test("each declared range is kept", async () => {
    const { facts } = await readFacts(withPivots(pivot("A1:B4")));
    expect(facts.pivotTables).toEqual([parseRange("A1:B4"), parseRange("E3:G9")]);
  });

  test.each([
    ["is missing", withPivots(undefined)],
    ["is cut off", withPivots(pivot("A1:B4").slice(0, 110))],
    ["is no XML", withPivots("\0\x01<<>")],
    ["names no range", withPivots(pivot("#REF!"))],
    ["has a wrong checksum", withZipField(withPivots("<a/>"), "xl/first.xml", ZipField.crc, 1)],
  ])("a part that %s loses nothing else, and raises no warning", async (_, bytes) => {
    const { facts, cellCount, warnings } = await readFacts(bytes);
    expect([facts.pivotTables, cellCount, warnings]).toEqual([[parseRange("E3:G9")], 2, []]);
  });
});
