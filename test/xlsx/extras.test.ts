import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import {
  anchored,
  control,
  drawing,
  frame,
  PNG,
  paragraphs,
  picture,
  shape,
  xlsxWithExtras,
  xlsxWithStandIns,
} from "../../fixtures/xlsx-extras.js";
import { relationships } from "../../fixtures/xlsx-package.js";
import { toMarkdown } from "../../src/index.js";
import { cellsOf, readFirstSheet } from "./read.js";

const DRAWING = "xl/drawings/drawing1.xml";

async function annotations(kind, parts = {}, book = {}) {
  const { sheet, warnings } = await readFirstSheet(xlsxWithExtras(parts, book));
  expect(warnings).toEqual([]);
  return sheet.annotations.filter((annotation) => annotation.kind === kind);
}

describe("comments", () => {
  test("a note loses its author's line, and a thread replaces the note that copies it", async () => {
    expect(await annotations("comment")).toEqual([
      { kind: "comment", row: 2, column: 1, text: "Sold by the metre", author: "Ines" },
      { kind: "comment", row: 3, column: 2, text: "Is this right?", author: "Ines" },
      { kind: "comment", row: 3, column: 2, text: "Counted twice", author: "Tom" },
    ]);
  });

  test("a cell has its whole thread", async () => {
    const { sheet } = await readFirstSheet(xlsxWithExtras());
    expect(sheet.cell("B3").comment).toBe("Is this right?\nCounted twice");
  });
});

describe("links", () => {
  test("a link has its fragment, covers its range, and may lead into the workbook", async () => {
    const tail = `<hyperlinks><hyperlink ref="A1:B1" r:id="rId1" location="top"/><hyperlink ref="C1" location="'Q 1'!A1"/><hyperlink ref="D1" r:id="rId9"/></hyperlinks>`;
    const { sheet } = await readFirstSheet(
      xlsx({ rows: [["a", "b", "c", "d"]], tail, related: [["hyperlink", "https://example.com/?a=1&b=2"]] }),
    );
    const target = "https://example.com/?a=1&b=2#top";
    expect(cellsOf(sheet, "link")).toEqual({ A1: target, B1: target, C1: "#'Q 1'!A1" });
  });

  test.each([
    ['HYPERLINK("https://example.com/a,""b""","Open")', "Open", 'https://example.com/a,"b"'],
    ['HYPERLINK("https://example.com/" & $A$1, A1)', 42, "https://example.com/42"],
    ['hyperlink(CONCATENATE("https://example.com/",A1,"/",7),"Open")', "Open", "https://example.com/42/7"],
    ['HYPERLINK("https://example.com/","Open")', undefined, "https://example.com/"],
    ["HYPERLINK(VLOOKUP(A1,X:Y,2))", "https://example.com/found", "https://example.com/found"],
    ['IF(A1>0,HYPERLINK("https://example.com/","Open"),"none")', "Open", "https://example.com/"],
    ['IF(A1<0,HYPERLINK("https://example.com/","Open"),"none")', "none", undefined],
    ['HYPERLINK("https://example.com/"&Other!A1,"Open")', "Open", undefined],
    ['HYPERLINK("https://example.com/"&A1+1,"Open")', "Open", undefined],
    ['"HYPERLINK(""https://example.com/"")"', "text", undefined],
  ])("%s showing %s leads to %s", async (text, shown, link) => {
    const { sheet } = await readFirstSheet(xlsx([[42, formula(text, shown)]]));
    expect(sheet.cell("B1").link).toBe(link);
  });
});

describe("drawings", () => {
  test("a text box has a line to a paragraph", async () => {
    expect(await annotations("textBox")).toEqual([{ kind: "textBox", row: 5, column: 1, text: "Draft\nNot audited" }]);
  });

  test("grouped shapes are read; hidden and empty ones, and fallbacks, are not", async () => {
    const group = `<xdr:grpSp>${shape(paragraphs("One"))}<xdr:grpSp>${shape(paragraphs("Two"))}</xdr:grpSp></xdr:grpSp>`;
    const slicer = `<AlternateContent><Choice>${frame("<slicer/>")}</Choice><Fallback>${shape(paragraphs("A slicer"))}</Fallback></AlternateContent>`;
    const others = shape(paragraphs("Hidden"), 'hidden="1"') + shape(paragraphs(" ")) + slicer;
    expect(await annotations("textBox", { [DRAWING]: drawing(anchored(2, 3, group + others)) })).toMatchObject([
      { text: "One", row: 2, column: 3 },
      { text: "Two", row: 2, column: 3 },
    ]);
  });

  test("SmartArt gives its words", async () => {
    const parts = {
      [DRAWING]: drawing(anchored(1, 1, frame('<relIds r:dm="rId1"/>'))),
      "xl/drawings/_rels/drawing1.xml.rels": relationships(["diagramData", "../data.xml"]),
      "xl/data.xml": `<dataModel><ptLst><pt><t>${paragraphs("Plan")}</t></pt><pt><t>${paragraphs("Build")}</t></pt></ptLst></dataModel>`,
    };
    expect(await annotations("textBox", parts)).toMatchObject([{ text: "Plan\nBuild" }]);
  });

  test("a picture has its description and place, and its bytes on request", async () => {
    const [lamp] = await annotations("picture");
    expect(lamp).toMatchObject({ row: 3, column: 5, description: "Brass lamp", mediaType: "image/png" });
    expect(await lamp.bytes()).toEqual(PNG);
  });

  test("a linked picture has no bytes, and a made-up name is no description", async () => {
    const parts = {
      [DRAWING]: drawing(anchored(1, 1, picture('name="Picture 1"', 'r:link="rId1"'))),
      "xl/drawings/_rels/drawing1.xml.rels": relationships(["image", "https://example.com/a.png"]),
    };
    expect(await annotations("picture", parts)).toEqual([{ kind: "picture", row: 1, column: 1 }]);
  });
});

describe("charts", () => {
  test("a chart has its kinds, title, series and ranges", async () => {
    const series = [
      { name: "Sold", values: "Sheet1!B2:B3", categories: "Sheet1!A2:A3" },
      { name: "Left", values: "Sheet1!C2:C3", categories: "Sheet1!A2:A3" },
    ];
    expect(await annotations("chart")).toEqual([
      { kind: "chart", row: 8, column: 2, chartType: "bar and line", title: "Stock", series },
    ]);
  });

  test("a waterfall chart's ranges come through its hidden names", async () => {
    const chart = `<chartSpace><chartData><data id="0"><numDim type="val"><f>_xlchart.v1.0</f></numDim></data></chartData>
      <chart><title><tx><txData><v>Flow</v></txData></tx></title><plotArea><plotAreaRegion>
      <series layoutId="waterfall"><dataId val="0"/></series></plotAreaRegion></plotArea></chart></chartSpace>`;
    const names = { "_xlchart.v1.0": "'US$'!$B$2:$B$3" };
    expect(await annotations("chart", { "xl/chart1.xml": chart }, { names })).toMatchObject([
      { chartType: "waterfall", title: "Flow", series: [{ values: "'US$'!B2:B3" }] },
    ]);
  });

  test("a chart sheet has its chart and no cells", async () => {
    const { sheet } = await readFirstSheet(
      xlsxWithExtras({
        "xl/worksheets/sheet1.xml": '<chartsheet><drawing id="rId4"/></chartsheet>',
        [DRAWING]: drawing(`<xdr:absoluteAnchor>${frame('<c:chart r:id="rId2"/>')}</xdr:absoluteAnchor>`),
      }),
    );
    expect(sheet.range).toBe("");
    expect(sheet.annotations[0]).toMatchObject({ kind: "chart", title: "Stock", row: 1, column: 1 });
  });
});

describe("form controls", () => {
  test("a checkbox belongs to the row under its middle, and an unclosed <br> does no harm", async () => {
    expect(await annotations("checkbox")).toEqual([
      { kind: "checkbox", row: 2, column: 4, checked: true, label: "In stock" },
    ]);
  });

  test("option buttons count, and buttons and notes do not", async () => {
    const shapes = ["Radio", "Button", "Note"].map((type) => control(type, "0, 0, 4, 0, 1, 0, 5, 0", `A ${type}`));
    expect(await annotations("checkbox", { "xl/controls.vml": `<xml>${shapes.join("")}</xml>` })).toEqual([
      { kind: "checkbox", row: 5, column: 1, checked: false, label: "A Radio" },
    ]);
  });
});

test("cells that are saved as one thing show what they stand for", async () => {
  const { sheet, warnings } = await readFirstSheet(xlsxWithStandIns());
  expect(Object.values(cellsOf(sheet, "text"))).toEqual([
    "(picture: Coil of rope)",
    "#SPILL!",
    "Oban",
    "(picture: Anchor)",
    "[x]",
    "[ ]",
    "TRUE",
  ]);
  expect(sheet.annotations).toMatchObject([
    { kind: "picture", row: 1, column: 1, description: "Coil of rope" },
    { kind: "picture", row: 1, column: 4, description: "Anchor" },
  ]);
  for (const image of sheet.annotations) expect(await image.bytes()).toEqual(PNG);
  expect(warnings).toEqual([]);
});

test("a picture in a cell is said once in the text", async () => {
  expect((await toMarkdown(xlsxWithStandIns())).match(/Coil of rope|Anchor/g)).toEqual(["Coil of rope", "Anchor"]);
});

test("drop-down lists have their values or their source, also from another sheet", async () => {
  const tail = `<dataValidations><dataValidation type="list" sqref="A1:A5 C1"><formula1>"Yes, No,6"" nail"</formula1></dataValidation>
    <dataValidation type="whole" sqref="B1"><formula1>3</formula1></dataValidation></dataValidations>
    <extLst><ext><x14:dataValidations><x14:dataValidation type="list"><x14:formula1><xm:f>Lists!$A$1:$A$9</xm:f></x14:formula1>
    <xm:sqref>D1</xm:sqref></x14:dataValidation></x14:dataValidations></ext></extLst>`;
  expect((await readFirstSheet(xlsx({ rows: [["Yes"]], tail }))).sheet.validations).toEqual([
    { range: "A1:A5 C1", values: ["Yes", "No", '6" nail'] },
    { range: "D1", source: "Lists!$A$1:$A$9" },
  ]);
});

test("a workbook has its document properties", async () => {
  expect((await readFirstSheet(xlsxWithExtras())).workbook.properties).toEqual({
    title: "Stock list",
    author: "Ines",
    created: "2021-03-04T17:30:15Z",
    application: "Microsoft Excel",
    company: "Oban Chandlers",
  });
});

test.each([
  ["xl/comments1.xml", 6],
  ["xl/threads1.xml", 6],
  ["xl/people.xml", 7],
  [DRAWING, 4],
  ["xl/chart1.xml", 6],
  ["xl/controls.vml", 6],
  ["xl/worksheets/_rels/sheet1.xml.rels", 0],
  ["xl/styles.xml", 7],
  ["docProps/core.xml", 7],
])("damage to %s is a warning, and leaves the cells and %i annotations", async (part, count) => {
  const { sheet, warnings } = await readFirstSheet(xlsxWithExtras({ [part]: '<a><b c="<d></a>' }));
  expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(["DAMAGED_PART"]));
  expect(sheet.cell("C3").value).toBe(2);
  expect(sheet.annotations).toHaveLength(count);
});
