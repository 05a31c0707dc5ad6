import { describe, expect, test } from "vitest";
import { bold, formatted, xlsx } from "../../fixtures/xlsx.js";
import { RowRole } from "../../src/layout/blocks.js";
import { tellingLines } from "../../src/layout/evidence/telling-lines.js";
import { Patch } from "../../src/layout/grid/patch.js";
import { dataOf } from "../../src/model/sheet.js";
import { _, outlineOf, regionsOf, sheetOf, tableOf } from "./read-layout.js";

describe("empty columns", () => {
  const twoTables = [
    ["Fruit", "Crates", _, "Driver", "Trips"],
    ["Plum", 4, _, "Okoro", 12],
    ["Pear", 9, _, "Amari", 31],
  ];

  test("are a gutter where the right side has labels of its own", async () => {
    expect(await outlineOf(twoTables)).toEqual(["table A1:B3 [1]", "table D1:E3 [1]"]);
  });

  test("are no gap when hidden", async () => {
    expect(await outlineOf({ rows: twoTables, hiddenColumns: [3] })).toEqual(["table A1:E3 [1]"]);
  });

  test("only space out figures that share their row labels", async () => {
    const rows = [
      ["Route", _, "Out", "Back", _, "Share", "Change"],
      ["Oban", _, 12, 14, _, 0.07, 0.08],
      ["Mull", _, 31, 30, _, 0.09, 0.09],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:G3 [1]"]);
  });

  test("do not part sections from the rows under them", async () => {
    const rows = [[_, _, "Item", "Cost"], ["Tools"], [_, _, "Awl", 4], ["Parts"], [_, _, "Hinge", 18]];
    expect(await outlineOf(rows)).toEqual(["table A1:D5 [1]"]);
  });

  test("are a gutter where one side's header is level with the other's figures", async () => {
    const rows = [
      ["Port", "Cod"],
      ["Oban", 12, _, "Depth", "Tonnes"],
      ["Mull", 31, _, 10, 600],
      ["Wick", 44, _, 20, 450],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:B4 [1]", "table D2:E4 [2]"]);
  });

  test("part a table from a note in the margin", async () => {
    const rows = [
      ["Port", "Cod"],
      ["Oban", 12, _, "check with Amari"],
      ["Mull", 31],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:B3 [1]"]);
  });

  test("part a table from the sentences on its left, of which the first is its title", async () => {
    const rows = [
      ["Landings rose in every port."],
      [_, _, "Port", "Cod"],
      ["Source: Harbour office", _, "Oban", 12],
      [_, _, "Mull", 31],
    ];
    expect(await regionsOf(rows)).toMatchObject([
      { range: "C2:D4", title: "Landings rose in every port." },
      { kind: "text", range: "A3" },
    ]);
  });
});

describe("a new table", () => {
  const fruit = [
    ["Fruit", "Crates", "Boxes"],
    ["Plum", 4, 7],
    ["Pear", 9, 2],
  ];

  test("starts after a gap at a line that heads its values", async () => {
    const rows = [...fruit, [], ["Driver", "Trips", "Hours"], ["Okoro", 12, 31]];
    expect(await outlineOf(rows)).toEqual(["table A1:C3 [1]", "table A5:C6 [5]"]);
  });

  test("starts with no gap at a bold header, or at periods", async () => {
    const rows = [
      ...fruit,
      [bold("Driver"), bold("Trips"), bold("Hours")],
      ["Okoro", 12, 31],
      ["Amari", 8, 19],
      ["Port", 2023, 2024],
      ["Oban", 410, 432],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:C3 [1]", "table A4:C6 [4]", "table A7:C8 [7]"]);
  });

  test("does not start at a record with remarks for values", async () => {
    const rows = [...fruit, ["Fig", "late", "lost"], ["Lime", 5, 1], [], ["Kiwi", "none", "none"], ["Date", 3, 8]];
    expect(await outlineOf(rows)).toEqual(["table A1:C8 [1]"]);
  });

  test("does not start at a label over one new column", async () => {
    const rows = [
      ["Port", "Cod", "Ling", "Hake", "Sole"],
      ["Oban", 12, 14, 11, 3],
      [],
      [_, _, _, _, _, "Berths", "Cranes"],
      ["Mull", 31, 30, 28, 9, 4, 1],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:G5 [1]"]);
  });

  test("does not start where records go on after a long gap", async () => {
    const rows = [...fruit, ...Array.from({ length: 40 }, () => []), ["Fig", 2, 6]];
    expect(await outlineOf(rows)).toEqual(["table A1:C44 [1]"]);
  });

  test("does not start at a header that is repeated word for word", async () => {
    const { rect, body } = await tableOf([...fruit, fruit[0], ["Fig", 2, 6]]);
    expect(rect.bottom).toBe(5);
    expect([...body.roles]).toEqual([RowRole.Data, RowRole.Data, RowRole.RepeatedHeader, RowRole.Data]);
  });

  test("starts at the same header under a title of its own", async () => {
    const rows = [["May"], ...fruit, [], ["June"], ...fruit];
    expect(await regionsOf(rows)).toMatchObject([
      { range: "A2:C4", title: "May" },
      { range: "A7:C9", title: "June" },
    ]);
  });

  test("does not start after a hidden empty row", async () => {
    expect(await outlineOf([...fruit, [], ...fruit])).toHaveLength(2);
    expect(await outlineOf({ rows: [...fruit, [], ...fruit], hiddenRows: [4] })).toEqual(["table A1:C7 [1]"]);
  });

  test("is found far down a long table", async () => {
    const many = Array.from({ length: 300 }, (_cell, at) => [`Lot ${at}`, at + 10, 7]);
    const rows = [fruit[0], ...many, fruit[0], ...many, ["Port", 2023, 2024], ["Oban", 410, 432]];
    expect(await outlineOf(rows)).toEqual(["table A1:C602 [1]", "table A603:C604 [603]"]);
    expect((await tableOf(rows)).body.roles[300]).toBe(RowRole.RepeatedHeader);
  });
});

describe("another block", () => {
  const wide = [
    ["Item", "Jan", "Feb", "Mar"],
    ["Wages", 150, 150, 162],
    ["Power", 140, 135, 120],
  ];

  test("starts where words stand in the columns of figures", async () => {
    expect(await outlineOf([...wide, [], ["Checked:", "Okoro"], ["Passed:", "Amari"], ["Copies:", 3]])).toEqual([
      "table A1:D3 [1]",
      "form A5:B7",
    ]);
  });

  test("starts at settings in another format, but not at a short row", async () => {
    const settings = [
      ["Inflation", formatted(0.03, "0%")],
      ["Berths let", formatted(0.85, "0%")],
    ];
    expect(await outlineOf([...wide, [], ...settings])).toEqual(["table A1:D3 [1]", "form A5:B6"]);
    expect(await outlineOf([...wide, [], ["Rent", 90]])).toEqual(["table A1:D5 [1]"]);
  });
});

test("declared tables are kept apart though they touch, and whole though they have gaps", async () => {
  const rows = [["Port", "Cod", "Van", "Trips"], ["Oban", 12, "V2", 4], [], ["Mull", "Closed", "V7", 9]];
  const tables = [
    { name: "Ports", range: "A1:B4", columns: ["Port", "Cod"] },
    { name: "Vans", range: "C1:D4", columns: ["Van", "Trips"] },
  ];
  expect(await regionsOf({ rows, tables })).toMatchObject([
    { name: "Ports", range: "A1:B4", confidence: 1 },
    { name: "Vans", range: "C1:D4" },
  ]);
});

test("thousands of small tables are each found", async () => {
  const table = (at: number) => [["Part", "Count"], ["Hinge", at], ["Latch", 7], []];
  expect(await regionsOf(Array.from({ length: 1000 }, (_cell, at) => table(at)).flat())).toHaveLength(1000);
});

test("a pivot table is one table, whatever its rows look like", async () => {
  const rows = [
    ["Port", "Cod", "Ling"],
    ["Oban", 12, 4],
    ["Mull", 31, 9],
    [],
    ["Van", "Trips", "Miles"],
    ["Red", 4, 80],
    ["Blue", 9, 75],
  ];
  const parts = { "xl/pivot.xml": '<pivotTableDefinition><location ref="A1:C7"/></pivotTableDefinition>' };
  expect(await outlineOf(rows)).toHaveLength(2);
  expect(await outlineOf(xlsx({ rows, related: [["pivotTable", "../pivot.xml"]] }, { parts }))).toEqual([
    "table A1:C7 [1]",
  ]);
});

test("the first section of a table with no header is no title, though a remark stands beside a record", async () => {
  const rows = [
    ["Assets"],
    ["Cash", 5200, "late"],
    ["Stock", 1875],
    ["Total", 7075],
    [],
    ["Debts"],
    ["Loan", 4000],
    ["Tax", 90],
    ["Total", 4090],
  ];
  expect(await regionsOf([["Balance sheet"], [], ...rows])).toMatchObject([
    { title: "Balance sheet", sectionRows: [3, 8] },
  ]);
});

test("a marked table may lie under a merge that reaches down from another", async () => {
  const rows = [["Port", "Cod"], ["Oban", 12], ["Mull", 31], ["Wick", 9], ["Van"], ["Red"]];
  const layout = { sheets: { Sheet1: { tables: [{ range: "A5:A6", headerRows: [5] }] } } };
  expect(await outlineOf({ rows, merges: ["B4:B6"] }, { layout })).toEqual(["table A1:B4 [1]", "table A5:A6 [5]"]);
});

test("a long table whose groups are labelled once is one table, and its middle is not measured", async () => {
  const records = Array.from({ length: 9000 }, (_cell, at) => [at % 2 ? _ : `Quay ${at}`, `Lot ${at}`, at, 7]);
  const rows = [["Group", "Item", "Count", "Price"], ...records];
  expect(await outlineOf(rows)).toEqual(["table A1:D9001 [1]"]);
  expect(tellingLines(Patch.of(dataOf(await sheetOf(rows)))).length).toBeLessThan(2100);
});
