import type { Patch } from "../grid/patch.js";
import { Comparison } from "./comparison.js";
import { drawnAt } from "./drawn.js";
import { countOf, hasSameEmphasis, isFigure, lookAtRow, type RowLook } from "./row-look.js";
import { type Summing, summingOf } from "./summed-rows.js";

/** How many rows of several cells on each side show what a row stands among, and how far off they may be. */
const WINDOW = 4;
const FARTHEST = 12;
const DRAWN_COLUMNS = 16;

/** A row with all that it is compared with. A row is wide if it has several cells. */
export interface RowSetting extends RowLook {
  readonly patch: Patch;
  /** Its line in the patch. */
  readonly at: number;
  readonly gapAbove: number;
  readonly summing: Summing;
  /** The bits of `Drawn` in the patch's first columns: in its row, and in the rows right above and below that. */
  readonly drawn: readonly number[];
  readonly drawnAbove: readonly number[];
  readonly drawnBelow: readonly number[];
  readonly usualSize: number;
  readonly mostCells: number;
  /** With the row right above; with the nearest wide rows; and with a few wide rows on each side. */
  readonly previous: Comparison;
  readonly wideAbove: Comparison;
  readonly wideBelow: Comparison;
  readonly rowsAbove: Comparison;
  readonly rowsBelow: Comparison;
  /** The next wide row, which may be this one, with the wide rows above this one. */
  readonly across: Comparison;
  /** With the latest row that looked like a header. */
  readonly heading: Comparison;
  readonly headingCount: number;
  readonly rowsSinceHeading: number;
  readonly figureRowsSinceHeading: number;
  /** Lone rows and empty rows between it and the nearest wide rows. */
  readonly loneAbove: number;
  readonly loneBelow: number;
  readonly emptyBelow: number;
  /** Within its paragraph, the rows between two gaps. */
  readonly wideBefore: number;
  readonly wideAfter: number;
  readonly mostCellsAfter: number;
  readonly figureRowsAfter: number;
  /** Whether a lone row above it, in its column and style, was followed by a header or by figures. */
  readonly isLikeTitle: boolean;
  readonly isLikeSection: boolean;
}

const isWide = ({ cells }: RowLook): boolean => cells.length > 1;
const hasFigures = ({ cells }: RowLook): boolean => cells.some((cell, at) => at > 0 && isFigure(cell));

/** @param lines Those of the patch to look at, ascending. */
export function* settingsOf(patch: Patch, lines: readonly number[]): Generator<RowSetting> {
  const looks = lines.map((at) => lookAtRow(patch.line(at)));
  const gaps = lines.map((at) => patch.gapAbove(at));
  const sizes = looks.map(({ last }) => last.style.fontSize).sort((a, b) => a - b);
  const usualSize = sizes[sizes.length >> 1];
  const mostCells = looks.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const summing = summingOf(looks);
  const columns = patch.columns.slice(0, DRAWN_COLUMNS);
  const drawnRows = new Map<number, number[]>();
  const drawnIn = (row: number): number[] => {
    const drawn = drawnRows.get(row) ?? columns.map((column) => drawnAt(patch.grid.sheet, row, column));
    drawnRows.set(row, drawn);
    return drawn;
  };
  const memory = new Memory();
  for (const [index, look] of looks.entries()) {
    const before = looks.slice(Math.max(0, index - FARTHEST), index).reverse();
    const after = looks.slice(index + 1, index + 1 + FARTHEST);
    const above = windowOf(before, (nth) => gaps[index - nth]);
    const below = windowOf(after, (nth) => gaps[index + 1 + nth]);
    const loneBelow = countWhile(after, (other) => !isWide(other));
    const paragraphBefore = before.slice(
      0,
      countWhile(before, (_, nth) => gaps[index - nth] === 0),
    );
    const paragraphAfter = after.slice(
      0,
      countWhile(after, (_, nth) => gaps[index + 1 + nth] === 0),
    );
    const rowsAbove = new Comparison(look, above);
    const setting: RowSetting = {
      line: look.line,
      cells: look.cells,
      first: look.first,
      last: look.last,
      patch,
      at: lines[index],
      gapAbove: gaps[index],
      summing: summing[index],
      drawn: drawnIn(look.line.row),
      drawnAbove: drawnIn(look.line.row - 1),
      drawnBelow: drawnIn(look.line.row + 1),
      usualSize,
      mostCells,
      previous: new Comparison(look, before.slice(0, 1)),
      wideAbove: new Comparison(look, above.slice(0, 1)),
      wideBelow: new Comparison(look, below.slice(0, 1)),
      rowsAbove,
      rowsBelow: new Comparison(look, below),
      across: isWide(look) ? rowsAbove : new Comparison(below[0] ?? look, below.length > 0 ? above : []),
      heading: new Comparison(look, memory.heading),
      headingCount: memory.headingCount,
      rowsSinceHeading: memory.rowsSinceHeading,
      figureRowsSinceHeading: memory.figureRowsSinceHeading,
      loneAbove: countWhile(before, (other) => !isWide(other)),
      loneBelow,
      emptyBelow: gaps.slice(index + 1, index + 2 + loneBelow).reduce((sum, gap) => sum + gap, 0),
      wideBefore: countOf(paragraphBefore, isWide),
      wideAfter: countOf(paragraphAfter, isWide),
      mostCellsAfter: Math.max(0, ...paragraphAfter.map(({ cells }) => cells.length)),
      figureRowsAfter: countOf(after, hasFigures),
      isLikeTitle: isSetLike(look, memory.title),
      isLikeSection: isSetLike(look, memory.section),
    };
    memory.add(setting, before[0]);
    yield setting;
  }
}

/** The nearest wide rows on one side. Once it has two, it ends at a gap, beyond which may lie another block. */
function windowOf(side: readonly RowLook[], gapBefore: (nth: number) => number): RowLook[] {
  const rows: RowLook[] = [];
  for (let nth = 0; nth < side.length && rows.length < WINDOW; nth++) {
    if (rows.length >= 2 && gapBefore(nth) > 0) break;
    if (isWide(side[nth])) rows.push(side[nth]);
  }
  return rows;
}

function countWhile(rows: readonly RowLook[], holds: (row: RowLook, nth: number) => boolean): number {
  let count = 0;
  while (count < rows.length && holds(rows[count], count)) count++;
  return count;
}

function isSetLike({ first }: RowLook, other: RowLook | undefined): boolean {
  return other?.first.left === first.left && hasSameEmphasis(first, other.first);
}

/** What a reader going down the sheet still has in mind. It is a rough guess, and only evidence like any other. */
class Memory {
  heading: RowLook[] = [];
  headingCount = 0;
  rowsSinceHeading = 0;
  figureRowsSinceHeading = 0;
  title: RowLook | undefined;
  section: RowLook | undefined;

  add(row: RowSetting, previous: RowLook | undefined): void {
    this.rowsSinceHeading++;
    if (!isWide(row)) return;
    const isHeading = this.heading.length === 0 || looksLikeHeader(row);
    if (previous && !isWide(previous)) {
      if (isHeading) this.title = previous;
      else this.section = previous;
    }
    this.headingCount += Number(isHeading);
    if (isHeading) [this.heading, this.rowsSinceHeading, this.figureRowsSinceHeading] = [[row], 0, 0];
    else if (hasFigures(row)) this.figureRowsSinceHeading++;
  }
}

/** It has no figure, and most of it is words over values or is set apart from the rows below. */
function looksLikeHeader(row: RowSetting): boolean {
  const { wordsAtValues, periodsAtValues, theirValues, sameEmphasis, aligned, covered, theirs } = row.rowsBelow;
  if (hasFigures(row) || covered * 2 <= theirs) return false;
  const isSetApart = row.line.emphasis !== "" && sameEmphasis * 2 < aligned;
  return isSetApart || (wordsAtValues + periodsAtValues) * 3 > theirValues * 2;
}
