import { expect, test } from "vitest";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { anchored, drawing, paragraphs, shape } from "../../fixtures/xlsx-extras.js";
import { toChunks, toMarkdown, toRecords } from "../../src/index.js";
import { _, regionsOf } from "./read-layout.js";

const twoTables = [
  ["Port", "Cod", _, "Van", "Trips"],
  ["Oban", 12, _, "Red", 4],
  ["Mull", 31, _, "Blue", 9],
  ["Wick", 9],
  ["Leith", 44],
];
const report = [["Weekly report"], ["(week 19)"], [], ["Landings", _, _, "Freight"], ...twoTables];
const openingsOf = async (rows) =>
  (await toChunks(xlsx(rows), { context: "" })).map(({ text }) => text.slice(0, text.indexOf("\n\n|")));

test("lines above the tables' own titles open the chunks of each, and have no chunk of their own", async () => {
  expect(await openingsOf(report)).toEqual([
    "## Sheet1 > Weekly report > Landings\n\n(week 19)",
    "## Sheet1 > Weekly report > Freight\n\n(week 19)",
  ]);
});

test("the first table under a banner is known by its own title", async () => {
  expect((await regionsOf(report)).map(({ title }) => title)).toEqual(["", "Landings", "Freight"]);
  expect(await toRecords(xlsx(report), { table: "Landings" })).toHaveLength(4);
});

test("a sheet's only title heads each table's chunks", async () => {
  expect(await openingsOf([["Weekly report"], ["(week 19)"], [], ...twoTables])).toEqual(
    Array(2).fill("## Sheet1 > Weekly report\n\n(week 19)"),
  );
});

test("the title of an order's form heads its lines too", async () => {
  const rows = [[bold("Order 4471")], ["Buyer:", "Kestrel"], ["Terms:", "30 days"], [], ["Item", "Qty", "Price"]];
  const chunks = await toChunks(xlsx([...rows, ["Rope", 4, 18.5], ["Chain", 1, 41]]), { context: "" });
  expect(chunks.map(({ text }) => text.split("\n")[0])).toEqual(Array(2).fill("## Sheet1 > Order 4471"));
});

test("a title with its unit under a gap does not head a table that has a title of its own", async () => {
  const table = twoTables.map((row) => row.slice(0, 2));
  const rows = [[bold("Landings")], [], ["Tonnes"], ...table, [], [], [bold("Quotas")], ...table];
  expect(await openingsOf(rows)).toEqual(["## Sheet1 > Landings\n\nTonnes", "## Sheet1 > Quotas"]);
});

test("a document says a banner once", async () => {
  expect((await toMarkdown(xlsx(report))).match(/Weekly report|week 19/g)).toHaveLength(2);
});

test("a banner too long to repeat is shortened, and said in full once", async () => {
  const long = Array.from({ length: 70 }, (_cell, at) => `word${at}`).join(" ");
  const more = Array.from({ length: 40 }, (_cell, at) => [`Pier ${at}`, at, _, `Van ${at}`, at]);
  const chunks = await toChunks(xlsx([[long], ...report.slice(2, 7), ...more, ["Wick", 9]]), { maxTokens: 256 });
  expect(chunks.filter(({ text }) => text.includes(long))).toHaveLength(1);
  expect(chunks.filter(({ text }) => text.includes("> word0 word1"))).toEqual(chunks);
});

test("a banner reaches a chunk of forms that opens with a text box above them all", async () => {
  const rows = [["Loan"], [], [bold("Inputs"), _, _, bold("Results")], ["Rate:", 0.05, _, "Owed:", 945]];
  const sheet = {
    at: "A3",
    rows: [...rows, ["Sum:", 900, _, "Paid:", 0]],
    related: [["drawing", "../drawings/drawing1.xml"]],
  };
  const parts = { "xl/drawings/drawing1.xml": drawing(anchored(0, 9, shape(paragraphs("Draft")))) };
  const chunks = await toChunks(xlsx({ ...sheet, tail: '<drawing r:id="rId1"/>' }, { parts }), { context: "" });
  expect(chunks.map(({ text }) => text)).toEqual([expect.stringMatching(/^## Sheet1 > Loan\n.*Draft.*Owed: 945/s)]);
});
