import { describe, expect, test } from "vitest";
import { bold, formula } from "../../fixtures/xlsx.js";
import { RowRole } from "../../src/layout/blocks.js";
import { _, parentsOf, regionsOf, tableOf } from "./read-layout.js";

const header = ["Port", "Cod", "Ling"];
const inset = (value: string, indent = 1) => ({ value, indent });

describe("row labels", () => {
  test.each([
    ["one column that tells the rows apart", ["Oban", "Red", 8], ["Mull", "Blue", 9], 1],
    ["two columns where the first repeats", ["Oban", "Red", 8], ["Oban", "Blue", 9], 2],
    ["a code and its name", [101, "Oban", 8], [102, "Mull", 9], 2],
  ])("are %s", async (_name, first, second, count) => {
    expect((await tableOf([["One", "Two", "Hours"], first, second])).labelColumnCount).toBe(count);
  });
});

describe("a lone label", () => {
  test("right under a stacked header names the row labels only if it is unlike them", async () => {
    const rows = (label: string) => [
      [_, 2023, 2023, 2024],
      ["Half", "H1", "H2", "H1"],
      [label],
      ["Oban", 12, 14, 9],
      ["Mull", 31, 30, 7],
    ];
    expect((await tableOf(rows("port"))).columns[0].path).toEqual(["Half", "port"]);
    expect((await tableOf(rows("Wick"))).columns[0].path).toEqual(["Half"]);
  });

  test("heads a section where such labels open the body or recur", async () => {
    const rows = [header, ["North"], ["Wick", 12, 14], ["West"], ["Oban", 31, 30]];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 5: 4 });
  });

  test("is a record without values if it is plain and the only one", async () => {
    const rows = [header, ["Oban", 12, 14], ["Wick"], ["Mull", 31, 30]];
    expect((await regionsOf(rows))[0].sectionRows).toEqual([]);
    expect((await regionsOf(rows.with(2, [bold("Isles")])))[0].sectionRows).toEqual([3]);
  });

  test("is a note if it reads as a remark", async () => {
    const { body } = await tableOf([header, ["Oban", 12, 14], ["* Counted on 3 May."], ["Mull", 31, 30]]);
    expect([...body.roles]).toEqual([RowRole.Data, RowRole.Note, RowRole.Data]);
  });
});

test.each([
  ["its name", ["Gross profit", 60_150, 67_290]],
  ["its formula", ["Left over", formula("B2-B3", 60_150), formula("C2-C3", 67_290)]],
])("a difference is known by %s, and makes no parent of the row it was taken from", async (_name, difference) => {
  const rows = [
    ["Line", "Plan", "Actual"],
    ["Revenue", 100_250, 112_130],
    ["Costs", 40_100, 44_840],
  ];
  expect(await parentsOf([...rows, difference])).toEqual({});
  expect(await parentsOf([...rows, ["Exports", 60_150, 67_290]])).toEqual({ 3: 2, 4: 2 });
});

describe("a row sits under", () => {
  test("the row that is less indented, by style or by spaces", async () => {
    const rows = (inner: (text: string, depth?: number) => unknown) =>
      [header, ["West", 90, 70], [inner("Oban"), 12, 14], [inner("Quay", 2), 5, 4], ["North", 31, 30]] as string[][];
    expect(await parentsOf(rows(inset))).toEqual({ 3: 2, 4: 3 });
    expect(await parentsOf(rows((text, depth = 1) => "  ".repeat(depth) + text))).toEqual({ 3: 2, 4: 3 });
  });

  test("no row for one stray space", async () => {
    expect(await parentsOf([header, ["Oban", 12, 14], [" Mull", 31, 30], ["Wick", 9, 7]])).toEqual({});
  });

  test("the row above its outline group", async () => {
    const rows = [header, ["West", 90, 70], ["Oban", 12, 14], ["North", 31, 30]];
    expect(await parentsOf({ rows, levels: { 3: 1 } })).toEqual({ 3: 2 });
  });

  test("a bold row", async () => {
    const rows = [header, [bold("West"), 90, 70], ["Oban", 12, 14], [bold("North"), 31, 30], ["Wick", 9, 7]];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 5: 4 });
  });

  test("the row whose label its blank stands for", async () => {
    const rows = [
      ["Coast", "Port", "Cod"],
      ["North", "Wick", 12],
      [_, "Thurso", 31],
      ["West", "Oban", 9],
      [_, "Mull", 4],
    ];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 5: 4 });
  });

  test("both of two sections in a row, until the next such pair", async () => {
    const rows = [
      header,
      ["Scotland"],
      ["North"],
      ["Wick", 12, 14],
      ["Thurso", 3, 8],
      ["West"],
      ["Oban", 31, 30],
      ["Mull", 6, 1],
    ];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 4: 3, 5: 3, 6: 2, 7: 6, 8: 6 });
  });

  test("the row that it and its neighbours add up to", async () => {
    const rows = [header, ["Scotland", 4120, 3980], ["Oban", 3000, 2900], ["Mull", 1120, 1080], ["Wales", 570, 610]];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 4: 2 });
  });
});

describe("a total", () => {
  const parts = [header, ["Oban", 312, 414], ["Mull", 131, 130]];
  const totalsOf = async (...rows: unknown[][]) => (await regionsOf([...parts, ...rows] as string[][]))[0].totalRows;

  test("is known by its figures in any language", async () => {
    expect(await totalsOf(["Samtals", 443, 544])).toEqual([4]);
    expect(await totalsOf(["Samtals", 400, 500])).toEqual([]);
  });

  test("is known by its formula, unless each row has a running sum", async () => {
    expect(await totalsOf(["All", _, formula("SUM(C2:C3)", 1)])).toEqual([4]);
    const running = (row: number) => [`Day ${row}`, 7, formula(`SUM(C${row - 2}:C${row - 1})`, 1)];
    expect(await totalsOf(running(4), running(5), running(6))).not.toContain(5);
  });

  test("takes in the tax between an invoice's subtotal and its total", async () => {
    const items = [
      ["Item", "Qty", "Price", "Amount"],
      ["Hammer", 2, 12.5, 25],
      ["Saw", 1, 20, 20],
    ];
    const sums = [
      [_, _, "Subtotal", formula("SUM(D2:D3)", 45)],
      [_, _, "VAT", formula("D4*0.2", 9)],
      [_, _, "Total", formula("D4+D5", 54)],
    ];
    expect((await regionsOf([...items, ...sums]))[0].totalRows).toEqual([4, 5, 6]);
  });

  test("is not known by a word alone", async () => {
    expect(await totalsOf(["Total", 90, 80], ["Shell", 70, 60])).toEqual([]);
    expect(await totalsOf([bold("Total"), bold(90), bold(80)], ["Shell", 70, 60])).toEqual([4]);
  });

  test("of the whole table is under no section", async () => {
    const rows = [header, [bold("North")], parts[1], [bold("West")], parts[2], ["Total", 443, 544]];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 5: 4 });
  });

  test("is found at the end of a long table", async () => {
    const many = Array.from({ length: 2500 }, (_cell, at) => [`Lot ${at}`, 10, 7]);
    expect((await regionsOf([header, ...many, [_, 25_000, 17_500]]))[0].totalRows).toEqual([2502]);
  });
});
