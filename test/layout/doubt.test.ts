import { expect, test } from "vitest";
import { generateSheet } from "../../fit/generate/index.js";
import { savedAs, typedSheets } from "../../fixtures/layouts/typed-sheets.js";
import { xlsx } from "../../fixtures/xlsx.js";
import { toMarkdown } from "../../src/index.js";
import { regionsOf } from "./read-layout.js";

async function doubtsOf(file, options = {}) {
  const warnings = [];
  await toMarkdown(file, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings.filter(({ code }) => code === "DOUBTFUL_LAYOUT");
}

/** Which sheets are doubtful changes with each fit, so these are found among some that it has not seen. */
async function unseenSheets() {
  const sheets = [];
  for (let seed = 10_001; seed <= 10_200; seed++) {
    const { spec, tables } = generateSheet(seed);
    const found = (await regionsOf(spec)).filter(({ kind }) => kind === "table");
    const isRight =
      found
        .map(({ range }) => range)
        .sort()
        .join() ===
      tables
        .map(({ range }) => range)
        .sort()
        .join();
    sheets.push({ file: xlsx(spec), isRight, doubtful: found.filter(({ confidence }) => confidence < 0.2) });
  }
  return sheets;
}
const sheets = await unseenSheets();
const doubted = sheets.filter(({ doubtful }) => doubtful.length > 0);

test("a sheet with a doubtful table raises one warning, until a table on it is marked", async () => {
  const [{ file, doubtful }] = doubted;
  const { range } = doubtful[0];
  expect(await doubtsOf(file)).toMatchObject([{ sheet: "Sheet1", range, message: expect.stringContaining(range) }]);
  expect(await doubtsOf(file, { layout: { sheets: { Sheet1: { tables: [{ range }] } } } })).toEqual([]);
});

test("doubtful sheets are misread far more often than the others", () => {
  const misread = (some) => some.filter(({ isRight }) => !isRight).length / some.length;
  expect(misread(doubted)).toBeGreaterThan(2 * misread(sheets.filter((sheet) => !doubted.includes(sheet))));
});

test("clean sheets raise no doubt", async () => {
  for (const sheet of typedSheets) expect(await doubtsOf(savedAs.styled(sheet)), sheet.name).toEqual([]);
});
