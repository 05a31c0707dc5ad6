import fc from "fast-check";
import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { findRegions, openWorkbook, toChunks, toMarkdown, toText } from "../../src/index.js";
import { contains, parseRange } from "../../src/model/address.js";
import { seeded } from "../support/seeded.js";
import { countTokens } from "../support/tiktoken.js";
import { generatedSheets } from "./generated-sheets.js";

const chunkOptions = fc.record(
  {
    maxTokens: fc.oneof(fc.integer({ min: 48, max: 100 }), fc.integer({ min: 100, max: 700 })),
    format: fc.constantFrom("markdown", "text", "records"),
    boundaries: fc.constantFrom("packed", "stable"),
    maxRows: fc.integer({ min: 1, max: 9 }),
    context: fc.constantFrom("", "Ports 2024", "A very long account of where this file came from. ".repeat(12)),
  },
  { requiredKeys: ["maxTokens"] },
);

const wordsIn = (text) => new Set(text.match(/w\d+z|9\d{4}/g));
const missingFrom = (text, cells) => {
  const said = wordsIn(text);
  return cells.flatMap(({ words }) => words).filter((word) => !said.has(word));
};

test("every cell reaches a chunk, and no chunk is over its budget", async () => {
  await fc.assert(
    fc.asyncProperty(generatedSheets, chunkOptions, async ({ sheet, cells }, options) => {
      const chunks = await toChunks(xlsx(sheet), options);
      for (const { text, tokens } of chunks) {
        expect(tokens).toBe(countTokens(text));
        expect(tokens).toBeLessThanOrEqual(options.maxTokens);
      }
      expect(missingFrom(chunks.map(({ text }) => text).join("\n"), cells)).toEqual([]);
      expect(new Set(chunks.map(({ id }) => id)).size).toBe(chunks.length);
    }),
    seeded(150),
  );
});

test("the bound holds for a tokenizer whose counts do not add up", async () => {
  const tokenizer = (text) => 2 + Math.ceil(text.length / 4) + Math.floor(text.split("\n").length ** 2 / 30);
  await fc.assert(
    fc.asyncProperty(generatedSheets, fc.integer({ min: 64, max: 400 }), async ({ sheet, cells }, maxTokens) => {
      const chunks = await toChunks(xlsx(sheet), { maxTokens, tokenizer });
      for (const { text, tokens } of chunks) expect([tokens, tokens <= maxTokens]).toEqual([tokenizer(text), true]);
      expect(missingFrom(chunks.map(({ text }) => text).join("\n"), cells)).toEqual([]);
    }),
    seeded(60),
  );
});

test("a chunk holds the table cells in its range, and each word of a table's body is in range of a chunk that holds it", async () => {
  await fc.assert(
    fc.asyncProperty(generatedSheets, chunkOptions, async ({ sheet, cells }, options) => {
      const workbook = await openWorkbook(xlsx(sheet));
      const chunks = (await toChunks(workbook, { ...options, context: "" })).map(({ text, metadata }) => ({
        said: wordsIn(text),
        rect: parseRange(metadata.range),
      }));
      for (const { kind, range, headerRows } of findRegions(await workbook.sheet(0))) {
        if (kind !== "table") continue;
        const body = { ...parseRange(range), ...(headerRows.length > 0 && { top: headerRows.at(-1) + 1 }) };
        for (const { row, column, words } of cells.filter((cell) => contains(body, cell.row, cell.column))) {
          const claiming = chunks.filter(({ rect }) => contains(rect, row, column));
          expect(words.filter((word) => !claiming.some(({ said }) => said.has(word)))).toEqual([]);
          // The last piece of a cell that is cut may hold only the sign after its last word.
          const mayEndInSign =
            claiming.length > 1 && !`${sheet.rows[row - 1][column - 1].value}`.endsWith(words.at(-1));
          if (mayEndInSign) claiming.pop();
          expect(
            claiming.filter(({ said }) => !words.some((word) => said.has(word))).map(({ rect }) => rect),
            words[0],
          ).toEqual([]);
        }
      }
    }),
    seeded(150),
  );
});

test("every cell reaches the Markdown and the text", async () => {
  await fc.assert(
    fc.asyncProperty(generatedSheets, async ({ sheet, cells }) => {
      const book = xlsx(sheet);
      expect(missingFrom(await toMarkdown(book), cells)).toEqual([]);
      expect(missingFrom(await toText(book), cells)).toEqual([]);
    }),
    seeded(100),
  );
});
