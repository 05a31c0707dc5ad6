import { expect, test } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { bold, formula as f, xlsx } from "../../fixtures/xlsx.js";
import { toChunks, toMarkdown, toText } from "../../src/index.js";

const explained = async (bytes: Uint8Array, options = {}) =>
  (await toText(bytes, { formulas: "explain", onWarning() {}, ...options }))
    .split("\n")
    .filter((line) => line.includes(" = "));

test("each pattern is said once, in the words of headers, row labels, form labels and names", async () => {
  expect(await explained(formulaModel())).toEqual([
    "Total = Quantity * Unit price * (1 - Discount)",
    "Tax = Total * Tax rate",
    "Balance (after the first row) = Balance (previous row) + Total",
    "Rope (Balance) = Total",
    "Total (Total to Tax) = SUM(Rope to Buoy)",
    "Revenue (2025) = Orders!Total",
    "Revenue (2026 to 2027) = Revenue (previous column) * (1 + Growth)",
    "Profit = Revenue - Costs",
    "Margin = Profit / Revenue",
    "Profit, three years = SUM(Forecast!Profit (2025 to 2027))",
    "After tax = [Profit, three years] * (1 - Tax rate)",
    "Largest order = INDEX(Orders!Item, MATCH(MAX(Orders!Total), Orders!Total, 0))",
    "Review on = EDATE(Start, 6)",
  ]);
});

test("nothing is explained unasked", async () => {
  expect(await toMarkdown(formulaModel())).not.toContain(" = ");
});

test("a hidden sheet's words stay hidden", async () => {
  const bytes = xlsx([
    { rows: [["Name", "Pay", "Bonus"].map(bold), ["Ana", 1, f("B2*Pool!$B$1")], ["Bo", 2, f("B3*Pool!$B$1")]] },
    {
      name: "Pool",
      state: "hidden",
      rows: [
        ["Secret share:", 3],
        ["Cap:", 4],
      ],
    },
  ]);
  expect(await explained(bytes)).toEqual(["Bonus = Pay * Pool!$B$1"]);
  expect(await explained(bytes, { includeHidden: true })).toEqual(["Bonus = Pay * Secret share"]);
});

test("a label adds no markup", async () => {
  const bytes = xlsx([["Item", "<b>Qty</b>", "# Total"].map(bold), ["Rope", 1, f("B2*2")], ["Sail", 2, f("B3*2")]]);
  expect(await toMarkdown(bytes, { formulas: "explain" })).toMatch(/^\\# Total = .*\\<b>Qty\\<\/b>/m);
});

const headers = ["Item", "Quantity", ...["Net", "Tax", "Fee", "Freight", "Duty"].map((name) => `${name} amount`)];
const long = xlsx([
  headers.map(bold),
  ...Array.from({ length: 120 }, (_, at) => [
    `Item ${at}`,
    at,
    ..."BCDEF".split("").map((column, step) => f(`${column}${at + 2}*${step + 2}`)),
  ]),
]);

test("each chunk of a long table repeats its columns' formulas", async () => {
  const chunks = await toChunks(long, { formulas: "explain" });
  expect(chunks.length).toBeGreaterThan(3);
  for (const { text } of chunks) expect(text).toContain("Duty amount = Freight amount * 6");
});

test.each([64, 128, 200])(
  "within %i tokens every line is still said, and the data is not crowded out",
  async (maxTokens) => {
    const [chunks, plain] = await Promise.all([
      toChunks(long, { formulas: "explain", maxTokens }),
      toChunks(long, { maxTokens }),
    ]);
    for (const line of await explained(long)) expect(chunks.some(({ text }) => text.includes(line))).toBe(true);
    expect(Math.max(...chunks.map(({ tokens }) => tokens))).toBeLessThanOrEqual(maxTokens);
    expect(chunks.length).toBeLessThanOrEqual(plain.length * 1.5);
  },
);
