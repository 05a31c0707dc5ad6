import fc from "fast-check";
import { expect, test } from "vitest";
import { namedLists } from "../../fixtures/layouts/plain-lists.js";
import { _, outlineOf, regionsOf } from "./read-layout.js";

const csv = (text: string) => new TextEncoder().encode(text);

test.each([
  ["one column of words", "Port\nOban\nMull\n", "table A1:A3 [1]"],
  ["one column of figures", "Count\n4\n9\n", "table A1:A3 [1]"],
  ["one column of sentences", "review\nIt came late. The box was wet.\nFine and cheap.\n", "table A1:A3 [1]"],
  ["one column with an empty row", "Port\nOban\n\nMull\n", "table A1:A4 [1]"],
  ["two columns of words", "Name,Role\nOkoro,Pilot\nAmari,Clerk\n", "table A1:B3 [1]"],
  ["two columns of mixed values", "key,value\nrate,4\nmode,fast\nsince,2024-05-06\n", "table A1:B4 [1]"],
  ["a header and one row", "Name,Age\nOkoro,41\n", "table A1:B2 [1]"],
  ["a header and one row of words", "Name,Role\nOkoro,Pilot\n", "table A1:B2 [1]"],
  ["a header alone", "Name,Role\n", "table A1:B1 [1]"],
  ["small numbers", "a,b,c,d\n1,2,3,4\n5,6,7,8\n", "table A1:D3 [1]"],
  ["an empty corner", ",Amount\nRent,500\nPower,80\n", "table A1:B3 [1]"],
  ["a title line", "Depot stock\nPart,Count\nHinge,18\nLatch,7\n", "table A2:B4 [2]"],
  ["empty rows", "Part,Count\n\nHinge,18\n\n\n\nLatch,7\n", "table A1:B7 [1]"],
  ["empty rows among words", "Name,Role\nOkoro,Pilot\n\n\nAmari,Clerk\nSato,Rigger\n", "table A1:B6 [1]"],
  ["an empty column", "Part,,Count\nHinge,,18\nLatch,,7\n", "table A1:C3 [1]"],
  ["a totals row after a gap", "Part,Count\nHinge,18\nLatch,7\n\nTotal,25\n", "table A1:B5 [1]"],
  ["a last row with only its label", "Part,Count\nHinge,18\nLatch,7\nBolt,\n", "table A1:B4 [1]"],
  ["a word among the figures", "Name,Score\nOkoro,absent\nAmari,7\nSato,ill\nLind,9\nRoy,4\n", "table A1:B6 [1]"],
  ["an amount like a year after a gap", "Item,Cost\nTea,14\n\nRent,1975\nPower,80\n", "table A1:B5 [1]"],
  ["no header", "Hinge,18,4\nLatch,7,2\nBolt,240,9\n", "table A1:C3 []"],
])("a CSV with %s is one table", async (_name, text, outline) => {
  expect(await outlineOf(csv(text))).toEqual([outline]);
});

test("numbers stored as text are figures", async () => {
  const rows = [
    [_, "Landed"],
    ["Port", "Cod", "Ling"],
    ["Oban", "1,204", "(7.5%)"],
    ["Mull", "31", "–"],
  ];
  expect(await outlineOf(rows)).toEqual(["table A1:C4 [1,2]"]);
});

test("amounts near 2000 are no years, and 1, 2, 3 is no sum", async () => {
  const rows = [
    ["Rent", 2000, 2000],
    ["Tea", 1, 14],
    ["Milk", 2, 9],
    ["Soap", 3, 5],
  ];
  expect(await regionsOf(rows)).toMatchObject([{ headerRows: [], totalRows: [] }]);
});

test("any list of records under a row of names is one table with that header", async () => {
  await fc.assert(
    fc.asyncProperty(namedLists, async ({ rows, outline }) => {
      expect(await outlineOf(rows)).toEqual(outline);
    }),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 300) },
  );
}, 60_000);
