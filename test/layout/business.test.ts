import { expect, test } from "vitest";
import {
  budget,
  businessSheets,
  dashboard,
  forecast,
  invoice,
  model,
  priceList,
} from "../../fixtures/layouts/business.js";
import { bold, formula, xlsx } from "../../fixtures/xlsx.js";
import { toChunks, toMarkdown, toText } from "../../src/index.js";
import { headersOf, outlineOf, parentsOf, regionsOf } from "./read-layout.js";

test.each(Object.entries(businessSheets))("the %s sheet has its regions", async (_name, sheet) => {
  expect(await outlineOf(sheet)).toEqual(sheet.outline);
});

test("a budget keeps its titles, years, sections, totals and note", async () => {
  expect((await regionsOf(budget))[0]).toMatchObject({
    title: "Harbour Trust",
    subtitles: ["Operating budget", "(in thousands)"],
    sectionRows: [8, 13],
    totalRows: [11, 17],
    notes: ["Dredging is paid by the council."],
  });
  expect(await headersOf(budget)).toEqual(["", "2024 / Plan", "2024 / Actual", "2025 / Plan", "2025 / Forecast"]);
  expect(await parentsOf(budget)).toEqual({ 9: 8, 10: 8, 11: 8, 14: 13, 15: 13, 16: 13, 17: 13 });
});

test("an invoice's line without a code is under no other line, and its sums are totals", async () => {
  expect(await parentsOf(invoice)).toEqual({});
  expect((await regionsOf(invoice))[1].totalRows).toEqual([14, 15, 16]);
});

test("a price list's wrapped headings read as one label each", async () => {
  expect(await headersOf(priceList)).toEqual(["Code", "Product", "Pack size", "List price", "Trade price"]);
});

test("each table of a dashboard has its own title", async () => {
  expect((await regionsOf(dashboard)).map(({ title }) => title)).toEqual(["Sales", "Returns", "Stock", "Open orders"]);
});

test("a model's regions have their roles from their formulas", async () => {
  expect((await regionsOf(model)).slice(1).map(({ role }) => role)).toEqual(["inputs", "calculation", "outputs"]);
});

test("roles follow defined names", async () => {
  const rows = [["Rate:", 0.05], ["Loan:", 900], [], [], ["Year", "Interest", "Owed"]];
  const years = [1, 2].map((year) => [year, formula("rate*Loan", 45), formula(`Loan+${year}*45`, 900 + year * 45)]);
  const names = { Rate: "'My loan'!$B$1", Loan: "'My loan'!$B$2" };
  const regions = await regionsOf(xlsx({ name: "My loan", rows: [...rows, ...years] }, { names }));
  expect(regions.map(({ role }) => role)).toEqual(["inputs", "outputs"]);
});

test("a remark in the margin names its row, and is in that row's chunk", async () => {
  const remark = "Note on Fuel (J6): check with Amari";
  expect((await regionsOf(forecast))[0].notes).toEqual(["check with Amari"]);
  expect(await toMarkdown(xlsx(forecast))).toContain(remark);
  const chunks = (await toChunks(xlsx(forecast), { maxRows: 1 })).filter(({ text }) => text.includes(remark));
  expect(chunks.map(({ text }) => text)).toEqual([expect.stringContaining("| Fuel | 310 |")]);
});

test("a letterhead with fields beside the address is a form", async () => {
  const rows = [
    [bold("Kestrel Marine"), null, null, bold("INVOICE")],
    ["12 Quay Street", null, "Invoice no:", "INV-1042"],
    ["Oban", null, "Terms:", "30 days"],
  ];
  expect(await toText(xlsx(rows))).toContain("Invoice no: INV-1042\nTerms: 30 days");
});

test("one heading over figures makes a table of bold labels", async () => {
  const rows = [
    [null, bold("Orders")],
    [bold("North"), 24],
    [bold("East"), 21],
    [bold("South"), 15],
  ];
  expect(await toText(xlsx(rows))).toContain("\tOrders\nNorth\t24\n");
});

test("a rule of dashes is not taken for the heading", async () => {
  const rows = [["----------"], ["Visits"], ["Channel", "Users"], ["Direct", 120], ["Email", 22]];
  expect(await toMarkdown(xlsx(rows))).toContain("### Visits\n");
});
