import fc from "fast-check";
import { formatRange } from "../../src/model/address.js";

/** How many words a cell has: 0 is an empty cell, and -1 a number. */
const wordCounts = fc.oneof(
  { arbitrary: fc.constant(-1), weight: 20 },
  { arbitrary: fc.constant(0), weight: 8 },
  { arbitrary: fc.integer({ min: 1, max: 3 }), weight: 10 },
  { arbitrary: fc.integer({ min: 4, max: 120 }), weight: 1 },
);

const rowShapes = (width) =>
  fc.record({
    kind: fc.constantFrom("data", "data", "data", "data", "data", "data", "empty", "label", "words"),
    counts: fc.array(wordCounts, { minLength: width, maxLength: width }),
    labelWords: fc.oneof({ arbitrary: fc.integer({ min: 1, max: 3 }), weight: 12 }, fc.integer({ min: 4, max: 80 })),
    indent: fc.constantFrom(0, 0, 1, 2),
    isMerged: fc.boolean(),
  });

const SPICES = ["", "", "", "", ".", " |", " *", " 中文", " 😀", "\n", " <i>"];

/** Sheets of tables, titles, sections and notes, in which every word and number occurs once. */
export const generatedSheets = fc
  .oneof({ arbitrary: fc.integer({ min: 1, max: 7 }), weight: 4 }, fc.integer({ min: 8, max: 40 }))
  .chain((width) => fc.array(rowShapes(width), { minLength: 1, maxLength: 30, size: "max" }))
  .map((shapes) => {
    let serial = 0;
    const cells = [];
    const merges = [];
    const rows = shapes.map(({ kind, counts, labelWords, indent, isMerged }, at) => {
      const row = at + 1;
      if (kind === "empty") return [];
      if (kind === "label" && isMerged && counts.length > 1) {
        merges.push(formatRange({ top: row, left: 1, bottom: row, right: counts.length }));
      }
      const rest =
        kind === "label"
          ? []
          : counts.slice(1).map((count) => (kind === "words" || at === 0 ? Math.abs(count) : count));
      return [labelWords, ...rest].map((count, index) => {
        if (count === 0) return null;
        const words = Array.from({ length: Math.abs(count) }, () =>
          count < 0 ? `${++serial + 90_000}` : `w${++serial}z`,
        );
        cells.push({ row, column: index + 1, words });
        const value =
          count < 0
            ? Number(words[0])
            : words.map((word, n) => word + SPICES[(serial + n * 7) % SPICES.length]).join(" ");
        return { value, bold: kind !== "data", indent: index === 0 ? indent : 0 };
      });
    });
    return { sheet: { rows, merges }, cells };
  });
