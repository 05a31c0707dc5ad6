import * as SheetJS from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { AWKWARD, DOT_PNG, EVERY_LOOK, SALES } from "../../fixtures/every-look.js";
import { date, formula, xlsx } from "../../fixtures/xlsx.js";
import {
  anchored,
  control,
  drawing,
  paragraphs,
  shape,
  xlsxWithExtras,
  xlsxWithStandIns,
} from "../../fixtures/xlsx-extras.js";
import { MAIN } from "../../fixtures/xlsx-package.js";
import { SHEET_PART, worksheet } from "../../fixtures/xlsx-raw.js";
import { toMarkdown } from "../../src/index.js";
import { editWorkbook } from "../../src/write/index.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

async function edited(source, ...operations) {
  const { bytes, changes } = await editWorkbook(source, operations);
  const parts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
  return { bytes, changes, parts, xml: parts[SHEET_PART], ...(await readFirstSheet(bytes)) };
}

const ofKind = (sheet, kind) => sheet.annotations.filter((one) => one.kind === kind);
const cellNames = (xml) => [...xml.matchAll(/<c r="(\w+)"/g)].map(([, name]) => name);

describe("a sheet with one of everything", async () => {
  const { bytes, changes, parts, xml, sheet, workbook, warnings } = await edited(SALES, ...EVERY_LOOK);

  test("has the same values, for us and for SheetJS", async () => {
    const values = (file) =>
      SheetJS.utils.sheet_to_json(SheetJS.read(file).Sheets.Sales, { header: 1, blankrows: false });
    expect(values(bytes)).toEqual(values(SALES));
    expect({ changes, warnings }).toEqual({ changes: [], warnings: [] });
  });

  test("shows SheetJS its merge, name, link, note and format", () => {
    const { Sheets, Workbook } = SheetJS.read(bytes);
    const { A2, A3, C2, "!merges": merges } = Sheets.Sales;
    expect(merges.map(SheetJS.utils.encode_range)).toEqual(["A6:C6"]);
    expect(Workbook.Names).toMatchObject([{ Name: "North", Ref: "Sales!$B$2:$B$4" }]);
    expect([A2.l.Target.replace("&amp;", "&"), A3.c[0].a, C2.w]).toEqual([
      "https://example.com/?a=1&b=2",
      "Ines",
      "15.0",
    ]);
  });

  test("is read back thing by thing", async () => {
    expect(sheet).toMatchObject({
      merges: ["A6:C6"],
      frozenRows: 1,
      frozenColumns: 1,
      tables: [{ name: "Months", range: "A1:C4", columns: ["Month", "North", "South"] }],
      validations: [{ range: "D2:D4", values: ["Yes", "No & <never>"] }],
    });
    expect(workbook.definedNames).toMatchObject([{ name: "North" }]);
    expect(sheet.isRowHidden(5)).toBe(true);
    expect(sheet.cell("A1").style).toEqual({ bold: true, fill: "#ffc7ce", fontColor: "#9c0006" });
    expect(sheet.annotations.filter(({ kind }) => kind !== "chart")).toMatchObject([
      { kind: "comment", row: 3, text: AWKWARD, author: "Ines" },
      { kind: "checkbox", row: 8, column: 1, label: AWKWARD, checked: true },
      { kind: "textBox", row: 10, text: `${AWKWARD}\nSecond line` },
      { kind: "picture", row: 14, description: AWKWARD, mediaType: "image/png" },
    ]);
    const charts = ofKind(sheet, "chart").map(({ chartType, row }) => `${chartType} ${row}`);
    expect(charts).toEqual(["bar 1", "bar 17", "line 33", "area 49", "pie 65", "doughnut 81", "scatter 97"]);
    expect(await toMarkdown(bytes)).toContain("Series: North (Sales!B2:B4). Categories: Sales!A2:A4");
  });

  test("is well-formed XML, in the order of the schema", () => {
    const children = [];
    for (const [name, text] of Object.entries(parts).filter(([name]) => !name.endsWith(".png"))) {
      const parser = new SaxesParser({ xmlns: true, fileName: name });
      let depth = 0;
      parser.on("opentag", (tag) => depth++ === 1 && text === xml && children.push(tag.name));
      parser.on("closetag", () => depth--);
      parser.write(text).close();
    }
    expect([...new Set(children)].join(" ")).toBe(
      "sheetViews cols sheetData mergeCells conditionalFormatting dataValidations hyperlinks drawing legacyDrawing tableParts",
    );
  });

  test("takes them along when a row is inserted and it is renamed", async () => {
    const moves = [
      { op: "insertRows", range: "Sales!1:1" },
      { op: "renameSheet", sheet: "Sales", name: "Sold" },
    ];
    const after = await edited(SALES, ...EVERY_LOOK, ...moves);
    expect(after.sheet.annotations.map(({ row }) => row - 1)).toEqual(sheet.annotations.map(({ row }) => row));
    expect(ofKind(after.sheet, "chart")[0].series).toMatchObject([{ values: "Sold!B3:B5" }]);
  });

  test("can have them taken away again", async () => {
    const after = await edited(
      bytes,
      ...["comment", "link", "dropdown", "conditionalFormat"].map((what) => ({ op: "remove", range: "A:Z", what })),
      { op: "unmerge", range: "B6" },
      { op: "unfreeze", sheet: "sales" },
      { op: "unhide", range: "1:9" },
      { op: "removeName", name: "north" },
    );
    expect(after.xml).not.toMatch(/mergeCell|<pane|hyperlink|dataValidation|conditionalFormatting|hidden/);
    expect(Object.values(after.parts).join()).not.toMatch(/example\.com|definedName|<comment |ObjectType="Note"/);
    expect(ofKind(after.sheet, "checkbox")).toHaveLength(1);
    expect(after.changes).toEqual([]);
  });
});

describe("style", () => {
  const font = '<sz val="9"/><color theme="3"/><name val="Aptos"/><scheme val="minor"/>';
  const styles = `<styleSheet xmlns="${MAIN}"><fonts><font/><font>${font}</font></fonts>
    <fills><fill/><fill/><fill><patternFill patternType="solid"><fgColor theme="4" tint="0.4"/></patternFill></fill></fills>
    <borders><border/></borders><cellXfs><xf/>
    <xf numFmtId="9" fontId="1" fillId="2" xfId="3" quotePrefix="1"><alignment indent="2"/><protection locked="0"/></xf>
    </cellXfs></styleSheet>`;
  const book = (rows, head) => xlsx([[]], { parts: { "xl/styles.xml": styles, [SHEET_PART]: worksheet(rows, head) } });

  test("keeps all that it leaves out, with the theme's colours and font", async () => {
    const { parts, xml } = await edited(book('<row><c s="1"><v>0.5</v></c></row>'), {
      op: "style",
      range: "A1",
      style: { bold: true, wrap: true, fill: null },
    });
    expect(xml).toContain('s="2"');
    expect(parts["xl/styles.xml"]).toContain(`<font><b val="1"/>${font}</font></fonts>`);
    expect(parts["xl/styles.xml"]).toMatch(
      /<xf numFmtId="9" fontId="2" fillId="2" xfId="3" quotePrefix="1"[^>]*><alignment indent="2" wrapText="1"\/><protection locked="0"\/><\/xf><\/cellXfs>/,
    );
  });

  test("is stored once, however often it is given", async () => {
    const bold = (range) => ({ op: "style", range, style: { bold: true, format: "0.000" } });
    const [once, thrice] = [await edited(SALES, bold("C2")), await edited(SALES, bold("C2"), bold("C3"), bold("C2"))];
    expect(thrice.parts["xl/styles.xml"]).toBe(once.parts["xl/styles.xml"]);
  });

  test("of a whole column makes a cell only where a row has a style of its own", async () => {
    const rows = '<row r="1"><c r="A1"><v>1</v></c></row><row r="2" s="1" customFormat="1"/>';
    const source = book(rows, '<cols><col min="1" max="3" width="20"/></cols>');
    const { xml } = await edited(source, { op: "style", range: "B:B", style: { italic: true } });
    expect(cellNames(xml)).toEqual(["A1", "B2"]);
    expect(xml).toContain(
      '<col min="1" max="1" width="20"/><col min="2" max="2" width="20" style="3"/><col min="3" max="3" width="20"/>',
    );
  });

  test("of a whole row makes a cell only where a column has a style of its own", async () => {
    const source = book("", '<cols><col min="2" max="2" width="9" style="1"/></cols>');
    const { xml } = await edited(source, { op: "style", range: "3:3", style: { italic: true } });
    expect(xml).toContain('<row r="3" s="2" customFormat="1"><c r="B3" s="3"/></row>');
  });
});

test("a fitted width follows what cells show, and passes over a merged title", async () => {
  const rows = [
    ["A title that is much longer than any cell"],
    ["0123456789", date("2025-03-01", "d mmmm yyyy"), formula("10^8")],
  ];
  const { xml } = await edited(xlsx({ rows, merges: ["A1:C1"] }), { op: "width", range: "A:D" });
  expect([...xml.matchAll(/ width="(\d+)"/g)].map(([, width]) => Number(width))).toEqual([12, 18, 11]);
});

test("a table's headers become text, and the sheet's filter gives way to its own", async () => {
  const rows = [
    ["Column2", null, 2024, "Two\nlines"],
    [1, 2, 3, 4],
  ];
  const { sheet, parts } = await edited(xlsx({ rows, filter: "A1:D2" }), { op: "table", range: "A1:D2" });
  const columns = ["Column2", "Column3", "2024", "Two\nlines"];
  expect(sheet).toMatchObject({ filter: undefined, tables: [{ name: "Table1", columns }] });
  expect(Object.values(cellsOf(sheet)).slice(0, 4)).toEqual(columns);
  expect(parts["xl/tables/table1.xml"]).toContain("Two_x000A_lines");
});

test("a name takes a new meaning in any letter case", async () => {
  const source = xlsx([[1, 2, formula("Rate", 1)]], { names: { Rate: "Sheet1!$A$1" } });
  const { sheet, workbook } = await edited(source, { op: "name", name: "RATE", formula: "=Sheet1!B1*2" });
  expect(workbook.definedNames).toHaveLength(1);
  expect(sheet.cell("C1").value).toBe(4);
});

test("a link fills an empty cell, replaces an old link, and may lead to a cell", async () => {
  const { sheet } = await edited(
    SALES,
    { op: "link", range: "E1", url: "https://example.com/old" },
    { op: "link", range: "E1", url: "https://example.com/a b|c", text: "=1+1" },
    { op: "link", range: "E2", url: "#sales!B2" },
  );
  expect(sheet.cell("E1")).toMatchObject({ value: "=1+1", link: "https://example.com/a%20b%7Cc" });
  expect(sheet.cell("E2")).toMatchObject({ value: "Sales!B2", link: "#Sales!B2" });
});

test("items that a typed list would garble go on a hidden sheet", async () => {
  const lists = [["Yes, but", 'The "best"'], ["=1+1"], ["a".repeat(200), "b".repeat(200)]];
  const { sheet, workbook } = await edited(
    SALES,
    ...lists.map((items, at) => ({ op: "dropdown", range: `E${at + 1}`, items })),
  );
  const hidden = await workbook.sheet("Dropdown lists");
  const itemsAt = ({ source }) => [...hidden.rows(source.split("!")[1])].map(({ cells }) => cells[0].value);
  expect(sheet.validations.map(itemsAt)).toEqual(lists);
  expect(hidden.state).toBe("hidden");
});

test("a rule that loses its first cells still reads the right cells for the rest", async () => {
  const tail = `<conditionalFormatting sqref="A1:A9"><cfRule type="expression" priority="1"><formula>B1&gt;$C$1</formula></cfRule></conditionalFormatting>
    <extLst><ext uri="u" xmlns:x14="x14" xmlns:xm="xm"><x14:dataValidations count="1"><x14:dataValidation type="list">
    <x14:formula1><xm:f>Lists!A1</xm:f></x14:formula1><xm:sqref>A1:A9</xm:sqref></x14:dataValidation></x14:dataValidations></ext></extLst>`;
  const { xml, sheet, bytes } = await edited(
    xlsx({ rows: [[1]], tail }),
    { op: "remove", what: "conditionalFormat", range: "A1:A2" },
    { op: "dropdown", range: "A1", items: ["x"] },
  );
  expect(xml).toMatch(/sqref="A3:A9".*B3&gt;\$C\$1/);
  expect(sheet.validations).toEqual([
    { range: "A1", values: ["x"] },
    { range: "A2:A9", source: "Lists!A2" },
  ]);
  expect((await edited(bytes, { op: "remove", what: "dropdown", range: "A:A" })).xml).not.toMatch(/extLst|Validation/);
});

describe("on a sheet that has drawings, notes and controls", () => {
  const box = (id, row, label, data) =>
    control("Checkbox", `1, 0, ${row - 1}, 0, 2, 0, ${row}, 0`, label, data).replace(
      "<v:shape",
      `$& id="_x0000_s${id}"`,
    );
  const parts = {
    "xl/drawings/drawing1.xml": drawing(anchored(5, 1, shape(paragraphs("Draft")))),
    "xl/drawings/vmlDrawing1.vml": `<xml>${box(1025, 1, "Paid<br> up", "<x:FmlaLink>$A$1</x:FmlaLink>")}${box(1026, 2, "Yes")}${box(1027, 2, "No")}</xml>`,
    "xl/comments1.xml": `<comments xmlns="${MAIN}"><authors><author/><author>Tom</author></authors><commentList><comment ref="C1" authorId="1"><text><r><rPr><b/></rPr><t>Old</t></r></text></comment></commentList></comments>`,
    "xl/control.xml": '<formControlPr objectType="CheckBox"/>',
  };
  const related = [
    ["drawing", "../drawings/drawing1.xml"],
    ["vmlDrawing", "../drawings/vmlDrawing1.vml"],
    ["comments", "../comments1.xml"],
    ["ctrlProp", "../control.xml"],
  ];
  const tail =
    '<drawing r:id="rId1"/><legacyDrawing r:id="rId2"/><controls><control shapeId="1025" r:id="rId4"/></controls>';
  const source = xlsx({ rows: [[false, null, formula("IF(A1,1,0)", 0)]], tail, related }, { parts });

  test("new ones leave the old ones as they were written, and have ids of their own", async () => {
    const after = await edited(
      source,
      { op: "comment", range: "D4", text: "New" },
      { op: "checkbox", range: "D5" },
      { op: "textBox", range: "D6", text: "New" },
      { op: "picture", range: "D7", image: `data:image/png;base64,${DOT_PNG}`, description: "Dot" },
    );
    for (const [name, text] of Object.entries(parts)) {
      for (const old of text.match(/<(v:shape|comment|xdr:oneCellAnchor)\b.*?<\/\1>/gs) ?? [])
        expect(after.parts[name]).toContain(old);
    }
    expect(after.parts["xl/drawings/vmlDrawing1.vml"].match(/(?<=_x0000_s)\d+/g).join()).toBe(
      "1025,1026,1027,1028,1029",
    );
    expect(after.parts["xl/drawings/drawing1.xml"].match(/(?<=cNvPr id=")\d+/g).join()).toBe("2,3,4");
    expect(ofKind(after.sheet, "comment").map(({ author }) => author)).toEqual(["Tom", undefined]);
  });

  test("a checkbox that is there is ticked, with its part and its linked cell", async () => {
    const after = await edited(
      source,
      { op: "checkbox", range: "B1", checked: true },
      { op: "checkbox", range: "B2", text: "No", checked: true },
    );
    expect(ofKind(after.sheet, "checkbox").map(({ checked }) => checked)).toEqual([true, false, true]);
    expect(after.parts["xl/control.xml"]).toContain('checked="Checked"');
    expect(cellsOf(after.sheet)).toEqual({ A1: true, C1: 1 });
    await expect(edited(source, { op: "checkbox", range: "B2" })).rejects.toThrow('The range has "Yes", "No"');
  });

  test("a checkbox that is missed by a cell is pointed to, and no second one is added", async () => {
    await expect(edited(source, { op: "checkbox", range: "A1", checked: true })).rejects.toThrow("one is at B1");
  });

  test("a note replaces a note, and a thread must be removed first", async () => {
    const note = (range) => ({ op: "comment", range, text: "New" });
    await expect(edited(xlsxWithExtras(), note("B3"))).rejects.toThrow("has a thread");
    const { sheet } = await edited(
      xlsxWithExtras(),
      note("A2"),
      { op: "remove", what: "comment", range: "B3" },
      note("B3"),
    );
    expect(ofKind(sheet, "comment").map(({ text }) => text)).toEqual(["New", "New"]);
  });
});

test("a cell that is drawn as a checkbox is ticked by its value", async () => {
  const { sheet } = await edited(xlsxWithStandIns(), { op: "checkbox", range: "F1", checked: true });
  expect([sheet.cell("F1").value, ofKind(sheet, "checkbox")]).toEqual([true, []]);
});

test.each([
  ["JPEG", [0xff, 0xd8, 0xff, 0xe0, 0, 2, 0xff, 0xc2, 0, 8, 8, 0, 10, 0, 20]],
  ["GIF", [...Buffer.from("GIF89a"), 20, 0, 10, 0]],
])("a %s keeps its proportions", async (_, image) => {
  const { parts } = await edited(SALES, {
    op: "picture",
    range: "E1",
    image: Uint8Array.from(image),
    description: "x",
    width: 100,
  });
  expect(parts["xl/drawings/drawing1.xml"]).toContain('<xdr:ext cx="952500" cy="476250"/>');
});

describe("a chart's series", () => {
  const rows = [
    ["Item", "Note", "Q1", "Q2"],
    ["Rope", "x", 1, 2],
    ["Lamp", "y", 3, formula("C3*2")],
    ["Total", null, 4, 8],
  ];
  const source = xlsx({ rows, tables: [{ name: "Stock", range: "A1:D4", columns: rows[0], totalsRowCount: 1 }] });

  test.each([
    ["leave out columns of text and a table's total", { range: "Stock" }, ["Q1 C2:C3 A2:A3", "Q2 D2:D3 A2:A3"]],
    ["run along one row", { range: "B1:D2" }, ["x C2:D2 C1:D1"]],
    ["run along a row that has no label", { range: "C1:D2" }, ["C2:D2 C1:D1"]],
    ["run along rows if asked", { range: "B1:D3", seriesIn: "rows" }, ["x C2:D2 C1:D1", "y C3:D3 C1:D1"]],
    ["need no categories", { range: "C1:C3" }, ["Q1 C2:C3"]],
  ])("%s", async (_, keys, expected) => {
    const { sheet } = await edited(source, { op: "chart", type: "line", ...keys });
    const said = ({ name, values, categories }) =>
      [name, values, categories].join(" ").replaceAll("Sheet1!", "").trim();
    expect(ofKind(sheet, "chart")[0].series.map(said)).toEqual(expected);
  });
});

describe("what would lose a cell or need a repair is refused", () => {
  const rows = [
    ["Item", "ITEM", formula("1+1", 2), null, "Key"],
    ["Rope", 1, 2, null, "k"],
  ];
  rows.push([], [], [], [], [], [null, 2024, 2025], ["a", 1, 2]);
  const tables = [{ name: "Keys", range: "E1:E2", columns: ["Key"] }];
  const source = xlsx({ rows, tables, merges: ["A5:B6"] }, { names: { Rate: "Sheet1!$B$2" } });
  const style = { bold: true };

  test.each([
    [{ op: "merge", range: "A1:A2" }, "Sheet1!A2 is filled"],
    [{ op: "merge", range: "B6:C7" }, "overlaps the merge at A5:B6"],
    [{ op: "merge", range: "E2:F2" }, "overlaps the table"],
    [{ op: "table", range: "A1:B2" }, 'B1 repeats "ITEM"'],
    [{ op: "table", range: "B1:C2" }, "C1 is a formula"],
    [{ op: "table", range: "D1:E2" }, "overlaps the table at E1:E2"],
    [{ op: "table", range: "A1:A5" }, "overlaps the merge"],
    [{ op: "table", range: "A1" }, "needs a row of headers"],
    [{ op: "table", range: "A1:A2", name: "rate" }, "already called"],
    [{ op: "name", name: "keys", range: "A1" }, "A table is named"],
    [{ op: "name", name: "Q1", range: "A1" }, "take it for a cell"],
    [{ op: "name", name: "R2C3", range: "A1" }, "take it for a cell"],
    [{ op: "name", name: "Tax rate", range: "A1" }, "cannot be a name"],
    [{ op: "name", name: "Twice", formula: "=B2*2" }, "B2 needs its sheet"],
    [{ op: "removeName", name: "Tax" }, "no defined name"],
    [{ op: "link", range: "A1", url: "javascript:alert(1)" }, "must start with https://"],
    [{ op: "link", range: "A1", url: "file:///report.exe" }, "must start with https://"],
    [{ op: "comment", range: "A1:A2", text: "x" }, "must be one cell"],
    [{ op: "textBox", range: "A1", text: "a\u0000" }, "without control codes"],
    [{ op: "dropdown", range: "A1", source: "A1:B2" }, "one row or one column"],
    [{ op: "style", range: "A1", style: { fill: "red" } }, "style.fill must be a colour"],
    [{ op: "style", range: "A2:Z1048576", style }, "Style whole columns"],
    [{ op: "hide", range: "B2" }, '"B:B" or "2:2"'],
    [{ op: "conditionalFormat", range: "A1", formula: "=A1>", style }, "cannot be read"],
    [{ op: "conditionalFormat", range: "A1", formula: "=Keys[Key]=1", style }, "no table's column"],
    [{ op: "conditionalFormat", range: "A1", formula: "=A1", style: { wrap: true } }, "cannot set wrap"],
    [{ op: "picture", range: "A1", image: "https://example.com/a.png", description: "x" }, "No path or address"],
    [{ op: "chart", range: "E1:E2", type: "bar" }, "series of numbers"],
    [{ op: "chart", range: "C1:C2", type: "bar", seriesIn: "columns" }, "C1 is a number, not a header"],
    [{ op: "chart", range: "A8:C9", type: "pie", seriesIn: "columns" }, "A pie shows one series"],
  ])("%j", async (operation, cause) => {
    const failure = { code: "INVALID_OPERATION", message: expect.stringContaining(cause) };
    await expect(editWorkbook(source, [operation])).rejects.toMatchObject(failure);
  });

  test("a strict workbook takes no part of the usual kind", async () => {
    const workbook = strFromU8(unzipSync(source)["xl/workbook.xml"]).replace(
      MAIN,
      "http://purl.oclc.org/ooxml/spreadsheetml/main",
    );
    const strict = xlsx({ rows }, { parts: { "xl/workbook.xml": workbook } });
    await expect(editWorkbook(strict, [{ op: "textBox", range: "A1", text: "x" }])).rejects.toThrow("Strict Open XML");
  });

  test("a protected sheet keeps its looks", async () => {
    const locked = xlsx({ rows, tail: '<sheetProtection sheet="1"/>' });
    await expect(editWorkbook(locked, [{ op: "style", range: "A1", style }])).rejects.toThrow("is protected");
  });
});
