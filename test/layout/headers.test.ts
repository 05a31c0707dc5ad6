import { describe, expect, test } from "vitest";
import { bold, date } from "../../fixtures/xlsx.js";
import { _, headersOf, outlineOf, regionsOf, tableOf } from "./read-layout.js";

describe("a header's rows", () => {
  test.each([
    ["years", ["Port", 2023, 2024, 2025]],
    ["dates", ["Port", date("2024-01-31"), date("2024-02-29"), date("2024-03-31")]],
    ["spans", ["Port", "0-14", "15-64", "65+"]],
    ["a count", ["Port", 1, 2, 3]],
    ["any numbers beside an empty corner", [_, 10, 25, 50]],
  ])("may be %s", async (_name, header) => {
    expect(await outlineOf([header, ["Oban", 12, 14, 11], ["Mull", 31, 30, 28]])).toEqual(["table A1:D3 [1]"]);
  });

  test("leave out a title with a remark beside it", async () => {
    const rows = [
      ["Depot stock", _, _, "(in crates)"],
      ["Part", "Bin", "In", "Out"],
      ["Hinge", "B-4", 18, 4],
    ];
    expect(await regionsOf(rows)).toMatchObject([{ range: "A2:D3", title: "Depot stock (in crates)" }]);
  });

  test("take in a lone parent, but not a unit above it", async () => {
    const rows = [
      [_, _, "(tonnes)"],
      [_, "Landed"],
      ["Port", "Cod", "Ling"],
      ["Oban", 12, 14],
    ];
    expect(await regionsOf(rows)).toMatchObject([{ range: "A2:C4", headerRows: [2, 3], title: "(tonnes)" }]);
  });

  test("take in a unit under them, unless another unit follows", async () => {
    const rows = [
      ["Port", "Cod", "Ling"],
      [_, "tonnes"],
      ["Oban", 12, 14],
    ];
    expect(await headersOf(rows)).toEqual(["Port", "Cod / tonnes", "Ling / tonnes"]);
    expect(await regionsOf([...rows, [_, "per cent"], ["Oban", 28, 32]])).toMatchObject([
      { headerRows: [1], sectionRows: [2, 4] },
    ]);
  });

  test("take in the numbers of a printed table's columns", async () => {
    const rows = [
      ["Port", "Cod", "Ling"],
      [1, 2, 3],
      ["Oban", 12, 14],
      ["Mull", 31, 30],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:C4 [1,2]"]);
  });

  test("stop at a labelled row of words where records run across, unless the pane is frozen under it", async () => {
    const rows = [
      ["Model", "KX-40", "KX-60"],
      ["Colour", "Red", "Blue"],
      ["Weight", 12, 19],
      ["Flow", 40, 60],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:C4 [1]"]);
    expect(await outlineOf({ rows, frozenRows: 2 })).toEqual(["table A1:C4 [1,2]"]);
    expect(await outlineOf({ rows, filter: "A2:C4" })).toEqual(["table A1:C4 [1,2]"]);
  });

  test("are stacked over text too, and include the rows that their merges cover", async () => {
    const rows = [["Crew", "Shift"], [_, "From", "To"], [], ["Red", "Quay", "Yard"], ["Blue", "Yard", "Dock"]];
    const merges = ["A1:A3", "B1:C1", "B2:B3", "C2:C3"];
    expect(await outlineOf({ rows, merges })).toEqual(["table A1:C5 [1,2,3]"]);
    expect(await headersOf({ rows, merges })).toEqual(["Crew", "Shift / From", "Shift / To"]);
  });
});

describe("a column's path", () => {
  const fish = ["Port", "Cod", "Ling", "Fresh", "Frozen"];
  const record = ["Oban", 12, 14, 11, 17];
  const paths = ["Port", "Landed / Cod", "Landed / Ling", "Sold / Fresh", "Sold / Frozen"];

  test("has the parents that are merged, repeated, or followed by blanks", async () => {
    const parents = [_, "Landed", _, "Sold"];
    expect(await headersOf({ rows: [parents, fish, record], merges: ["B1:C1", "D1:E1"] })).toEqual(paths);
    expect(await headersOf([[_, "Landed", "Landed", "Sold", "Sold"], fish, record])).toEqual(paths);
    expect(await headersOf([parents, fish, record])).toEqual(paths);
  });

  test("has a parent that is centred across its columns", async () => {
    const rows = [[_, _, _, { value: "Sold", align: "centerContinuous" as const }], fish, record];
    expect(await headersOf(rows)).toEqual(["Port", "Cod", "Ling", "Sold / Fresh", "Sold / Frozen"]);
  });

  test("has a parent that was typed over the middle of repeated children", async () => {
    const rows = [
      [_, _, 2023, _, _, 2024],
      ["Port", "Cod", "Ling", "Hake", "Cod", "Ling", "Hake"],
      ["Oban", 12, 14, 11, 17, 9, 3],
    ];
    expect((await headersOf(rows)).slice(3, 5)).toEqual(["2023 / Hake", "2024 / Cod"]);
  });

  test("has a wrapped label as one element, which does not spread to the next column", async () => {
    const rows = [
      [_, _, "Unit"],
      ["Item", "Quantity", "price", "Amount"],
      ["Rope", 40, 2.5, 100],
    ];
    const { columns } = await tableOf(rows);
    expect(columns.map(({ path }) => path)).toEqual([["Item"], ["Quantity"], ["Unit price"], ["Amount"]]);
  });

  test("keeps labels apart that have a rule between them", async () => {
    const rows = [
      [_, { value: "Landed", border: "b" }],
      ["Port", "Cod"],
      ["Oban", 12],
    ];
    expect(await headersOf(rows)).toEqual(["Port", "Landed / Cod"]);
  });
});

describe("the caller's overrides", () => {
  const rows = [
    ["Stock"],
    [bold("Part"), bold("Count"), _, bold("Van"), bold("Trips")],
    ["Hinge", 18, _, "V2", 4],
    ["Latch", 7],
  ];

  test("set how many rows each header has", async () => {
    expect(await outlineOf(rows, { headerRowCount: 0 })).toEqual(["table A2:B4 []", "table D2:E3 []"]);
    expect((await outlineOf(rows, { headerRowCount: 2 }))[0]).toBe("table A2:B4 [2,3]");
  });

  test("make one table of a range", async () => {
    expect(await outlineOf(rows, { range: "A2:E4" })).toEqual(["table A2:E4 [2]"]);
    expect(await regionsOf(rows, { range: "A1:B4" })).toMatchObject([{ range: "A2:B4", title: "Stock" }]);
    expect(await outlineOf(rows, { range: "A1:B4", headerRowCount: 1 })).toEqual(["table A1:B4 [1]"]);
  });

  test("make a table of a form", async () => {
    const form = [
      ["Model:", "KX-40"],
      ["Weight:", 12],
    ];
    expect(await outlineOf(form, { headerRowCount: 0 })).toEqual(["table A1:B2 []"]);
  });
});

test("a row of currency signs that also names the row labels is header", async () => {
  const rows = [
    [_, 2023, 2024],
    ["Item", "$", "$"],
    ["Rope", 40, 44],
    ["Chain", 12, 9],
  ];
  expect(await headersOf(rows)).toEqual(["Item", "2023 / $", "2024 / $"]);
});

test("a run of facts over a much wider header is a title", async () => {
  const years = Array.from({ length: 9 }, (_cell, at) => 2016 + at);
  const rows = [
    ["Flow", "Inward", "Unit", "Tonnes"],
    [],
    ["Port", ...years],
    ["Oban", ...years.map((year) => year % 7)],
  ];
  expect(await outlineOf(rows)).toEqual(["table A3:J4 [3]"]);
});

test("a dash in a row of units is set in brackets", async () => {
  const rows = [
    ["Part", "Mass", "Count"],
    [_, "kg", "-"],
    ["Hinge", 0.2, 18],
    ["Latch", 0.1, 7],
  ];
  expect(await headersOf(rows)).toEqual(["Part", "Mass kg", "Count (-)"]);
});

test("two parents without merges are no title, though the first stands in the corner", async () => {
  const rows = [
    ["Person", _, "Work"],
    ["Name", "Town", "Hours", "Rate"],
    ["Ana", "Oban", 12, 31.5],
    ["Bo", "Mull", 8, 40],
  ];
  expect(await headersOf(rows)).toEqual(["Person / Name", "Person / Town", "Work / Hours", "Work / Rate"]);
});

test("a label merged across the value columns is their parent, and one across the whole table is its title", async () => {
  const rows = [
    [_, 2023, 2024],
    ["Fares", 410, 432],
    ["Freight", 96, 88],
  ];
  const parent = { rows: [[_, "Year ended 31 May"], ...rows], merges: ["B1:C1"] };
  expect(await outlineOf(parent)).toEqual(["table A1:C4 [1,2]"]);
  expect(await outlineOf({ rows: [["Takings"], ...rows], merges: ["A1:C1"] })).toEqual(["table A2:C4 [2]"]);
});

test("years that follow one another are a header, however plainly they are set", async () => {
  const rows = [
    ["spending", 2015, 2016],
    ["all work", 355821, 374685],
    ["by kind"],
    ["basic", 21792, 24644],
    ["applied", 56472, 61020],
  ];
  expect(await outlineOf([["funds spent"], [], ...rows])).toEqual(["table A3:C7 [3]"]);
});
