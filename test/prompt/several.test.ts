import fc from "fast-check";
import { expect, test } from "vitest";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { openWorkbook, toPrompt } from "../../src/index.js";
import { seeded } from "../support/seeded.js";
import { countTokens } from "../support/tiktoken.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const list = (name, count, label = name) =>
  xlsx({ name, rows: [[label, "Amount"].map(bold), ...times(count, (at) => [`${label} ${at}`, at * 7 + 1])] });
const sectionOf = (text, name) => text.split(/^# /m).find((section) => section.startsWith(`${name}\n`)) ?? "";
const shownOf = ({ workbooks }) => workbooks.map(({ shown }) => shown);

const [orders, stock, rates] = await Promise.all(
  [list("Orders", 2000), list("Stock", 2000), list("Rates", 2)].map((bytes) => openWorkbook(bytes)),
);

test("workbooks that fit are all there, each under its name", async () => {
  const prompt = await toPrompt({ "a.xlsx": rates, "<b>.xlsx": list("Fees", 1) });
  expect(prompt.text.match(/^#.*/gm)).toEqual(["# a.xlsx", "## Rates", "# \\<b>.xlsx", "## Fees"]);
  expect(prompt).toMatchObject({ complete: true, tokens: countTokens(prompt.text), failures: [] });
  expect((await toPrompt({ a: rates }, { format: "text" })).text).toMatch(/^Workbook: a\n\nSheet: Rates\n/);
});

test("a small upload is whole beside a huge one, whatever the question", async () => {
  for (const question of [undefined, "Orders 1500"]) {
    const prompt = await toPrompt({ orders, fees: list("Fees", 25) }, { maxTokens: 1200, question });
    expect([prompt.complete, shownOf(prompt)]).toEqual([false, ["some", "all"]]);
    expect(prompt.tokens).toBeGreaterThan(1100);
  }
});

test("large workbooks share alike, until a question is about one", async () => {
  const shareOfStock = async (question) => {
    const { text } = await toPrompt({ a: orders, b: stock }, { maxTokens: 2000, question });
    return countTokens(sectionOf(text, "b")) / countTokens(text);
  };
  expect(await shareOfStock()).toBeCloseTo(0.5, 1);
  expect(await shareOfStock("How much stock is there?")).toBeGreaterThan(0.75);
});

test("a question across two files gets its row from each", async () => {
  const { text } = await toPrompt({ orders, stock }, { maxTokens: 400, question: "orders 1234 against stock 777" });
  expect(sectionOf(text, "orders")).toContain("|Orders 1234|8639|");
  expect(sectionOf(text, "stock")).toContain("|Stock 777|5440|");
});

test("of files of one shape, a question finds the one that it names", async () => {
  const months = Object.fromEntries(
    "january february march april may".split(" ").map((name) => [`costs_${name}.xlsx`, orders]),
  );
  const prompt = await toPrompt(months, { maxTokens: 200, question: "Orders 55 in April" });
  expect(shownOf(prompt)).toEqual(["none", "none", "none", "some", "none"]);
});

test("hundreds of files become a list that counts what it leaves out, and a question picks its file", async () => {
  const plain = await openWorkbook(list("Costs", 60));
  const files = Object.fromEntries(times(300, (at) => [`file-${at}.xlsx`, plain]));
  files["file-250.xlsx"] = list("Ratios", 60, "Coverage");
  const overview = await toPrompt(files, { maxTokens: 1500 });
  const unshown = shownOf(overview).filter((shown) => shown === "none").length;
  const [, count, names, more] = /^(\d+) workbooks left out for lack of room: (.*) and (\d+) more\.$/m.exec(
    overview.text,
  );
  expect([Number(count), names.split(", ").length + Number(more)]).toEqual([unshown, unshown]);
  const answer = await toPrompt(files, { maxTokens: 1500, question: "What is coverage 41?" });
  expect(sectionOf(answer.text, "file-250.xlsx")).toContain("|Coverage 41|288|");
});

test("what the best match of a question cannot use goes to the others", async () => {
  const files = Object.fromEntries(times(30, (at) => [`f${at}`, list("Fees", 12, at === 20 ? "Coverage" : "Fee")]));
  const prompt = await toPrompt(files, { maxTokens: 2000, question: "coverage" });
  expect([shownOf(prompt)[20], prompt.complete, prompt.tokens > 1700]).toEqual(["all", false, true]);
});

test("a file that cannot be read is named in the text, and warnings name their file", async () => {
  const hidden = xlsx([{ rows: [["a", 1]] }, { name: "Old", state: "hidden", rows: [[1]] }]);
  const warnings = [];
  const sources = { "a.xlsx": hidden, "b.xlsx": list("Fees", 2).slice(0, 300) };
  const prompt = await toPrompt(sources, { onWarning: (warning) => warnings.push(warning) });
  expect(prompt).toMatchObject({ complete: false, failures: [{ workbook: "b.xlsx", code: "CORRUPT_FILE" }] });
  expect(prompt.text).toContain("1 workbook could not be read: b.xlsx.");
  expect(warnings).toMatchObject([
    { code: "HIDDEN_SHEET", workbook: "a.xlsx" },
    { code: "UNREAD_WORKBOOK", workbook: "b.xlsx" },
  ]);
});

test("a budget without room for a name is refused, and a signal is obeyed", async () => {
  await expect(toPrompt([orders, stock], { maxTokens: 4 })).rejects.toThrow("maxTokens is 4,");
  await expect(toPrompt([orders, stock], { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
});

test("several workbooks are never over the budget, under any tokenizer", async () => {
  const books = [rates, ...(await Promise.all([30, 150].map((count) => openWorkbook(list("Items", count)))))];
  const options = fc.record({
    maxTokens: fc.integer({ min: 64, max: 1500 }),
    question: fc.constantFrom(undefined, "items 21"),
    format: fc.constantFrom("markdown", "text", "records"),
    tokenizer: fc.constantFrom(countTokens, (text) => Math.ceil(text.length ** 1.05 / 5)),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...books), { minLength: 1, maxLength: 8 }),
      options,
      async (some, given) => {
        const { text, tokens } = await toPrompt(
          Object.fromEntries(some.map((book, at) => [`book ${at}`, book])),
          given,
        );
        expect(tokens).toBe(given.tokenizer(text));
        expect(tokens).toBeLessThanOrEqual(given.maxTokens);
      },
    ),
    seeded(40),
  );
});
