// What a schema allows, and Excel would repair or misread.

import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { MAIN, relationships, zipParts } from "../../fixtures/xlsx-package.js";
import { fileFormula } from "../../src/write/file-formula.js";
import { writeWorkbook } from "../../src/write/index.js";
import { edited, refusalOf } from "./edited.js";

const ROWS = [
  ["Item", "Qty"],
  ["a", 1],
  ["Total", formula("SUM(Parts[Qty])", 1)],
];
const TABLE = { name: "Parts", range: "A1:B3", columns: ROWS[0], totalsRowCount: 1 };
const BOOK = xlsx([
  { name: "Data", rows: ROWS, tables: [TABLE] },
  { name: "Limits", rows: [[5]] },
]);
const UID = "{11111111-2222-3333-4444-555555555555}";
const COPY = { op: "copySheet", sheet: "Data", name: "Copy" };

const DRAWN = xlsx(
  [
    {
      name: "Data",
      rows: [["a", 1]],
      tail: `<drawing r:id="rId1"/><legacyDrawing r:id="rId2"/><controls><control shapeId="1025"/></controls>`,
      related: [
        ["drawing", "../drawings/drawing1.xml"],
        ["vmlDrawing", "../drawings/old1.vml"],
        ["comments", "../comments1.xml"],
      ],
    },
    { name: "Charts", rows: [], tail: `<drawing r:id="rId1"/>`, related: [["drawing", "../drawings/other.xml"]] },
  ],
  {
    names: { "_xlchart.v1.0": "Data!$B$1" },
    parts: {
      "xl/drawings/old1.vml": `<xml xmlns:o="o" xmlns:v="v"><o:idmap data="1"/><v:shape id="_x0000_s1025"></v:shape></xml>`,
      "xl/drawings/drawing1.xml": `<wsDr><cNvPr id="2"/><cNvPr id="1025"><compatExt spid="_x0000_s1025"/></cNvPr></wsDr>`,
      "xl/drawings/_rels/drawing1.xml.rels": relationships(["chartEx", "../charts/chartEx1.xml"]),
      "xl/charts/chartEx1.xml": "<chartSpace><f>_xlchart.v1.0</f></chartSpace>",
      "xl/drawings/other.xml": "<wsDr/>",
      "xl/drawings/_rels/other.xml.rels": relationships(["chart", "../charts/chart1.xml"]),
      "xl/charts/chart1.xml": "<chartSpace><pivotSource><name>[Book.xlsx]Data!Pivot1</name></pivotSource></chartSpace>",
      "xl/comments1.xml": `<comments xmlns="${MAIN}" xmlns:xr="xr"><authors><author/></authors><commentList><comment ref="A1" authorId="0" xr:uid="${UID}"><text><t>Hi</t></text></comment></commentList></comments>`,
    },
  },
);

describe("a copy of a sheet", () => {
  test("has shapes and GUIDs of its own", async () => {
    const { part, sheetXml } = await edited(DRAWN, [COPY]);
    expect(part("xl/drawings/old2.vml")).toContain('<o:idmap data="2"/><v:shape id="_x0000_s2049">');
    expect(part("xl/drawings/drawing2.xml")).toContain(
      '<cNvPr id="2"/><cNvPr id="2049"><compatExt spid="_x0000_s2049"/>',
    );
    expect(sheetXml(3)).toContain('shapeId="2049"');
    expect(sheetXml(1)).toContain('shapeId="1025"');
    expect(part("xl/comments1.xml")).toContain(UID);
    expect(part("xl/comments2.xml")).toMatch(/xr:uid="\{(?!11111111)[\dA-F-]{36}\}"/);
  });

  test("has new names for the cells of a waterfall chart", async () => {
    const { part } = await edited(DRAWN, [COPY]);
    expect(part("xl/workbook.xml")).toContain('<definedName name="_xlchart.v1.1">Copy!$B$1<');
    expect(part("xl/charts/chartEx2.xml")).toContain("<f>_xlchart.v1.1</f>");
  });
});

test("a pivot chart follows its table's sheet", async () => {
  const chartAfter = async (operation) => (await edited(DRAWN, [operation])).part("xl/charts/chart1.xml");
  expect(await chartAfter({ op: "renameSheet", sheet: "Data", name: "Q1 & 2" })).toContain(
    "[Book.xlsx]Q1 &amp; 2!Pivot1",
  );
  expect(await chartAfter({ op: "deleteSheet", sheet: "Data" })).not.toContain("pivotSource");
});

test.each([
  { op: "remove", range: "Data!A1", what: "comment" },
  { op: "deleteRows", range: "Data!1:1" },
])("$op takes the list of notes away with the last note", async (operation) => {
  const { names, part } = await edited(DRAWN, [operation]);
  expect(names).not.toContain("xl/comments1.xml");
  expect(part("xl/worksheets/_rels/sheet1.xml.rels")).not.toContain("comments");
});

describe("where links have their content types by name", () => {
  const parts = Object.fromEntries(Object.entries(unzipSync(BOOK)).map(([name, bytes]) => [name, strFromU8(bytes)]));
  const type = '<Override PartName="/xl/worksheets/_rels/sheet1.xml.rels" ContentType="application/xml"/>';
  parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(/<Default Extension="rels"[^>]*>/, type);
  const typesAfter = async (operation) => (await edited(zipParts(parts), [operation])).part("[Content_Types].xml");

  test("a deleted sheet leaves none", async () => {
    expect(parts["[Content_Types].xml"]).toContain(type);
    expect(await typesAfter({ op: "deleteSheet", sheet: "Data" })).not.toContain("sheet1");
  });

  test.each([COPY, { op: "comment", range: "Limits!A1", text: "Hi" }])(
    "the links of $op get one",
    async (operation) => {
      expect((await typesAfter(operation)).match(/<Default Extension="rels"/g)).toHaveLength(1);
    },
  );
});

test("a pivot table keeps the name and the range of a deleted source", async () => {
  const cache = '<pivotCacheDefinition><worksheetSource ref="A1:B2" sheet="Data"/></pivotCacheDefinition>';
  const links = relationships(
    ["worksheet", "worksheets/sheet1.xml"],
    ["worksheet", "worksheets/sheet2.xml"],
    ["pivotCacheDefinition", "cache.xml"],
  );
  const source = xlsx([{ name: "Data", rows: [[1]] }, { rows: [[2]] }], {
    parts: { "xl/cache.xml": cache, "xl/_rels/workbook.xml.rels": links },
  });
  expect((await edited(source, [{ op: "deleteSheet", sheet: "Data" }])).part("xl/cache.xml")).toBe(cache);
});

test("a table's part repeats what is written in its total row", async () => {
  const first = await edited(BOOK, [
    { op: "set", range: "Data!A3", value: "All\nparts" },
    { op: "setFormula", range: "Data!B3", formula: "=MAX([Qty])" },
  ]);
  const table = "xl/tables/table1-1.xml";
  expect(first.part(table)).toContain('totalsRowLabel="All_x000A_parts"/>');
  expect(first.part(table)).toContain('totalsRowFunction="custom"><totalsRowFormula>MAX(Parts[Qty])<');
  const number = await edited(first.bytes, [{ op: "set", range: "Data!B3", value: 7 }]);
  expect(number.cell("B3").v).toBe(7);
  expect(number.part(table)).toContain('"custom"><totalsRowFormula>7</totalsRowFormula></tableColumn>');
  const cleared = await edited(first.bytes, [{ op: "clear", range: "Data!A3:B3" }]);
  expect(cleared.part(table)).not.toMatch(/totalsRow(?:Label|Function|Formula)/);
});

test("a header with a control code stays XML in formulas", async () => {
  const { sheetXml } = await edited(BOOK, [{ op: "set", range: "Data!B1", value: "Q\u0007" }]);
  expect(sheetXml()).toContain("SUM(Parts[Q_x0007_])");
});

describe("a condition", () => {
  const rule = (text) => ({ op: "conditionalFormat", range: "Data!B2", formula: text, style: { bold: true } });

  test("that looks at another sheet goes in the extension", async () => {
    const { sheetXml, bytes } = await edited(BOOK, [rule("=B2>Limits!$A$1"), rule("=B2<Limits!$A$1")]);
    expect(sheetXml()).toMatch(
      /<\/tableParts><extLst><ext [^>]*><x14:conditionalFormattings>.*<xm:f>B2&gt;Limits!\$A\$1<\/xm:f><x14:dxf><font>/,
    );
    expect(sheetXml().match(/<(?:ext|(?:x14:)?cfRule) /g)).toEqual(["<ext ", "<x14:cfRule ", "<x14:cfRule "]);
    const removed = await edited(bytes, [{ op: "remove", range: "Data!B2", what: "conditionalFormat" }]);
    expect(removed.sheetXml()).not.toContain("extLst");
  });

  test.each([
    [rule("=[1]Old!A1>0"), "no other workbook"],
    [rule("=SUM(Data:Limits!A1)>0"), "span of sheets"],
    [rule("=Gone!A1>0"), "Gone"],
    [{ op: "name", name: "Sum", formula: "=SUM(Parts[Price])" }, "no such table or column"],
    [{ op: "name", name: "Old", formula: "=[Old.xlsx]Data!A1" }, "another workbook"],
    [{ op: "setFormula", range: "Data!D1", formula: "=[1]Old!A1" }, "another workbook"],
  ])("or a formula cannot name what is not there: %j", async (operation, words) => {
    expect(await refusalOf(BOOK, [operation])).toMatch(new RegExp(`^INVALID_OPERATION .*${words}`));
  });
});

describe("what Excel would not let anyone type", () => {
  test.each([
    ["ROUND(A1,2,3)", "3 arguments"],
    ["COUNTIFS(A:A,1,B:B)", "3 arguments"],
    [`SUM(${Array(256).fill(1)})`, "more than 255"],
    ["SUMIFS(B:B,MONTH(A:A),1)", "argument 2"],
    ["COUNTIF((A1:A9*2),4)", "argument 1"],
    ["SUBTOTAL(9,{1,2})", "argument 2"],
  ])("is refused as a formula: %#", (text, words) => expect(() => fileFormula(text)).toThrow(words));

  test.each([
    "INDEX((A1:A2,B1:B2),1,1,2)",
    'SUMIF(INDIRECT("A:A"),MONTH(B1),INDEX(C:D,0,1))',
    'COUNTIFS(IF(A1,B:B,C:C),">"&1,OFFSET(A1,0,0,9):A20,{1,2})',
  ])("is not %s", (text) => expect(fileFormula(text)).toBe(text));

  test("is refused as a number format", async () => {
    const write = (format) => writeWorkbook({ S: { rows: [{ a: 1 }], columns: { a: { format } } } });
    await expect(write("0 days")).rejects.toThrow("double quotes");
    for (const format of ['0 "days"', "h:mm:ss.000", "[ss].0", "0.0E+00", "d mmm;0"]) await write(format);
  });
});
