import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { formatted, xlsx } from "../../fixtures/xlsx.js";
import { relationships, zipParts } from "../../fixtures/xlsx-package.js";
import {
  asZip64,
  rawXlsx,
  SHEET_PART,
  STRINGS_PART,
  withOverlaps,
  withZipField,
  worksheet,
  ZipField,
} from "../../fixtures/xlsx-raw.js";
import { openWorkbook } from "../../src/index.js";
import { dataOf } from "../../src/model/sheet.js";
import { cellsOf, readFirstSheet } from "./read.js";

const BOOK = xlsx({ rows: [["Zürich 東京", formatted(0.075, "0.0%")]], merges: ["B1:C1"] });
const same = (text) => text;

function rewritten(rename, rewrite = same) {
  const parts = Object.entries(unzipSync(BOOK));
  return zipParts(Object.fromEntries(parts.map(([name, bytes]) => [rename(name), rewrite(strFromU8(bytes))])));
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const prefixed = (xml) => `\uFEFF${xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x=")}`;
const strict = (xml) =>
  xml.replaceAll(/schemas.openxmlformats.org\/(spreadsheetml|officeDocument)\/2006/g, "purl.oclc.org/ooxml/$1");

test.each([
  ["backslashes in its part names", rewritten((name) => name.replaceAll("/", "\\"))],
  ["part names in another case", rewritten((name) => name.toUpperCase())],
  [
    "its parts outside xl/, under other names",
    rewritten(
      (name) => name.replace("xl/", "book/").replace("styles", "looks").replace("sharedStrings", "words"),
      (xml) =>
        xml.replace('"xl/', '"book/').replace("styles.xml", "looks.xml").replace("sharedStrings.xml", "words.xml"),
    ),
  ],
  ["absolute targets", rewritten(same, (xml) => xml.replace(/Target="(xl\/)?/g, 'Target="/xl/'))],
  ["Zip64 fields", asZip64(BOOK)],
  ["bytes after the end of the zip", Buffer.concat([BOOK, Buffer.from("\r\n<html>Thank you</html>")])],
  ["a byte-order mark and blank lines before the zip", Buffer.concat([Buffer.from("\uFEFF\r\n \n"), BOOK])],
  ["a prefix on every element, and a byte-order mark", rewritten(same, prefixed)],
  ["the namespaces of strict OOXML", rewritten(same, strict)],
  ["UTF-16 with a byte-order mark", rewritten(same, (xml) => utf16(`\uFEFF${xml}`))],
  ["big-endian UTF-16 without one", rewritten(same, (xml) => utf16(xml).swap16())],
  [
    "single quotes, and spaces and comments between tags",
    rewritten(same, (xml) => xml.replaceAll('"', "'").replaceAll("><", ">\r\n <!-- <c> --><")),
  ],
])("a workbook with %s reads like any other", async (_, bytes) => {
  const { sheet, warnings } = await readFirstSheet(bytes);
  expect(cellsOf(sheet, "text")).toEqual({ A1: "Zürich 東京", B1: "7.5%" });
  expect(sheet.merges).toEqual(["B1:C1"]);
  expect(warnings).toEqual([]);
});

test("only its relationship links a sheet to its part", async () => {
  const swapped = relationships(["worksheet", "worksheets/sheet2.xml"], ["worksheet", "worksheets/sheet1.xml"]);
  const bytes = xlsx([{ rows: [[1]] }, { rows: [[2]] }], { parts: { "xl/_rels/workbook.xml.rels": swapped } });
  expect(cellsOf((await readFirstSheet(bytes)).sheet)).toEqual({ A1: 2 });
});

test("with damaged relationships, sheets are matched by order if their parts allow it, with a warning", async () => {
  const sheets = [{ rows: [["one"]] }, { rows: [["two"]] }];
  const parts = { "xl/_rels/workbook.xml.rels": "<Relationships", "_rels/.rels": "<" };
  const { workbook, warnings } = await readFirstSheet(xlsx(sheets, { parts }));
  expect(cellsOf(await workbook.sheet(1))).toEqual({ A1: "two" });
  expect(warnings).toMatchObject([{ code: "DAMAGED_PART", message: expect.stringContaining("by order") }]);
  const withSpare = xlsx(sheets, { parts: { ...parts, "xl/worksheets/sheet3.xml": worksheet("") } });
  await expect(readFirstSheet(withSpare)).rejects.toMatchObject({ code: "CORRUPT_FILE" });
});

test("a missing drawing is damage only if the sheet names it", async () => {
  const sheet = { rows: [[1]], related: [["drawing", "../drawings/drawing1.xml"]] };
  expect((await readFirstSheet(xlsx(sheet))).warnings).toEqual([]);
  const named = await readFirstSheet(xlsx({ ...sheet, tail: '<drawing r:id="rId1"/>' }));
  expect(named.warnings).toMatchObject([{ code: "DAMAGED_PART", sheet: "Sheet1" }]);
});

test("sheets that are read at the same time share one copy of the strings", async () => {
  const workbook = await openWorkbook(xlsx([{ rows: [["one"]] }, { rows: [["two"]] }]));
  const [first, second] = await Promise.all([workbook.sheet(0), workbook.sheet(1)]);
  expect([cellsOf(first), cellsOf(second)]).toEqual([{ A1: "one" }, { A1: "two" }]);
  expect(dataOf(first).parts.sharedStrings).toBe(dataOf(second).parts.sharedStrings);
});

test("styles and shared strings are optional", async () => {
  const bytes = rawXlsx('<row><c r="A1" s="4"><v>3</v></c></row>', {
    "xl/styles.xml": undefined,
    [STRINGS_PART]: undefined,
  });
  const { sheet, warnings } = await readFirstSheet(bytes);
  expect([cellsOf(sheet), warnings]).toEqual([{ A1: 3 }, []]);
});

test("a wrong checksum alone is a warning", async () => {
  const { sheet, warnings } = await readFirstSheet(withZipField(BOOK, SHEET_PART, ZipField.crc, 1));
  expect(sheet.cell("B1").value).toBe(0.075);
  expect(warnings).toMatchObject([{ code: "WRONG_CHECKSUM", message: expect.stringContaining(SHEET_PART) }]);
});

test("a zip whose parts share their bytes many times over is refused, and one spare entry is not", async () => {
  const book = xlsx(Array.from({ length: 200 }, (_, at) => [at]));
  expect((await readFirstSheet(withOverlaps(book, SHEET_PART, 1))).sheet.range).toBe("A1:A200");
  await expect(openWorkbook(withOverlaps(book, SHEET_PART, 20))).rejects.toMatchObject({
    code: "CORRUPT_FILE",
    message: expect.stringContaining("larger than the file"),
  });
});

test("a sheet is visible, hidden or very hidden, and any other state is visible", async () => {
  const { workbook } = await readFirstSheet(
    xlsx(["show", "hidden", "veryHidden"].map((state) => ({ rows: [[1]], state }))),
  );
  expect(workbook.sheets.map(({ state }) => state)).toEqual(["visible", "hidden", "veryHidden"]);
});

test.each([
  ["<chartsheet><sheetViews/></chartsheet>", {}],
  ["<dialogsheet/>", {}],
  ['<xm:macrosheet><sheetData><row><c r="A1"><v>1</v></c></row></sheetData></xm:macrosheet>', { A1: 1 }],
  ["<worksheet><sheetData/></worksheet>", {}],
])("%s is a sheet", async (xml, cells) => {
  expect(cellsOf((await readFirstSheet(rawXlsx("", { [SHEET_PART]: xml }))).sheet)).toEqual(cells);
});

test("the entities of a DOCTYPE are never expanded", async () => {
  const doctype = '<!DOCTYPE x [<!ENTITY a "secret"><!ENTITY b "&a;&a;<c>"><!ENTITY file SYSTEM "neighbour.txt">]>';
  const cells = '<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>&file;</t></is></c></row>';
  const { sheet } = await readFirstSheet(
    rawXlsx("", {
      [SHEET_PART]: doctype + worksheet(cells),
      [STRINGS_PART]: `${doctype}<sst><si><t>&b; &amp;</t></si></sst>`,
      "xl/workbook.xml": `${doctype}<workbook><sheets><sheet name="&a;" id="rId1"/></sheets></workbook>`,
    }),
  );
  expect([sheet.name, cellsOf(sheet)]).toEqual(["&a;", { A1: "&b; &", B1: "&file;" }]);
});

test("a sheet has its tables, filter, frozen rows and hidden lines, and the workbook its names", async () => {
  const table = { name: "Stock", range: "A1:B2", columns: ["Item", "Left"] };
  const rows = [table.columns, ["Rope", 9]];
  const { workbook, sheet } = await readFirstSheet(
    xlsx(
      { rows, tables: [table], filter: "A1:B2", frozenRows: 1, hiddenRows: [2], hiddenColumns: [2] },
      { names: { Left: "Sheet1!$B$2" } },
    ),
  );
  expect(sheet).toMatchObject({ tables: [table], filter: "A1:B2", frozenRows: 1 });
  expect([1, 2].map(sheet.isRowHidden)).toEqual([false, true]);
  expect([1, 2].map(sheet.isColumnHidden)).toEqual([false, true]);
  expect(workbook.definedNames).toEqual([{ name: "Left", formula: "Sheet1!$B$2" }]);
});
