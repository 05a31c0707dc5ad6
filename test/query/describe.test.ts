import fc from "fast-check";
import { expect, test } from "vitest";
import { bold, date, formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { describe, type TableDescription } from "../../src/index.js";
import { ValueTally } from "../../src/query/profile/value-tally.js";

const quiet = { onWarning: () => {} };

async function tablesOf(book) {
  const { sheets } = await describe(book, quiet);
  return sheets.flatMap(({ regions = [] }) => regions.filter(({ kind }) => kind === "table")) as TableDescription[];
}

test("a column's profile covers its data rows, and not the total", async () => {
  const [table] = await tablesOf(
    xlsx([
      ["Port", "Landed", "Tonnes"],
      ["Oban", date("2021-03-04"), formatted(0.1, "0.00")],
      ["Wick", date("2020-01-31"), 0.2],
      ["Oban", null, "n/a"],
      [bold("Total"), null, formula("SUM(C2:C4)", 0.3)],
    ]),
  );
  expect(table).toMatchObject({ table: "Sheet1", rowCount: 3, totalRows: [5], hasSections: false });
  expect(table.columns).toMatchObject([
    { name: "Port", type: "text", count: 3, distinctCount: 2, examples: ["Oban", "Wick"] },
    { letter: "B", type: "date", count: 2, min: "2020-01-31", max: "2021-03-04" },
    { type: "number", count: 3, otherTypes: { text: 1 }, min: 0.1, max: 0.2, sum: 0.3, numberFormat: "0.00" },
  ]);
  expect(table.columns[0].commonest[0]).toEqual({ value: "Oban", count: 2 });
});

test("the commonest values are exact among more different ones than are held, even if they come last", async () => {
  const rows = Array.from({ length: 4000 }, (_, at) => [at < 3700 ? `buyer ${at}` : at < 3900 ? "Ada" : "Bo", at]);
  const [{ columns }] = await tablesOf(xlsx([["Buyer", "Number"], ...rows]));
  expect(columns[0].distinctCount).toBeUndefined();
  expect(columns[0].commonest).toEqual([
    { value: "Ada", count: 200 },
    { value: "Bo", count: 100 },
  ]);
});

test("a common value that comes before many rare ones keeps its whole count", async () => {
  const rows = Array.from({ length: 1300 }, (_, at) => [at < 100 ? "Ada" : `buyer ${at}`, at]);
  const [{ columns }] = await tablesOf(xlsx([["Buyer", "Number"], ...rows]));
  expect(columns[0].commonest).toEqual([{ value: "Ada", count: 100 }]);
});

test("a sum keeps its cents between large amounts that cancel", async () => {
  const [{ columns }] = await tablesOf(
    xlsx([
      ["Entry", "Amount"],
      ["Loan", 1_000_000_000],
      ["Fee", 0.01],
      ["Repayment", -1_000_000_000],
    ]),
  );
  expect(columns[1].sum).toBe(0.01);
});

test("a tally keeps every value above its share, with the true count", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(12), { maxLength: 200, size: "max" }), (values) => {
      const tally = new ValueTally(5);
      for (const value of values) tally.add(value);
      tally.startRecount();
      for (const value of values) tally.recount(value);
      const all = [...new Set(values)].map((value) => ({ value, count: values.filter((v) => v === value).length }));
      const frequent = all.filter(({ count }) => count > Math.max(1, values.length / 5));
      expect(tally.commonest(5)).toEqual(expect.arrayContaining(frequent));
      expect(all).toEqual(expect.arrayContaining(tally.commonest(5)));
    }),
  );
});

test("several tables on a sheet have their declared names, or numbers that no sheet has taken", async () => {
  const rows = [
    ["Fruit", "Crates", null, "Driver", "Age", null, "Van", "Seats"],
    ["Plum", 4, null, "Okoro", 31, null, "V2", 2],
    ["Pear", 9, null, "Amari", 45, null, "V7", 3],
  ];
  const book = xlsx([
    { name: "Depot", rows, tables: [{ name: "Staff", range: "D1:E3", columns: ["Driver", "Age"] }] },
    { name: "depot_1", rows: rows.map((row) => row.slice(0, 2)) },
  ]);
  expect((await tablesOf(book)).map(({ table }) => table)).toEqual(["Depot_2", "Staff", "Depot_3", "depot_1"]);
});

test("columns that SQLite could not tell apart are numbered", async () => {
  const [{ columns }] = await tablesOf(
    xlsx([
      ["Name", "NAME", "_row"],
      ["a", 1, 2],
      ["b", 3, 4],
    ]),
  );
  expect(columns.map(({ name }) => name)).toEqual(["Name", "NAME_2", "_row_2"]);
});

test("hidden sheets and defined names are listed, and without regions no cell is read", async () => {
  const book = xlsx(
    [
      { name: "Open", rows: [] },
      { name: "Shut", state: "hidden", rows: [] },
    ],
    { names: { Rate: "Open!$B$1" }, parts: { "xl/worksheets/sheet1.xml": "<worksheet><sheetData><row><c" } },
  );
  expect(await describe(book, { regions: false })).toMatchObject({
    format: "xlsx",
    hasMacros: false,
    definedNames: [{ name: "Rate", formula: "Open!$B$1" }],
    sheets: [
      { name: "Open", state: "visible" },
      { name: "Shut", state: "hidden" },
    ],
  });
  await expect(describe(book, quiet)).rejects.toMatchObject({ code: "CORRUPT_FILE" });
});
