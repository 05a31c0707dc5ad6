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
    { address: "C3", value: 11, text: "11", expected: "B3*2" },
    { address: "C6", value: 6, text: "6", formula: "B5*2", expected: "B6*2" },
  ]);
  expect(patterns[0]).toMatchObject({ ranges: ["C2", "C4:C5", "C7:C8"], count: 5 });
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
