import * as XLSX from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../../fixtures/xlsx.js";
import { xlsxWithExtras } from "../../../fixtures/xlsx-extras.js";
import { rawXlsx, SHEET_PART } from "../../../fixtures/xlsx-raw.js";
import { editWorkbook } from "../../../src/write/index.js";
import { asArrayFormula, asDynamicArray, edited, read, withSettings } from "../../formulas/results.js";

/** Edits, and reads the outcome with SheetJS, which calculates nothing. */
async function edit(source, ...operations) {
  const warnings = [];
  const { bytes, changes } = await editWorkbook(source, operations, { onWarning: (one) => warnings.push(one) });
  const book = XLSX.read(bytes);
  const cell = (address, sheet = book.SheetNames[0]) => book.Sheets[sheet][address];
  const values = (addresses, sheet?) => addresses.split(" ").map((address) => cell(address, sheet)?.v);
  const parts = unzipSync(bytes);
  return { bytes, changes, warnings, cell, values, part: (name) => parts[name] && strFromU8(parts[name]) };
}
const set = (range, value) => ({ op: "set", range: range.includes("!") ? range : `Sheet1!${range}`, value });
const setFormula = (range, text) => ({ op: "setFormula", range: `Sheet1!${range}`, formula: text });
const lines = (op, range) => ({ op, range: range.includes("!") ? range : `Sheet1!${range}` });

describe("a result that depends on a changed value", () => {
  test("is saved with its own type, whatever type it had", async () => {
    const texts = ["A1*2", 'A1&"<_"&"x0041_>"&CHAR(1)', "A1>4", "1/(A1-5)", 'IF(A1=5,"",1)'];
    const { cell, bytes, warnings } = await edit(
      xlsx([[1, ...texts.map((text) => formula(text, "old"))]]),
      set("A1", 5),
    );
    expect(["B1", "C1", "D1", "E1", "F1"].map((address) => cell(address).t)).toEqual(["n", "s", "b", "e", "s"]);
    const { value } = await read(bytes, { calculate: "never" });
    expect(["B1", "C1", "D1", "E1"].map(value)).toEqual([10, "5<_x0041_>\u0001", true, "#DIV/0!"]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ["Data!A2+Data!B1", 77],
    ["SUM(Amounts)", 10],
    ["SUM(Stock[Qty])", 10],
    ["SUM(Data!A:A)", 10],
    ['INDIRECT("Data!A"&2)', 7],
    ["OFFSET(Data!A1,1,0)", 7],
  ])("is found through %s", async (text, result) => {
    const tables = [{ name: "Stock", range: "A1:A3", columns: ["Qty"] }];
    const data = { name: "Data", rows: [["Qty", formula("A2*10", 20)], [2], [3]], tables };
    const source = xlsx([{ rows: [[formula(text, -1)]] }, data], { names: { Amounts: "Data!$A$2:$A$3" } });
    expect((await edit(source, set("Data!A2", 7))).values("A1")).toEqual([result]);
  });

  test("follows a cell that is emptied, and one that is filled", async () => {
    const source = xlsx([[4, null, formula("COUNT(A1)", 1), formula("COUNT(B1)", 0)]]);
    expect((await edit(source, set("A1", null), set("B1", 3))).values("C1 D1")).toEqual([0, 1]);
  });

  test("follows cells of only spaces", async () => {
    const source = xlsx([["x", null, " ", formula("LEN(A1)", 1), formula("LEN(B1)", 0), formula("LEN(C1)", 1)]]);
    expect((await edit(source, set("A1", "  "), set("B1", " "), set("C1", null))).values("D1 E1 F1")).toEqual([
      2, 1, 0,
    ]);
  });

  test("is saved in each cell of a shared formula, which stays shared", async () => {
    const source =
      rawXlsx(`<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="shared" si="0" ref="B1:B2">SUM(A$1:A1)</f><v>1</v></c></row>
      <row r="2"><c r="A2"><v>2</v></c><c r="B2"><f t="shared" si="0"/><v>3</v></c></row>`);
    const { values, part } = await edit(source, set("A1", 10));
    expect(values("B1 B2")).toEqual([10, 12]);
    expect(part(SHEET_PART).match(/t="shared"/g)).toHaveLength(2);
  });

  test("is saved in each cell of an array formula", async () => {
    const source = asArrayFormula(
      xlsx([
        [1, formula("A1:A2*2", 2)],
        [2, 4],
      ]),
      "B1:B2",
    );
    expect((await edit(source, set("A2", 9))).values("B1 B2")).toEqual([2, 18]);
  });

  test("grows and shrinks where it spills", async () => {
    const source = asDynamicArray(
      xlsx([
        [2, formula("SEQUENCE(A1)", 1), formula("SUM(B:B)", 3)],
        [null, 2],
      ]),
      "B1:B2",
    );
    const longer = await edit(source, set("A1", 3));
    expect([...longer.values("B1 B2 B3 C1"), longer.cell("B1").F]).toEqual([1, 2, 3, 6, "B1:B3"]);
    expect((await edit(longer.bytes, set("A1", 1))).values("B1 B2 B3 C1")).toEqual([1, undefined, undefined, 1]);
  });

  test("is saved in a data table, and in what reads that", async () => {
    const grid = [
      [2, 3, 1],
      [formula("A1*B1+C1", 7), 10, 20],
      [5, 51, 101, formula("B3+C3", 152)],
    ];
    const source = edited(xlsx(grid), SHEET_PART, (xml) =>
      xml.replace(/<c r="B3"[^>]*>/, '$&<f t="dataTable" ref="B3:C3" dt2D="1" dtr="1" r1="A1" r2="B1"/>'),
    );
    const { values, part } = await edit(source, set("C1", 2));
    expect(values("A2 B3 C3 D3")).toEqual([8, 52, 102, 154]);
    expect(part(SHEET_PART)).toContain('t="dataTable"');
    const outOfDate = edited(source, SHEET_PART, (xml) => xml.replace(">101<", ">99<"));
    expect((await edit(outOfDate, set("F1", 2))).values("C3")).toEqual([99]);
    const feedsItself = edited(source, SHEET_PART, (xml) => xml.replace(/<c r="C2"[^>]*>/, "$&<f>A1*10</f>"));
    expect((await edit(feedsItself, set("C1", 2))).values("B3 C3 D3")).toEqual([52, undefined, undefined]);
  });

  test("is taken away where it is declined, with all that follows from it, and the caller is told", async () => {
    const { values, warnings, part } = await edit(
      xlsx([[1, formula("QUOTE(A1)", 8), formula("B1+1", 9)]]),
      set("A1", 2),
    );
    expect(values("B1 C1")).toEqual([undefined, undefined]);
    expect(part(SHEET_PART)).toContain("<f>QUOTE(A1)</f></c>");
    expect(warnings).toMatchObject([
      { code: "UNCALCULATED_FORMULA", sheet: "Sheet1", range: "B1", message: expect.stringContaining("B1, C1") },
    ]);
  });
});

test("any other result stays as saved, even one that is volatile, declined, wrong or empty", async () => {
  const others = [formula("RAND()", 0.25), formula("TODAY()", 45_000), formula("QUOTE(2)", 0), formula("1+1", 3)];
  const source = xlsx([[1, formula("A1", 1), ...others, formula('IF(TODAY()>0,"",1)', "")]]);
  const first = await edit(source, set("A1", 2));
  const { values, warnings, changes } = await edit(first.bytes, set("A1", 3));
  expect(values("B1 C1 D1 E1 F1 G1")).toEqual([3, 0.25, 45_000, 0, 3, ""]);
  expect([...first.warnings, ...warnings]).toEqual([]);
  expect(changes.flatMap(({ cells }) => cells.map((cell) => cell.new.address))).toEqual(["A1", "B1"]);
});

test("placeholders and missing results give way to real ones", async () => {
  const source = withSettings(xlsx([[1, 4, formula("B1*2", 0), formula("B1*3")]]), 'fullCalcOnLoad="1"');
  expect((await edit(source, set("A1", 2))).values("C1 D1")).toEqual([8, 12]);
});

describe("a new formula", () => {
  test("gets its own result, and passes it on", async () => {
    const source = xlsx([[1, 2, formula("B1*2", 4)]]);
    expect((await edit(source, setFormula("B1", "=A1+10"))).values("B1 C1")).toEqual([11, 22]);
  });

  test("is calculated even where the cell had the same one", async () => {
    expect((await edit(xlsx([[formula("1+1", 3)]]), setFormula("A1", "=1+1"))).values("A1")).toEqual([2]);
  });

  test("spills", async () => {
    const { values, cell } = await edit(xlsx([[3], [1], [2]]), setFormula("B1", "=SORT(A1:A3)"));
    expect([...values("B1 B2 B3"), cell("B1").F]).toEqual([1, 2, 3, "B1:B3"]);
  });

  test("has no result if it closes a circle", async () => {
    const { values, warnings } = await edit(xlsx([[1, formula("A1", 1)]]), setFormula("A1", "=B1"));
    expect(values("A1 B1")).toEqual([undefined, undefined]);
    expect(warnings[0].message).toContain("circular");
  });
});

describe("moved cells", () => {
  const reading = (text) => xlsx([{ rows: [[1], [2], [3]] }, { name: "Out", rows: [[], [formula(text, -1)]] }]);

  test.each([
    ["insertRows", "2:2", "ROW(Sheet1!A3)", 4],
    ["insertRows", "Out!1:1", "ROW()", 3],
    ["insertRows", "Out!1:1", "Sheet1!A1:A3", 3],
    ["insertRows", "2:2", "COUNTBLANK(Sheet1!A1:A3)", 1],
    ["insertRows", "1:1", "MATCH(3,Sheet1!A:A,0)", 4],
    ["insertRows", "2:2", 'INDIRECT("Sheet1!A3")', 2],
    ["insertRows", "2:2", "OFFSET(Sheet1!A1,2,0)", 2],
    ["insertColumns", "A:A", "COLUMN(Sheet1!A1)", 2],
    ["deleteRows", "3:3", "SUM(Sheet1!A1:A3)", 3],
    ["deleteRows", "1:1", "SUM(Sheet1!A:A)", 5],
    ["deleteRows", "2:2", "ISERROR(Sheet1!A2)", true],
    ["insertRows", "1:1", "SUM(Sheet1!A1:A3)", -1],
    ["deleteRows", "1:1", "QUOTE(Sheet1!A2:A3)", -1],
  ])("%s at %s leaves %s with %s", async (op, range, text, result) => {
    const { values } = await edit(reading(text), lines(op, range));
    expect(values(range.startsWith("Out") ? "A3" : "A2", "Out")).toEqual([result]);
  });

  test("a declined formula keeps its result if the sum that it reads stays the same", async () => {
    const source = xlsx([[1], [2], [formula("SUM(A1:A2)", 3), formula("QUOTE(A3)", 7)]]);
    expect((await edit(source, lines("insertRows", "2:2"))).values("A4 B4")).toEqual([3, 7]);
    expect((await edit(source, lines("deleteRows", "2:2"))).values("A2 B2")).toEqual([1, undefined]);
  });

  test("copies of a reference to another workbook keep their results when a row parts them", async () => {
    const source = xlsx([[formula("[1]Prices!B1", 5)], [formula("[1]Prices!B2", 6)]]);
    expect((await edit(source, lines("insertRows", "2:2"))).values("A1 A3")).toEqual([5, 6]);
  });

  test("a subtotal follows the rows that are hidden", async () => {
    const source = xlsx([[1], [2], [formula("SUBTOTAL(109,A1:A2)", 3), formula("SUM(A1:A2)", -1)]]);
    expect((await edit(source, lines("hide", "2:2"))).values("A3 B3")).toEqual([1, -1]);
  });

  test("a renamed or copied sheet keeps its results, and a deleted one leaves #REF!", async () => {
    const source = reading("Sheet1!A1");
    const moved = await edit(
      source,
      { op: "renameSheet", sheet: "Sheet1", name: "In" },
      { op: "copySheet", sheet: "Out", name: "Copy" },
    );
    expect([...moved.values("A2", "Out"), ...moved.values("A2", "Copy")]).toEqual([-1, -1]);
    expect((await edit(source, { op: "deleteSheet", sheet: "Sheet1" })).cell("A2", "Out").w).toBe("#REF!");
  });
});

test("Excel is asked to calculate, even in manual mode, and its chain lists just the formulas", async () => {
  const source = withSettings(xlsx([[1, formula("A1", 1), formula("A1", 1)]]), 'calcMode="manual"');
  const first = await edit(source, set("B1", 2));
  expect(first.part("xl/workbook.xml")).toMatch(/<calcPr calcMode="manual" fullCalcOnLoad="1"/);
  expect(first.part("xl/calcChain.xml").match(/<c [^>]*>/g)).toEqual(['<c r="C1" i="1"/>']);
  expect(first.part("[Content_Types].xml")).toContain("/xl/calcChain.xml");
  const { part } = await edit(first.bytes, set("C1", 2));
  expect(part("xl/calcChain.xml")).toBeUndefined();
  expect(part("[Content_Types].xml") + part("xl/_rels/workbook.xml.rels")).not.toContain("calcChain");
});

test("a chart's saved points follow the cells, and those of other cells stay", async () => {
  const { part } = await edit(xlsxWithExtras(), set("B3", 70), set("B1", "Sold & gone"));
  const chart = part("xl/chart1.xml");
  expect(chart).toContain(
    '<c:numCache><c:ptCount val="2"/><c:pt idx="0"><c:v>4</c:v></c:pt><c:pt idx="1"><c:v>70</c:v>',
  );
  expect(chart).toContain("<c:v>Sold &amp; gone</c:v>");
  expect(chart).toContain("<c:numRef><c:f>Sheet1!$C$2:$C$3</c:f></c:numRef>");
});

test("a new chart has its points, and so has a series of several ranges", async () => {
  const chart = { op: "chart", type: "column", range: "Sheet1!A1:B3" };
  const added = await edit(
    xlsx([
      ["Item", "Sold"],
      ["Rope", 4],
      ["Lamp", formula("B2*2", 8)],
    ]),
    chart,
  );
  expect(added.part("xl/charts/chart1.xml")).toMatch(/<c:v>Lamp<.*<c:v>4<.*<c:v>8</s);
  const source = edited(added.bytes, "xl/charts/chart1.xml", (xml) =>
    xml.replace(/>[^>]*B\$2:\$B\$3</, ">(Sheet1!B3,Sheet1!B2)<"),
  );
  expect((await edit(source, set("B2", 5))).part("xl/charts/chart1.xml")).toMatch(/<c:v>10<.*<c:v>5</s);
});

test("a pivot table whose source changed is marked to be refreshed, with a warning", async () => {
  const name = "xl/pivotCache/pivotCacheDefinition1.xml";
  const cache =
    '<pivotCacheDefinition><cacheSource><worksheetSource ref="A1:A2" sheet="Sheet1"/></cacheSource></pivotCacheDefinition>';
  const source = xlsx([["Qty"], [1]], { parts: { [name]: cache } });
  const inside = await edit(source, set("A2", 2));
  expect(inside.part(name)).toContain('refreshOnLoad="1"');
  expect(inside.warnings).toMatchObject([{ code: "OUTDATED_PIVOT_TABLE" }]);
  const outside = await edit(source, set("B2", 2));
  expect([outside.part(name), outside.warnings]).toEqual([cache, []]);
});

test("a signed workbook gets a warning", async () => {
  const { warnings } = await edit(xlsx([[1]], { parts: { "_xmlsignatures/sig1.xml": "<Signature/>" } }), set("A1", 2));
  expect(warnings).toMatchObject([{ code: "BROKEN_SIGNATURE" }]);
});
