import fc from "fast-check";
import { expect, test } from "vitest";
import { keyedLists } from "../../fixtures/layouts/plain-lists.js";
import { savedAs } from "../../fixtures/layouts/typed-sheets.js";
import { readingOf } from "./marks.js";

test("no record of a plain list is taken for a header, a title, a note, a section or a total", async () => {
  await fc.assert(
    fc.asyncProperty(keyedLists, fc.constantFrom(...Object.values(savedAs)), async (sheet, save) => {
      const { found, expected } = await readingOf(sheet, save(sheet));
      expect(found, sheet.rows.map(({ cells }) => cells.join("|")).join("\n")).toBe(expected);
    }),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 300) },
  );
}, 60_000);
