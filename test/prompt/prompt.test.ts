import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bold, date, formula, xlsx } from "../../fixtures/xlsx.js";
import { openWorkbook, toMarkdown, toPrompt, toText } from "../../src/index.js";
import { spreadOrder } from "../../src/prompt/row-order.js";
import { generatedSheets } from "../chunk/generated-sheets.js";
import { tablesOf } from "../support/gfm.js";
import { seeded } from "../support/seeded.js";
import { countTokens } from "../support/tiktoken.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const REGIONS = ["North", "South", "East", "West"];
const ORDERS = {
  name: "Orders",
  rows: [
    ["Order", "Region", "Customer", "Total"].map(bold),
    ...times(2000, (at) => [
      `SO-${7000 + at}`,
      REGIONS[at % 4],
      at === 1500 ? "Müller Söhne" : at === 900 ? "東京商事株式会社" : `Shop ${at % 50}`,
      at + 1.5,
    ]),
    [bold("Total"), null, null, formula("SUM(D2:D2001)", 2_002_000)],
  ],
};
const RATES = { name: "Rates", rows: [["Region", "Tax"].map(bold), ...REGIONS.map((region, at) => [region, at + 17])] };
const book = await openWorkbook(xlsx([ORDERS, RATES]));
const rowsOf = ({ text }) => tablesOf(text).flatMap((table) => table.slice(1));

describe("a workbook that fits", () => {
  const small = xlsx(RATES);

  test("is all there, as toMarkdown or toText gives it", async () => {
    const text = await toMarkdown(small);
    expect(await toPrompt(small, { maxTokens: countTokens(text) })).toEqual({
      text,
      tokens: countTokens(text),
      complete: true,
    });
    expect((await toPrompt(small, { maxTokens: 500, format: "text" })).text).toBe(await toText(small));
  });

  test("loses its padding before it loses a row", async () => {
    const prompt = await toPrompt(small, { maxTokens: countTokens(await toMarkdown(small)) - 1 });
    expect([prompt.complete, rowsOf(prompt).length]).toEqual([true, 4]);
  });

  test("keeps a space between a backslash and a bar, which some parsers would take for an escape", async () => {
    const drives = xlsx([
      ["Folder", "Files"],
      ["C:\\", 12],
      ["Home", 7],
    ]);
    const { text } = await toPrompt(drives, { maxTokens: countTokens(await toMarkdown(drives)) - 1 });
    expect(text).toContain("|C:\\\\ |12|\n|Home|7|");
  });
});

describe("a workbook that does not fit", () => {
  test("gets statistics over all rows, its first and last rows by number, and its small tables whole", async () => {
    const prompt = await toPrompt(book, { maxTokens: 600 });
    expect(prompt.complete).toBe(false);
    expect(prompt.text).toMatch(/^Only part .* left out\./);
    expect(prompt.text).toMatch(/Table Orders \(A1:D2002\), 2001 rows: \d+ shown\./);
    expect(prompt.text).toContain("Total: number, 1.5 to 2000.5, sum 2002000");
    expect(prompt.text).toContain('"North" ×500');
    expect(prompt.text).toContain("Table Rates (A1:B5), 4 rows: all shown.");
    expect(rowsOf(prompt)).toContainEqual(["2", "SO-7000", "North", "Shop 0", "1.5"]);
    expect(rowsOf(prompt)).toContainEqual(["2002", "Total", "", "", "2002000"]);
  });

  test.each([
    ["What was the total of order so-8234?", "1236"],
    ["what did muller buy", "1502"],
    ["東京商事の注文はいくら？", "902"],
    ["Which order came to 1,777.5?", "1778"],
  ])("with a small budget, %s gets its row and the total before any statistics", async (question, row) => {
    const prompt = await toPrompt(book, { maxTokens: 130, question });
    expect(rowsOf(prompt).map(([number]) => number)).toEqual(expect.arrayContaining([row, "2002"]));
    expect(prompt.text).not.toContain("sum 2002000");
  });

  test("with a large budget, a question that many rows match gets statistics too", async () => {
    expect((await toPrompt(book, { maxTokens: 1500, question: "total for the North?" })).text).toContain("sum 2002000");
  });

  test("matching rows that are left out are counted", async () => {
    const prompt = await toPrompt(book, { maxTokens: 300, question: "South" });
    const shown = rowsOf(prompt).filter(([, , region]) => region === "South").length;
    expect(prompt.text).toContain(`Left out: ${500 - shown} matching rows.`);
  });

  test("a row comes with its section", async () => {
    const section = (name) => [[bold(name)], ...times(60, (at) => [`Item ${at}`, at, at * 3])];
    const rows = [["Account", "Opening", "Closing"].map(bold), ...section("Assets"), ...section("Debts")];
    const shown = rowsOf(await toPrompt(xlsx(rows), { maxTokens: 90, question: "item 41 of the debts" }));
    expect(shown).toEqual(
      expect.arrayContaining([
        ["63", "Debts", "", ""],
        ["105", "Item 41", "41", "123"],
      ]),
    );
  });

  test("a row comes with the total of its section", async () => {
    const section = (name, first) => [
      [bold(name)],
      ...times(60, (at) => [`Item ${first + at}`, 2, 3]),
      [bold("Subtotal"), formula(`SUM(B${first}:B${first + 59})`, 120), formula(`SUM(C${first}:C${first + 59})`, 180)],
    ];
    const rows = [["Account", "Opening", "Closing"].map(bold), ...section("Assets", 3), ...section("Debts", 65)];
    const shown = rowsOf(await toPrompt(xlsx(rows), { maxTokens: 110, question: "item 41" }));
    expect(shown).toContainEqual(["41", "Item 41", "2", "3"]);
    expect(shown).toContainEqual(["63", "Subtotal", "120", "180"]);
  });

  test("a wide table shows the columns that the question names, and says which they are", async () => {
    const header = ["Station", ...times(200, (at) => (at === 150 ? "Salinity" : `Sensor ${at}`))];
    const wide = xlsx([header, ...times(40, (row) => [`ST-${row}`, ...times(200, (at) => row * 1000 + at)])]);
    const { text } = await toPrompt(wide, { maxTokens: 300, question: "What is the salinity at ST-33?" });
    const [[names, ...rows]] = tablesOf(text);
    expect(rows.find((row) => row[1] === "ST-33")[names.indexOf("Salinity")]).toBe("33150");
    expect(text).toMatch(/in columns A.*, EV\b.* only/);
  });

  test("lines of text that get no room are counted", async () => {
    const rows = [["The pier was closed on Monday."], ["It opened again at noon."], ["No sailing was lost."]];
    const { text } = await toPrompt(xlsx(times(20, () => ({ rows }))), { maxTokens: 100 });
    const unshown = 20 - text.match(/^## /gm).length;
    expect(text).toContain(`Not shown: ${3 * unshown} lines of text, on ${unshown} sheets`);
  });

  test("sheets that get no room are counted", async () => {
    const { text } = await toPrompt(xlsx(times(60, (at) => ({ ...RATES, name: `Week ${at}` }))), { maxTokens: 400 });
    const unshown = 60 - text.match(/^Table /gm).length;
    expect(text).toContain(`Not shown: ${unshown} tables, on ${unshown} sheets (Week `);
  });
});

test("the budget is 4,000 tokens by default", async () => {
  expect(await toPrompt(book)).toEqual(await toPrompt(book, { maxTokens: 4000 }));
});

test.each([{ maxTokens: 0 }, { maxTokens: 5 }])("the options %j are refused", async (options) => {
  await expect(toPrompt(book, options)).rejects.toMatchObject({
    code: "INVALID_OPTION",
    message: expect.stringContaining("maxTokens"),
  });
});

test("a spread reaches every row", () => {
  for (let count = 0; count < 70; count++)
    expect(new Set(spreadOrder(count))).toEqual(new Set(times(count, (at) => at)));
});

test("a prompt is never over its budget, and uses at least 85% of it when something is left out", async () => {
  const options = fc.record({
    maxTokens: fc.integer({ min: 120, max: 2000 }),
    question: fc.constantFrom(undefined, "w9z w40z 90031"),
    format: fc.constantFrom("markdown", "text"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(generatedSheets, { minLength: 1, maxLength: 3 }), options, async (sheets, given) => {
      const { text, tokens, complete } = await toPrompt(xlsx(sheets.map(({ sheet }) => sheet)), given);
      expect(tokens).toBe(countTokens(text));
      expect(tokens).toBeLessThanOrEqual(given.maxTokens);
      if (!complete) expect(tokens, text).toBeGreaterThanOrEqual(given.maxTokens * 0.85);
    }),
    seeded(80),
  );
});

test("a sample of rows shows no section without a row under it", async () => {
  const group = (number) => [[bold(`Group ${number}`)], ...times(3, (at) => [`Item ${number}-${at}`, number * 7 + at])];
  const groups = await openWorkbook(xlsx([["Item", "Count"].map(bold), ...times(60, group).flat()]));
  for (const maxTokens of [200, 300, 450]) {
    const labels = rowsOf(await toPrompt(groups, { maxTokens })).map(([, label]) => label);
    expect(labels).toContain("Group 0");
    expect(labels.filter((label, at) => label.startsWith("Group") && !labels[at + 1]?.startsWith("Item"))).toEqual([]);
  }
});

describe("a question finds its row in other words than the sheet's", () => {
  const day = (at) => date(new Date(Date.UTC(2023, 0, 1 + at)).toISOString().slice(0, 10));
  const invoices = xlsx([
    ["Invoice", "Date", "Amount"].map(bold),
    ...times(700, (at) => [`INV-${String(at).padStart(5, "0")}`, day(at), at + 0.25]),
  ]);

  test.each([
    ["How much is invoice 412?", "INV-00412"],
    ["What was billed on 9/10/2023?", "2023-09-10"],
    ["What was billed on 9/10/2023?", "2023-10-09"],
    ["What was billed on 17 August 2024?", "2024-08-17"],
    ["What was billed in May 2024?", "2024-05-02"],
  ])("%s", async (question, cell) => {
    expect(rowsOf(await toPrompt(invoices, { maxTokens: 200, question })).flat()).toContain(cell);
  });

  test("a month's name finds the sheet with its short form", async () => {
    const month = (name, at) => ({
      name,
      rows: [["Cost", "Actual"].map(bold), ...times(20, (row) => [`Cost ${row}`, 5]), ["Travel", 7000 + at]],
    });
    const book = xlsx("Jan Feb Mar Apr May Jun Jul Aug Sep Oct".split(" ").map(month));
    expect((await toPrompt(book, { maxTokens: 150, question: "Travel in September?" })).text).toContain("7008");
  });

  test("a summary's row is not crowded out by the records behind it", async () => {
    const records = times(800, (at) => [`SO-${at}`, REGIONS[at % 4], `Q${(at % 3) + 1}`, at]);
    const book = xlsx([
      { name: "Orders", rows: [["Order", "Region", "Quarter", "Total"].map(bold), ...records] },
      { name: "Pivot", rows: [["Region", "Q2", "Q3"].map(bold), ...REGIONS.map((name, at) => [name, 5, 90_001 + at])] },
    ]);
    expect((await toPrompt(book, { maxTokens: 300, question: "North in Q3?" })).text).toContain("90001");
  });
});
