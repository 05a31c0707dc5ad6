import { describe, expect, test } from "vitest";
import { bold, date, formula, xlsx } from "../../fixtures/xlsx.js";
import { toMarkdown } from "../../src/index.js";
import { _, outlineOf, parentsOf, regionsOf } from "./read-layout.js";

const band = (value) => ({ value, bold: true, fill: "DDEEFF" });
const header = ["Line", "Amount"].map(bold);
const boldRow = (label, text, value) => [bold(label), { ...formula(text, value), bold: true }];
const tableOf = async (layout) => (await regionsOf(layout)).find(({ kind }) => kind === "table");

describe("a parent", () => {
  test.each(["Gross profit", "Left over", "Opening balance"])("is no bold result such as %s", async (label) => {
    const result = label === "Left over" ? boldRow(label, "B2-B3", 53) : [bold(label), bold(53)];
    expect(await parentsOf([header, ["Sales", 84], ["Goods", 31], result, ["Wages", 28], ["Rent", 4]])).toEqual({});
  });

  test("is not over a total that adds rows above it", async () => {
    const rows = [header, [bold("North")], ["Wick", 12], boldRow("Total North", "SUM(B3:B3)", 12)];
    const more = [[bold("West")], ["Oban", 31], boldRow("Total of both", "B4+B6", 43), ["Check", 0]];
    expect(await parentsOf([...rows, ...more])).toEqual({ 3: 2, 4: 2, 6: 5 });
  });

  test("that is a coloured band holds through its subtotals, and a margin goes under its profit", async () => {
    const income = [[band("Income")], ["Sales", 84], ["Goods", -31], boldRow("Gross profit", "SUM(B3:B4)", 53)];
    const rest = [[{ value: "Margin", indent: 1 }, 0.63], ["Wages", -28], [band("Assets")], ["Cash", 9]];
    expect(await parentsOf([header, ...income, ...rest])).toEqual({ 3: 2, 4: 2, 5: 2, 6: 5, 7: 2, 9: 8 });
  });

  test("is not the section before, for having a plain heading under it", async () => {
    const rows = [header, [bold("Earth")], ["Dig by hand:"], ["Trench", 18], [bold("Concrete")], ["Footings", 145]];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 4: 3, 6: 5 });
  });
});

describe("a total", () => {
  test("takes in the rows that its label is merged over", async () => {
    const rows = [
      ["Team", "Kind", "April"].map(bold),
      ["East", "Plan", 1200],
      [_, "Actual", 1150],
      ["West", "Plan", 800],
      [_, "Actual", 790],
      ["Total", "Plan", 2000].map(bold),
      [_, bold("Actual"), bold(1940)],
    ];
    expect((await tableOf({ rows, merges: ["A2:A3", "A4:A5", "A6:A7"] })).totalRows).toEqual([6, 7]);
  });

  test("that opens a merged group leaves the group's rows records", async () => {
    const rows = [
      ["Port", "Crew", "Count"].map(bold),
      ["Wick", "Deck", 12],
      ["Oban", "Total", 43].map(bold),
      [_, "Deck", 31],
      [_, "Engine", 12],
    ];
    expect((await tableOf({ rows, merges: ["A3:A5"] })).totalRows).toEqual([3]);
  });

  test("takes in a discount and a tax that have their rates beside them", async () => {
    const rows = [
      ["No", "Item", "Qty", "Price", "Amount"].map(bold),
      [1, "Desk", 4, 720, 2880],
      [_, "incl. delivery"],
      [2, "Lamp", 4, 30, 120],
      [_, _, _, "Subtotal", formula("SUM(E2:E4)", 3000)],
      [_, _, "Discount", 0.1, -300],
      [_, _, "VAT", 0.2, 540],
      [_, _, _, bold("Total"), formula("SUM(E5:E7)", 3240)],
    ];
    expect(await tableOf(rows)).toMatchObject({ totalRows: [5, 6, 7, 8], sectionRows: [] });
  });
});

test("each price grid has its own quantities for a header", async () => {
  const grid = (title, quantities) => [
    [bold(title)],
    ["Copies", ...quantities].map(band),
    ["Matt", 12, 18, 26],
    ["Gloss", 16, 24, 33],
  ];
  const rows = [...grid("Standard", [100, 250, 500]), [], ...grid("Premium", [50, 100, 250])];
  expect(await outlineOf(rows)).toEqual(["table A2:D4 [2]", "table A7:D9 [7]"]);
});

test("a section of results in words stays in its table", async () => {
  const rows = [
    ["Test", "Result", "Units", "Range"].map(band),
    [band("Lipids")],
    ["HDL", 1.2, "mmol/L", ">1.0"],
    ["LDL", 3.9, "mmol/L", "<3.0"],
    [band("Serology")],
    ["Hepatitis B", "Negative", _, "Negative"],
    ["HIV", "Clear", _, "Clear"],
    [band("Liver")],
    ["ALT", 32, "U/L", "7-56"],
    ["Albumin", 42, "g/L", "35-50"],
  ];
  expect(await outlineOf(rows)).toEqual(["table A1:D10 [1]"]);
});

test("a bold weekend without hours is a record", async () => {
  const day = (name, at, ...rest) => [name, date(`2025-03-0${at}`), ...rest];
  const weekend = [bold("Sa"), { ...date("2025-03-08"), bold: true }];
  const rows = [["Day", "Date", "Hours"].map(bold), day("Sa", 1, 8), day("Fr", 7, 5.5), weekend, day("Su", 9, 3)];
  expect((await tableOf(rows)).sectionRows).toEqual([]);
});

test("a parent stays in the header where the columns left of the labels have another", async () => {
  const rows = [
    [bold("This month"), _, bold("Account"), bold("Year to date")],
    ["Actual", "Plan", _, "Actual", "Plan"].map((text) => text && bold(text)),
    [842, 800, "Goods", 2401, 2350],
    [123, 140, "Services", 398, 420],
  ];
  expect(await toMarkdown(xlsx({ rows, merges: ["A1:B1", "C1:C2", "D1:E1"] }))).toContain("| Year to date / Plan |");
});

test("a term without its definition is no section where all terms are bold", async () => {
  const terms = [["Accrual", "Booked early"], ["Amortisation"], ["Equity", "What is left"], ["Yield", "Return"]];
  const rows = [["Term", "Meaning"].map(band), ...terms.map(([term, ...rest]) => [bold(term), ...rest])];
  expect((await tableOf(rows)).sectionRows).toEqual([]);
});

test("a table of rates that formulas look up is no part of the list beside it", async () => {
  const rep = (name, sales, row) => [name, sales, formula(`LOOKUP(B${row},$E$2:$F$3)`, 0.05)];
  const rows = [
    ["Rep", "Sales", "Rate", _, "From", "Rate"].map((text) => text && bold(text)),
    [...rep("Ann", 42_000, 2), _, 0, 0.03],
    [...rep("Bob", 38_000, 3), _, 20_000, 0.05],
    rep("Cy", 61_000, 4),
    rep("Di", 25_000, 5),
  ];
  expect(await outlineOf(rows)).toEqual(["table A1:C5 [1]", "table E1:F3 [1]"]);
});
