import { describe, expect, test } from "vitest";
import { bold, date, formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { createIndex, query, toChunks } from "../../src/index.js";

const TOWNS = ["Oban", "Mallaig", "Ullapool"];
const OPTIONS = { name: "shop.xlsx", sourceId: "shop", maxTokens: 200, onWarning() {} };
const each = (make, count = 60) => Array.from({ length: count }, (_, at) => make(at));
const scattered = (at) => (at * at * 37) % 101;

const ORDERS = [
  ["Order", "Town", "Day", "Amount"].map(bold),
  ...each((at) => [
    `A-${at + 1}`,
    TOWNS[at % 3],
    date(`2024-03-${10 + (at % 20)}`),
    formatted(scattered(at) + 0.1, "$#,##0.00"),
  ]),
];
const RATES = [["Ticket", "Fare"].map(bold), ["Adult", 4.5], ["Child", 2.25]];
const SHOP = xlsx([
  { name: "Open orders", rows: ORDERS },
  { name: "Rates", rows: RATES },
]);

async function summariesOf(book, options = {}) {
  return (await toChunks(book, { ...OPTIONS, summaries: true, ...options })).filter(
    ({ metadata }) => metadata.isSummary,
  );
}

/** The summary's line for the last column of a table of orders. */
async function lineFor(header, cellAt, lastRows = []) {
  const rows = [["Order", "Town", header].map(bold), ...each((at) => [`A-${at}`, TOWNS[at % 3], cellAt(at)])];
  const [{ text }] = await summariesOf(xlsx([...rows, ...lastRows]));
  return text.split("\n").at(-1);
}

test("a long table gets one summary, with the name and the total that query has, and a short one gets none", async () => {
  const summaries = await summariesOf(SHOP);
  expect(summaries.map(({ text }) => text)).toEqual([
    `## shop > Open orders

Summary of the whole table: it lists 60 rows in 4 columns, by Order. For a total, sum, count, average, highest or lowest, query the SQL table "Open orders".

- Order: 60 different, such as "A-1", "A-2"
- Town: "Oban", "Mallaig", "Ullapool"
- Day: from 2024-03-10 to 2024-03-29
- Amount: total 2884; from $0.10 to $100.10`,
  ]);
  expect(summaries[0].metadata).toMatchObject({ kind: "table", sheet: "Open orders", range: "A1:D61" });
  const { rows } = await query(SHOP, 'SELECT COUNT(*), SUM(Amount) FROM "Open orders"');
  expect(rows).toEqual([[60, 2884]]);
});

test("the other chunks stay as they are, but for one more key that all have", async () => {
  const plain = await toChunks(SHOP, OPTIONS);
  const all = await toChunks(SHOP, { ...OPTIONS, summaries: true });
  expect(plain[0].metadata).not.toHaveProperty("isSummary");
  expect(all.slice(0, -1)).toEqual(plain.map((one) => ({ ...one, metadata: { ...one.metadata, isSummary: false } })));
  expect(Object.keys(all.at(-1).metadata)).toEqual(Object.keys(all[0].metadata));
  expect(all.at(-1).metadata.chunkIndex).toBe(plain.length);
});

test("a summary keeps its id when its table moves, and not when a total changes", async () => {
  const idOf = async (sheet) => (await summariesOf(xlsx({ name: "Open orders", ...sheet })))[0].id;
  const id = await idOf({ rows: ORDERS });
  expect(await idOf({ rows: ORDERS, at: "C5" })).toBe(id);
  expect(await idOf({ rows: ORDERS.with(2, ORDERS[2].with(3, formatted(5, "$#,##0.00"))) })).not.toBe(id);
});

test("a summary repeats the scale of its figures", async () => {
  const [{ text }] = await summariesOf(xlsx([[bold("Orders")], ["(in thousands)"], [], ...ORDERS]));
  expect(text).toMatch(/in thousands.*Amount: total/s);
});

test.each([48, 64, 100, 160, 512])(
  "the summary of a wide table fits %i tokens, and says what it leaves out",
  async (maxTokens) => {
    const headers = ["Order", ...each((at) => `Cost of part ${at}`, 80)];
    const rows = [headers.map(bold), ...each((row) => [`A-${row}`, ...each((at) => scattered(row + at), 80)], 20)];
    const [{ text, tokens }] = await summariesOf(xlsx(rows), { maxTokens });
    expect(tokens).toBeLessThanOrEqual(maxTokens);
    expect(text).toContain("SQL table Sheet1.");
    const shownCount = text.match(/^- Cost/gm)?.length;
    if (shownCount) expect(text).toContain(`- and ${81 - shownCount} more columns`);
  },
);

describe("a column's total", () => {
  test.each([
    ["Boxes", scattered, "- Boxes: total 2878; from 0 to 100"],
    ["Boxes", (at) => (at === 0 ? "n/a" : scattered(at)), "- Boxes: total 2878; from 1 to 100"],
    ["Amount", (at) => 1000 + at, "- Amount: total 61770; from 1000 to 1059"],
    ["Amount", (at) => `1,${100 + at}.00`, "- Amount: total 67770; from 1,100.00 to 1,159.00"],
  ])("is stated for %s: %#", async (header, cellAt, line) => {
    expect(await lineFor(header, cellAt)).toBe(line);
  });

  test.each([
    ["CustomerID", scattered],
    ["Customer", (at) => 40_000 + scattered(at) * 7],
    ["Line", (at) => at + 1],
    ["Built", (at) => 1950 + (at % 40)],
    ["Month", (at) => 1 + (at % 12)],
    ["Discount amount", (at) => formatted(scattered(at) / 100, "0%")],
    ["Load (%)", scattered],
    ["Discount", (at) => scattered(at) / 200],
    ["Unit price", scattered],
    ["Amount", (at) => formatted(scattered(at) * 1000, "#,##0,")],
  ])("is left out for %s", async (header, cellAt) => {
    expect(await lineFor(header, cellAt)).toMatch(/^- [^:]+: from /);
  });

  test("leaves out the sheet's own total row", async () => {
    const total = [bold("Total"), null, formula("SUM(C2:C61)", 2878)];
    expect(await lineFor("Boxes", scattered, [total])).toContain("total 2878;");
  });

  test.each([
    ["the sheet's total differs", scattered, [[bold("Total"), null, 5000]]],
    ["currencies are mixed", (at) => formatted(1 + scattered(at), at % 2 ? "$0.00" : "[$€-x-euro2]0.00"), []],
    ["an amount is text", (at) => (at === 9 ? "12 kg" : scattered(at)), []],
    ["an amount is an error", (at) => (at === 9 ? { error: "#N/A" } : scattered(at)), []],
    ["an amount is struck out", (at) => ({ value: scattered(at), strike: at === 9 }), []],
  ])("is in doubt where %s", async (_, cellAt, lastRows) => {
    expect(await lineFor("Amount", cellAt, lastRows)).toContain("Amount: total in doubt;");
  });
});

test("a question about a total finds the summary, and one about a row finds the row", async () => {
  const index = await createIndex(await toChunks(SHOP, { ...OPTIONS, summaries: true }));
  const best = async (question) => (await index.search(question))[0];
  expect((await best("What is the total amount of the open orders?")).metadata.isSummary).toBe(true);
  expect((await best("What is the amount of order A-41?")).text).toContain("| A-41 |");
});
