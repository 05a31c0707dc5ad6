import { expect, test } from "vitest";
import { Author } from "../../fit/generate/author.js";
import { Canvas } from "../../fit/generate/canvas.js";
import { generateSheet } from "../../fit/generate/index.js";
import { toSpec } from "../../fit/generate/to-spec.js";
import { cellRect, formatRange, overlap, parseRange, union } from "../../src/model/address.js";
import { sheetOf } from "./read-layout.js";

const SEEDS = Array.from({ length: 200 }, (_, seed) => seed);
const sheets = SEEDS.map(generateSheet);

/** Each filled cell, as large as its merge. */
function filledRects({ rows, merges = [] }) {
  const merged = new Map(merges.map(parseRange).map((rect) => [`${rect.top},${rect.left}`, rect]));
  return rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) =>
      (cell?.value ?? "") === "" ? [] : [merged.get(`${row + 1},${column + 1}`) ?? cellRect(row + 1, column + 1)],
    ),
  );
}

const overlapping = (rects) => rects.filter((rect, at) => rects.slice(0, at).some((other) => overlap(rect, other)));

test("the same seed gives the same sheet, and other seeds give other sheets", () => {
  const texts = sheets.map((sheet) => JSON.stringify(sheet));
  expect(SEEDS.map((seed) => JSON.stringify(generateSheet(seed)))).toEqual(texts);
  expect(new Set(texts).size).toBe(SEEDS.length);
});

test("no two labelled tables overlap, and no two merges do", () => {
  for (const [seed, { spec, tables }] of sheets.entries()) {
    expect(overlapping(tables.map(({ range }) => parseRange(range))), `seed ${seed}`).toEqual([]);
    expect(overlapping((spec.merges ?? []).map(parseRange)), `seed ${seed}`).toEqual([]);
  }
});

test("a labelled range is tight around its filled cells and merges, and has a row under its header", () => {
  for (const [seed, { spec, tables }] of sheets.entries()) {
    const filled = filledRects(spec);
    for (const { range, headerRows } of tables) {
      const inside = filled.filter((rect) => overlap(rect, parseRange(range)));
      const rows = [...new Set(inside.map(({ top }) => top))];
      expect(formatRange(inside.reduce(union)), `seed ${seed}`).toBe(range);
      expect(rows.slice(0, headerRows.length), `seed ${seed}`).toEqual(headerRows);
      expect(rows.length, `seed ${seed}`).toBeGreaterThan(headerRows.length);
    }
  }
});

test("a block that is drawn over another is refused", () => {
  const canvas = new Canvas();
  canvas.put(0, 0, { value: "Title" }, 3);
  canvas.put(0, 2, { value: "Date" });
  expect(() => toSpec(new Author(1), canvas)).toThrow("Two blocks were drawn on C1.");
});

test("a sheet of each kind opens as a workbook", async () => {
  const byKind = new Map(sheets.map(({ kind, spec }) => [kind, spec]));
  expect(byKind.size).toBe(22);
  for (const spec of byKind.values()) expect((await sheetOf(spec)).name).toBe("Sheet1");
});
