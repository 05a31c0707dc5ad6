import fc from "fast-check";
import { expect, test } from "vitest";
import { bold, date, type GridCell, type SheetSpec } from "../../fixtures/xlsx.js";
import { type Block, NO_PARENT, RowRole, type TableBlock } from "../../src/layout/blocks.js";
import { findBlocks } from "../../src/layout/find-blocks.js";
import { describeBlock } from "../../src/layout/regions.js";
import { contains, EVERYWHERE, formatRange, intersection, type Rect } from "../../src/model/address.js";
import { dataOf } from "../../src/model/sheet.js";
import type { SheetData } from "../../src/model/sheet-data.js";
import { sheetOf } from "./read-layout.js";

const RUNS = { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 400) };

const word = fc.constantFrom("Port", "Oban", "  Mull", "Total", "Unit:", "(tonnes)", "* Estimated.", "price", "区分");
const label = fc.oneof(word, word.map(bold), fc.constantFrom(2023, 2024, date("2024-05-06")));
const figure = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.constantFrom("1,204", "–", 7.5, true));
const sometimes = (cell: fc.Arbitrary<GridCell>) => fc.option(cell, { freq: 6 });
const place = fc.integer({ min: 1, max: 14 });
const rect = fc
  .tuple(place, place, fc.nat(3), fc.nat(3))
  .map(([top, left, rows, columns]): Rect => ({ top, left, bottom: top + rows, right: left + columns }));
const disjoint = (maxLength: number) =>
  fc.array(rect, { maxLength }).map((all) => all.filter((a, at) => !all.slice(0, at).some((b) => intersection(a, b))));

/** Something like a table, or like a title, at some place. Patches may overlap. */
const patch = fc.integer({ min: 1, max: 5 }).chain((width) => {
  const cells = (cell: fc.Arbitrary<GridCell>) =>
    fc.array(sometimes(cell), { minLength: width - 1, maxLength: width - 1 });
  const row = (cell: fc.Arbitrary<GridCell>) =>
    fc.tuple(sometimes(label), cells(cell)).map(([first, rest]) => [first, ...rest]);
  const body = fc.array(fc.oneof(row(figure), row(figure), row(label), fc.tuple(label)), { maxLength: 7 });
  return fc.tuple(place, place, fc.array(row(label), { maxLength: 3 }), body, fc.boolean());
});

const sheets = fc
  .tuple(
    fc.array(patch, { maxLength: 5 }),
    disjoint(5),
    disjoint(2),
    fc.uniqueArray(place, { maxLength: 3 }),
    fc.nat(4),
  )
  .map(([patches, merges, tables, hidden, frozenRows]): SheetSpec => {
    const rows: GridCell[][] = Array.from({ length: 30 }, () => []);
    for (const [top, left, header, body, isRepeated] of patches) {
      [...header, ...body, ...(isRepeated ? header : [])].forEach((cells, row) => {
        for (const [column, cell] of cells.entries()) rows[top - 1 + row][left - 1 + column] = cell;
      });
    }
    return {
      rows: rows.map((cells) => Array.from(cells)),
      merges: merges.map(formatRange),
      tables: tables.map((table, at) => ({ name: `T${at}`, range: formatRange(table), columns: [] })),
      hiddenRows: hidden,
      hiddenColumns: hidden.toSorted((a, b) => a - b).slice(1),
      frozenRows,
    };
  });
const overrides = fc.record({
  isOneTable: fc.constantFrom(false, false, true),
  headerRowCount: fc.option(fc.nat(3), { freq: 2, nil: undefined }),
});

function cellsIn(sheet: SheetData, area: Rect) {
  const cells: { text: string; row: number; column: number }[] = [];
  sheet.cells.forEach(area, (cell, row, column) => cells.push({ text: sheet.text(cell).trim(), row, column }));
  return cells;
}

const ascending = (numbers: number[]) => [...new Set(numbers)].sort((a, b) => a - b);

function checkTable(sheet: SheetData, { rect, headerRows, columns, labelColumnCount, body }: TableBlock) {
  const cells = cellsIn(sheet, rect);
  expect([...headerRows, ...body.rows]).toEqual(ascending(cells.map(({ row }) => row)));
  // A column is left out only if it holds nothing but a heading, which is then its neighbour's.
  const isListed = (column: number) => columns.some((other) => other.column === column);
  const listed = cells.filter(({ row, column }) => isListed(column) || !headerRows.includes(row));
  expect(columns.map(({ column }) => column)).toEqual(ascending(listed.map(({ column }) => column)));
  expect(labelColumnCount).toBeGreaterThanOrEqual(1);
  expect(labelColumnCount).toBeLessThanOrEqual(columns.length);
  for (const { text, column } of cells.filter(({ row }) => headerRows.includes(row))) {
    const owners = columns.filter((other) => other.column === column || !isListed(column));
    expect(owners.flatMap(({ path }) => path).join(" / ")).toContain(text);
  }
  const wording = (at: number) => cells.filter(({ row }) => row === at).map(({ text, column }) => [text, column]);
  body.rows.forEach((row, entry) => {
    expect(body.parents[entry]).toBeGreaterThanOrEqual(NO_PARENT);
    expect(body.parents[entry]).toBeLessThan(entry);
    if (body.roles[entry] === RowRole.RepeatedHeader) expect(headerRows.map(wording)).toContainEqual(wording(row));
  });
}

function checkBlocks(sheet: SheetData, blocks: Block[]) {
  const rects = blocks.flatMap(({ rect, titles, notes }) => [rect, ...titles, ...notes]);
  const misplaced = cellsIn(sheet, EVERYWHERE).filter(
    ({ row, column }) => rects.filter((area) => contains(area, row, column)).length !== 1,
  );
  expect(misplaced).toEqual([]);
  for (const block of blocks) {
    if (block.kind === "table") checkTable(sheet, block);
    const { confidence } = describeBlock(sheet, block);
    expect(confidence >= 0 && confidence <= 1).toBe(true);
  }
}

test("on any sheet each cell is in one block, each heading in a path, each parent earlier, and overrides win", async () => {
  await fc.assert(
    fc.asyncProperty(sheets, overrides, async (spec, given) => {
      const sheet = dataOf(await sheetOf(spec));
      const blocks = findBlocks(sheet, given);
      checkBlocks(sheet, blocks);
      if (given.isOneTable && sheet.cells.count > 0) expect(blocks.map(({ kind }) => kind)).toEqual(["table"]);
      for (const block of blocks) {
        if (block.kind !== "table" || given.headerRowCount === undefined) continue;
        const lineCount = block.headerRows.length + block.body.rows.length;
        expect(block.headerRows.length).toBe(Math.min(given.headerRowCount, lineCount));
      }
    }),
    RUNS,
  );
}, 120_000);
