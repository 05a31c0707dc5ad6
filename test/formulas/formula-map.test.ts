import { expect, test } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { bold, formula as f, xlsx } from "../../fixtures/xlsx.js";
import { relationships } from "../../fixtures/xlsx-package.js";
import { mapFormulas } from "../../src/index.js";
import { edited } from "./results.js";

test("patterns have their ranges and counts, and an opening balance or a total breaks none", async () => {
  const [orders] = (await mapFormulas(formulaModel(), { sheets: "Orders" })).sheets;
  expect(orders).toMatchObject({ sheet: "Orders", formulaCount: 14, breaks: [] });
  expect(orders.patterns.map(({ ranges }) => ranges.join())).toEqual(["E2:E5", "F2:F5", "G2", "G3:G5", "E6:F6"]);
  expect(orders.patterns[0]).toEqual({
    formula: "B2*C2*(1-D2)",
    ranges: ["E2:E5"],
    count: 4,
    explanation: "Total = Quantity * Unit price * (1 - Discount)",
  });
});

test("a typed value or another formula breaks its column's pattern", async () => {
  const totals = [f("B2*2"), 11, f("B4*2"), f("B5*2"), f("B5*2"), f("B7*2"), f("B8*2")];
  const [{ breaks, patterns }] = (
    await mapFormulas(
      xlsx([["Item", "Qty", "Total"].map(bold), ...totals.map((total, at) => [`Item ${at}`, at, total])]),
    )
  ).sheets;
  expect(breaks).toEqual([
    { address: "C3", value: 11, text: "11", along: "column", expected: "B3*2" },
    { address: "C6", value: 6, text: "6", formula: "B5*2", along: "column", expected: "B6*2" },
  ]);
  expect(patterns[0]).toMatchObject({ ranges: ["C2", "C4:C5", "C7:C8"], count: 5 });
});

test("a cell breaks its row's pattern only between copies of it", async () => {
  const years = ["Line", 2021, 2022, 2023, 2024, 2025, 2026, "Total"].map(bold);
  const sales = ["Sales", 310, f("B2*1.1"), f("C2*1.1"), 400, f("E2*1.1"), f("F2*1.1"), f("SUM(B2:G2)")];
  const costs = ["Costs", ...[..."BCDEFG"].map((column) => f(`${column}2/2`)), f("SUM(B3:G3)")];
  const [{ breaks, patterns }] = (await mapFormulas(xlsx([years, sales, costs]))).sheets;
  expect(breaks).toEqual([{ address: "E2", value: 400, text: "400", along: "row", expected: "D2*1.1" }]);
  expect(patterns[0].explanation).toMatch(/^Sales \(most columns\) = /);
});

test("the first opening balance breaks no pattern that reads the closing one above", async () => {
  const row = (at) => [`Month ${at}`, at === 2 ? 900 : f(`C${at - 1}`), f(`B${at}-50`)];
  const book = xlsx([["Month", "Opening", "Closing"].map(bold), ...[2, 3, 4, 5, 6].map(row)]);
  expect((await mapFormulas(book)).sheets[0].breaks).toEqual([]);
});

test("volatile functions, errors and links to other workbooks are listed", async () => {
  const rows = [
    [f("Today+1", 1), { formula: "1/0", error: "#DIV/0!" }, f("[1]Prices!A1", 2)],
    [f('"NOW()"', "NOW()"), { error: "#DIV/0!" }, f("'C:\\plans\\[Old.xlsx]Q1'!B2", 3)],
  ];
  const parts = {
    "xl/externalLinks/_rels/link.xml.rels": relationships(["externalLinkPath", "file:///plans/Prices.xlsx"]),
  };
  let bytes = xlsx(rows, { names: { Today: "TODAY()" }, parts });
  bytes = edited(bytes, "xl/workbook.xml", (xml) =>
    xml.replace("</sheets>", '$&<externalReferences><externalReference r:id="link"/></externalReferences>'),
  );
  bytes = edited(bytes, "xl/_rels/workbook.xml.rels", (xml) =>
    xml.replace(
      "</Relationships>",
      '<Relationship Id="link" Type="x/externalLink" Target="externalLinks/link.xml"/>$&',
    ),
  );
  expect((await mapFormulas(bytes)).sheets[0]).toMatchObject({
    volatile: [{ function: "TODAY", ranges: ["A1"], count: 1 }],
    errors: [{ error: "#DIV/0!", ranges: ["B1:B2"], count: 2 }],
    externalLinks: [
      { workbook: "file:///plans/Prices.xlsx", ranges: ["C1"] },
      { workbook: "C:\\plans\\Old.xlsx", ranges: ["C2"] },
    ],
  });
});
