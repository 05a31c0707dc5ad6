import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { MAIN, RELATIONSHIP, relationships } from "../../fixtures/xlsx-package.js";
import { edited, refusalOf } from "./edited.js";

const ROWS = [
  ["Item", "Qty", "Price"],
  ["a", 1, 5],
  ["b", 2, 6],
  ["c", 3, 7],
];
const TABLE = { name: "Parts", range: "A1:C4", columns: ROWS[0] };
const lines = (op, range) => [{ op, range }];
const withFormula = (text, data = {}) =>
  xlsx([
    { name: "Data", rows: ROWS, ...data },
    { name: "Sums", rows: [[formula(text, 1)]] },
  ]);

const corner = (name, column, row) =>
  `<${name}><col>${column}</col><colOff>0</colOff><row>${row}</row><rowOff>0</rowOff></${name}>`;
const TAIL = `<conditionalFormatting sqref="B2:B4"><cfRule type="expression" priority="1"><formula>B2&gt;$C$4</formula></cfRule></conditionalFormatting>\
<dataValidations count="1"><dataValidation type="list" sqref="A2"><formula1>$A$3:$A$4</formula1></dataValidation></dataValidations>\
<hyperlinks><hyperlink ref="A3" location="Data!C4"/></hyperlinks><rowBreaks count="1" manualBreakCount="1"><brk id="3" man="1"/></rowBreaks><drawing r:id="rId1"/>\
<extLst><ext uri="s" xmlns:x14="x14" xmlns:xm="xm"><x14:sparklineGroups><x14:sparklineGroup><x14:sparklines><x14:sparkline><xm:f>Data!B2:C2</xm:f><xm:sqref>D2</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup></x14:sparklineGroups></ext></extLst>`;
/** A sheet with one of everything that lies on cells or refers to them. */
const FULL = xlsx(
  [
    {
      name: "Data",
      rows: [...ROWS, [], [formula("SUM(Parts[Qty])+Data!B2+Top", 8)]],
      merges: ["E2:E3"],
      frozenRows: 1,
      widths: [10, 20, 30],
      tables: [TABLE],
      tail: TAIL,
      related: [
        ["drawing", "../drawings/drawing1.xml"],
        ["comments", "../comments1.xml"],
        ["vmlDrawing", "../drawings/notes.vml"],
      ],
    },
    { name: "Sums", rows: [[formula("SUM(Data!B2:B4)", 6), formula("SUM(Parts[Price])", 18)]] },
  ],
  {
    names: { Top: "Data!$B$2", Above: "Data!A1048576" },
    parts: {
      "xl/drawings/drawing1.xml": `<wsDr xmlns:r="${RELATIONSHIP}"><twoCellAnchor>${corner("from", 5, 2)}${corner("to", 9, 12)}<graphicFrame><chart r:id="rId1"/></graphicFrame></twoCellAnchor></wsDr>`,
      "xl/drawings/_rels/drawing1.xml.rels": relationships(["chart", "../charts/chart1.xml"]),
      "xl/charts/chart1.xml":
        '<c:chartSpace xmlns:c="c"><c:ser><c:val><c:numRef><c:f>Data!$B$2:$B$4</c:f></c:numRef></c:val></c:ser></c:chartSpace>',
      "xl/comments1.xml": `<comments xmlns="${MAIN}"><authors><author>A</author></authors><commentList><comment ref="B2" authorId="0"><text><t>Low</t></text></comment></commentList></comments>`,
      "xl/drawings/notes.vml":
        '<xml><v:shape><x:ClientData ObjectType="Note"><x:Anchor>2, 15, 1, 2, 4, 15, 4, 16</x:Anchor><x:Row>1</x:Row><x:Column>1</x:Column></x:ClientData></v:shape></xml>',
      "xl/pivotCache/cache1.xml": `<pivotCacheDefinition xmlns="${MAIN}"><cacheSource type="worksheet"><worksheetSource ref="A1:C4" sheet="Data"/></cacheSource></pivotCacheDefinition>`,
      "xl/_rels/workbook.xml.rels": relationships(
        ["worksheet", "worksheets/sheet1.xml"],
        ["worksheet", "worksheets/sheet2.xml"],
        ["styles", "styles.xml"],
        ["sharedStrings", "sharedStrings.xml"],
        ["pivotCacheDefinition", "pivotCache/cache1.xml"],
      ),
    },
  },
);

function expectAll({ names, part }, fragments) {
  const all = names.map(part).join("\n");
  expect(fragments.filter((fragment) => !all.includes(fragment))).toEqual([]);
}

describe("rows and columns", () => {
  test.each([
    ["insertRows", "3:4", "Data!B2+Data!$B$3+SUM(Data!B2:B4)+B3", "Data!B2+Data!$B$5+SUM(Data!B2:B6)+B3"],
    ["insertRows", "5", "SUM(Data!B2:B4,Data!B:B,Data!4:5)", "SUM(Data!B2:B4,Data!B:B,Data!4:6)"],
    ["insertRows", "1:1", `SUM({1,2;3,4}) + data!B2 & "Data!B2"`, `SUM({1,2;3,4}) + data!B3 & "Data!B2"`],
    [
      "insertRows",
      "1:1",
      "SUM(Data!B2:B1048576,[1]Data!B2,Data:Sums!B2)",
      "SUM(Data!B3:B1048576,[1]Data!B2,Data:Sums!B2)",
    ],
    ["deleteRows", "3:3", "Data!B2+Data!B3+Data!B4", "Data!B2+Data!#REF!+Data!B3"],
    ["deleteRows", "4:9", "SUM(Data!B2:B4,Data!B4:B2)", "SUM(Data!B2:B3,Data!B2:B3)"],
    ["deleteRows", "1:2", "SUM(Data!B2:B4,Data!B1:C2)", "SUM(Data!B1:B2,Data!#REF!)"],
    ["insertColumns", "B", "SUM(Data!A2:C2,Data!$B:$B,Data!2:2)", "SUM(Data!A2:D2,Data!$C:$C,Data!2:2)"],
    ["deleteColumns", "B:B", "SUM(Data!A2:C2,Data!B:B)", "SUM(Data!A2:B2,Data!#REF!)"],
  ])("%s %s makes %s into %s", async (op, range, before, after) => {
    expect((await edited(withFormula(before), lines(op, `Data!${range}`))).formulas("Sums").A1).toBe(after);
  });

  test("all that lies on cells moves down with them", async () => {
    const result = await edited(FULL, lines("insertRows", "Data!1:2"));
    expect(result.rows().slice(-6, -2)).toEqual(ROWS);
    expectAll(result, [
      ...['sqref="B4:B6"', "B4&gt;$C$6", 'sqref="A4"', "$A$5:$A$6", '<hyperlink ref="A5" location="Data!C6"/>'],
      ...[
        '<brk id="5"',
        "<xm:f>Data!B4:C4</xm:f><xm:sqref>D4<",
        '<mergeCell ref="E4:E5"',
        'ySplit="3"',
        'ref="A3:C6" header',
      ],
      ...[
        corner("from", 5, 4) + corner("to", 9, 14),
        "<c:f>Data!$B$4:$B$6<",
        '<comment ref="B4"',
        "2, 15, 3, 2, 4, 15, 6, 16",
      ],
      ...["<x:Row>3<", 'ref="A3:C6" sheet="Data"', ">Data!$B$4<", ">Data!A1048576<"],
    ]);
  });

  test("what lay only on a deleted row goes, and a rule that began there is written for the next", async () => {
    const result = await edited(FULL, lines("deleteRows", "Data!2:2"));
    expect(result.sheetXml()).not.toMatch(/dataValidation|mergeCell|sparkline|extLst/);
    expect(result.part("xl/comments1.xml") + result.part("xl/drawings/notes.vml")).not.toMatch(/Low|shape/);
    expectAll(result, ['sqref="B2:B3"', "B2&gt;$C$3", "<c:f>Data!$B$2:$B$3<", ">Data!#REF!<"]);
    expect(result.rows("Sums")).toEqual([[5, 13]]);
  });

  test("a column that is inserted in a table gets a header, and the width of the one before", async () => {
    const result = await edited(FULL, lines("insertColumns", "Data!C:C"));
    expect(result.rows()[0]).toEqual(["Item", "Qty", "Column1", "Price"]);
    expectAll(result, [
      '<tableColumn id="4" name="Column1"/><tableColumn id="3"',
      '<col min="2" max="3" width="20"',
      corner("from", 6, 2),
    ]);
  });

  test("a formula that names a deleted column or table gives #REF!", async () => {
    expect((await edited(FULL, lines("deleteColumns", "Data!C:C"))).formulas("Sums").B1).toBe("SUM(#REF!)");
    const { formulas, names, sheetXml } = await edited(FULL, lines("deleteRows", "Data!1:4"));
    expect(formulas("Sums").B1).toBe("SUM(#REF!)");
    expect(names.join() + sheetXml()).not.toMatch(/tables\/|tablePart/);
  });

  test("each copy of a shared formula follows its own cells", async () => {
    const cell = (row, f) => `<row r="${row}"><c r="A${row}">${f}<v>1</v></c></row>`;
    const rows = cell(1, '<f t="shared" si="0" ref="A1:A2">Data!B2</f>') + cell(2, '<f t="shared" si="0"/>');
    const parts = {
      "xl/worksheets/sheet2.xml": `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData></worksheet>`,
    };
    const book = xlsx([{ name: "Data", rows: ROWS }, { rows: [] }], { parts });
    expect((await edited(book, lines("insertRows", "Data!3:3"))).formulas("Sheet2")).toEqual({
      A1: "Data!B2",
      A2: "Data!B4",
    });
  });

  test("appended records join the chart and the pivot table's source", async () => {
    const result = await edited(FULL, [{ op: "append", table: "Parts", records: [{ Item: "d", Qty: 4 }] }]);
    expectAll(result, ["<c:f>Data!$B$2:$B$5<", 'ref="A1:C5" sheet="Data"', 'sqref="B2:B5"']);
    expect([result.cell("A1", "Sums").v, result.cell("A7").v]).toEqual([10, 12]);
  });

  test.each([
    ["deleteRows", "Data!1:1", "header of the table Parts"],
    ["deleteRows", "Data!2:4", "must keep a row"],
    ["deleteRows", "Data!A:B", "has every row"],
    ["insertRows", "Data!6:1048576", "push filled cells off"],
  ])("%s %s is refused", async (op, range, reason) => {
    expect(await refusalOf(FULL, lines(op, range))).toMatch(reason);
  });

  test("an array formula moves, but is not cut", async () => {
    const { bytes } = await edited(xlsx(ROWS), [{ op: "setFormula", range: "E2", formula: "B2:B4*2" }]);
    expect(await refusalOf(bytes, lines("insertRows", "3:3"))).toMatch("array formula in Sheet1!E2:E4");
    expect((await edited(bytes, lines("insertRows", "2:2"))).cell("E3")).toMatchObject({ f: "B3:B5*2", F: "E3:E5" });
  });
});

describe("sheets", () => {
  test("a new name reaches formulas, names, links, charts and pivot tables", async () => {
    const result = await edited(FULL, [{ op: "renameSheet", sheet: "data", name: "Q1 '24 & on" }]);
    expect(result.book.SheetNames).toEqual(["Q1 '24 & on", "Sums"]);
    expect(result.names.map(result.part).join()).not.toMatch(/Data!|"Data"/);
    expect(result.formulas("Sums").A1).toBe("SUM('Q1 ''24 & on'!B2:B4)");
    expect(result.changes.map(({ kind }) => kind)).toContain("sheetRenamed");
  });

  test("a deleted sheet takes its parts along, and references to it give #REF!", async () => {
    const { formulas, names, part } = await edited(FULL, [{ op: "deleteSheet", sheet: "Data" }]);
    expect(formulas()).toEqual({ A1: "SUM(#REF!)", B1: "SUM(#REF!)" });
    expect(names.join() + part("[Content_Types].xml")).not.toMatch(/sheet1|drawing|chart|comments|tables/);
  });

  test("a sum through several sheets loses only the deleted one", async () => {
    const months = ["Jan", "Feb", "Mar"].map((name, at) => ({ name, rows: [[at + 1]] }));
    const book = xlsx([...months, { name: "Year", rows: [[formula("SUM(Jan:Mar!A1)", 6)]] }]);
    expect((await edited(book, [{ op: "deleteSheet", sheet: "Jan" }])).cell("A1", "Year")).toMatchObject({
      f: "SUM(Feb:Mar!A1)",
      v: 5,
    });
    expect((await edited(book, [{ op: "deleteSheet", sheet: "Feb" }])).cell("A1", "Year").v).toBe(4);
  });

  test("a copy has its own table, chart, notes and names, and works from its own cells", async () => {
    const result = await edited(FULL, [
      { op: "copySheet", sheet: "Data", name: "Copy", before: "Data" },
      { op: "set", range: "Copy!B2", value: 100 },
    ]);
    expect(result.book.SheetNames).toEqual(["Copy", "Data", "Sums"]);
    expect(result.cell("A6", "Copy")).toMatchObject({ f: "SUM(Parts_2[Qty])+Copy!B2+Top", v: 305 });
    expect([result.cell("A6", "Data").v, result.cell("B2", "Copy").c[0].t]).toEqual([8, "Low"]);
    expectAll(result, ["<c:f>Copy!$B$2:$B$4<", "<c:f>Data!$B$2:$B$4<", 'id="101" name="Parts_2"']);
  });

  test("local names stay with their sheets when others come and go", async () => {
    const { book } = await edited(FULL, [
      { op: "copySheet", sheet: "Data", name: "Copy" },
      { op: "addSheet", name: "First", before: "Data" },
      { op: "addSheet", name: "Second", before: "Data" },
      { op: "deleteSheet", sheet: "Sums" },
    ]);
    expect(book.SheetNames[book.Workbook.Names.find(({ Ref }) => Ref === "Copy!$B$2").Sheet]).toBe("Copy");
  });

  test.each([
    [{ op: "addSheet", name: "sheet1" }, "Excel ignores case"],
    [{ op: "renameSheet", sheet: "Sheet1", name: "a/b" }, "does not allow"],
    [{ op: "deleteSheet", sheet: "Sheet1" }, "must keep a visible sheet"],
  ])("%o is refused", async (operation, reason) => {
    expect(await refusalOf(xlsx(ROWS), [operation])).toMatch(reason);
  });
});
