import { ContentType } from "../grid/content-types.js";
import { isLabel } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** How far down a second unit is looked for. */
const LONGEST_SECTION = 2000;
/** A filter further below the header was set on some of the records. */
const FARTHEST_FILTER = 2;

/** How many of a table's lines are its header, given the count that scored best. */
export function settledHeaderCount(table: Patch, headerCount: number): number {
  if (headerCount === 0) return Number(opensWithYears(table));
  return withoutFirstUnit(table, downToFilter(table, headerCount));
}

/**
 * Years that follow one another are a header however plainly they are set.
 *
 *   spending   2015     2016     ← header
 *   research   21792    24644
 */
function opensWithYears(table: Patch): boolean {
  const { grid, cells } = table.line(0);
  const years = cells
    .slice(1)
    .map((cell) => (grid.type(cell) === ContentType.Year ? Number(grid.text(cell)) : Number.NaN));
  return table.length > 1 && years.length > 1 && years.slice(1).every((year, at) => Math.abs(year - years[at]) === 1);
}

/**
 * An author sets a filter on the last row of a header, even if that reads like a record.
 *
 *   Model    KX-40   KX-60
 *   Colour▾  Red▾    Blue▾   ← header
 *   Weight   12      19
 */
function downToFilter(table: Patch, headerCount: number): number {
  const { filter } = table.grid.sheet.facts;
  if (!filter) return headerCount;
  const lines = table.lines(headerCount, Math.min(headerCount + FARTHEST_FILTER, table.length - 1));
  const count =
    1 + lines.findIndex(({ row, left, right }) => row === filter.top && left >= filter.left && right <= filter.right);
  return lines.slice(0, count).some((line) => line.hasFigures || line.isLone) ? headerCount : headerCount + count;
}

/**
 * One label under the header and over the values is their unit. If another follows further down, each heads a section,
 * so that no figure stands under the wrong one. Gives the count of header lines that are left.
 *
 *   Port    2023   2024
 *           tonnes        ← no header
 *   Oban    12     14
 *           per cent
 *   Oban    28     32
 */
function withoutFirstUnit(table: Patch, headerCount: number): number {
  if (headerCount < 2 || headerCount >= table.length) return headerCount;
  const unit = table.line(headerCount - 1);
  if (!unit.isLone || !isLabel(unit) || unit.left === table.columns[0]) return headerCount;
  const later = table.lines(headerCount + 1, Math.min(table.length - 1, headerCount + LONGEST_SECTION));
  return headerCount - Number(later.some((line) => line.left === unit.left && line.isLone && isLabel(line)));
}
