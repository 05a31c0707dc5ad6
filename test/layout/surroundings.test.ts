import { describe, expect, test } from "vitest";
import { bold, date, formatted, formula } from "../../fixtures/xlsx.js";
import { _, outlineOf, regionsOf } from "./read-layout.js";

const table = [
  ["Port", "Cod", "Ling"],
  ["Oban", 12, 14],
  ["Mull", 31, 30],
];
const gap = (length: number) => Array.from({ length }, () => []);

describe("loose lines", () => {
  test("between two tables are the notes of one and the titles of the other", async () => {
    const rows = [
      ["Landings"],
      ...table,
      ["* Estimated."],
      [],
      ["Freight"],
      ["(tonnes)"],
      ...table,
      [],
      ["Source:", "Harbour office"],
    ];
    expect(await regionsOf(rows)).toMatchObject([
      { range: "A2:C4", title: "Landings", notes: ["* Estimated."] },
      { range: "A9:C11", title: "Freight", subtitles: ["(tonnes)"], notes: ["Source: Harbour office"] },
    ]);
  });

  test("with no gap between are told apart by their looks", async () => {
    expect(await regionsOf([...table, ["Source: Harbour office"], [bold("Freight")], ...table])).toMatchObject([
      { notes: ["Source: Harbour office"] },
      { title: "Freight" },
    ]);
  });

  test("around a chart are the title and notes of the data under it", async () => {
    expect(await regionsOf([["Landings"], ...gap(15), ["Source: Harbour office"], [], ...table])).toMatchObject([
      { title: "Landings", subtitles: [], notes: ["Source: Harbour office"] },
    ]);
  });

  test("in a long introduction are text, and only the last paragraph is a title", async () => {
    const introduction = Array.from({ length: 9 }, (_cell, at) => [`Rule ${at} of the count is set out here.`]);
    expect(await regionsOf([...introduction, [], ["Landings"], ...table])).toMatchObject([
      { kind: "text", range: "A1:A9" },
      { kind: "table", title: "Landings" },
    ]);
  });

  test("far from any table are text", async () => {
    expect(await outlineOf([...table, ...gap(50), ["solver state"]])).toEqual(["table A1:C3 [1]", "text A54"]);
  });

  test("under a bold heading are text if they are sentences", async () => {
    expect(await outlineOf([[bold("Read me")], ["Fill in the blue cells."], ["Send it by Friday."]])).toEqual([
      "text A1:A3",
    ]);
  });
});

describe("pairs are a form", () => {
  test.each([
    ["colons", ["Model:", "KX-40"], ["Flow rate:", "12 l/s"], ["Inspected:", date("2024-05-06")]],
    ["bold labels", [bold("Model"), "KX-40"], [bold("Colour"), "Red"], [bold("Maker"), "Kestrel"]],
    ["values of different kinds", ["Years", 4], ["Rate", formatted(0.05, "0%")], ["Start", date("2024-05-06")]],
  ])("if they have %s", async (_name, ...rows) => {
    expect(await outlineOf(rows)).toEqual(["form A1:B3"]);
  });

  test("but not if their values are all of a kind", async () => {
    const rows = [
      ["Oban", 12],
      ["Mull", 31],
      ["Wick", 9],
      ["Leith", 44],
    ];
    expect(await outlineOf(rows)).toEqual(["table A1:B4 []"]);
  });
});

describe("a region", () => {
  test("is surer with a header that stands out than with none", async () => {
    const [[headed], [bare]] = await Promise.all([regionsOf(table), regionsOf(table.slice(1))]);
    expect(headed.confidence).toBeGreaterThan(bare.confidence);
  });

  test("is data if most of its values are typed, and outputs if it only reads another sheet", async () => {
    const ledger = [
      ["Item", "Count", "Price", "Amount"],
      ["Rope", 4, 3, formula("B2*C2", 12)],
    ];
    const summary = [
      ["Item", "Amount"],
      ["Rope", formula("Ledger!D2", 12)],
      [_, formula("SUM(Ledger!D2:D9)", 12)],
    ];
    expect((await regionsOf(ledger))[0].role).toBe("data");
    expect((await regionsOf(summary))[0].role).toBe("outputs");
  });
});
