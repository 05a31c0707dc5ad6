import type { Patch } from "../grid/patch.js";
import { Comparison } from "./comparison.js";
import { type DrawnRow, drawnAlong } from "./drawn.js";
import { RowCounts } from "./row-counts.js";
import { hasSameEmphasis, lookAtRow, type RowLook } from "./row-look.js";
import { type Summing, summingOf } from "./summed-rows.js";

/** How many rows of several cells on each side show what a row stands among, and how far off they may be. */
const WINDOW = 4;
const FARTHEST = 12;
const DRAWN_COLUMNS = 16;

/** A row with all that it is compared with. */
export interface RowSetting extends RowLook {
  readonly patch: Patch;
  /** Its line in the patch. */
  readonly at: number;
  readonly gapAbove: number;
  readonly counts: RowCounts;
  readonly summing: Summing;
  /** What is drawn in the patch's first columns: in its row, and in the rows right above and below that. */
  readonly drawn: DrawnRow;
  readonly drawnAbove: DrawnRow;
  readonly drawnBelow: DrawnRow;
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

/** @param lines Those of the patch to look at, ascending. */
export function* settingsOf(patch: Patch, lines: readonly number[]): Generator<RowSetting> {
  const looks = lines.map((at) => lookAtRow(patch.line(at)));
  const gaps = lines.map((at) => patch.gapAbove(at));
  const sizes = looks.map(({ last }) => last.style.fontSize).sort((a, b) => a - b);
  const usualSize = sizes[sizes.length >> 1];
  const mostCells = looks.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const summing = summingOf(looks);
  const columns = patch.columns.slice(0, DRAWN_COLUMNS);
  const drawnRows = new Map<number, DrawnRow>();
  const drawnIn = (row: number): DrawnRow => {
    const drawn = drawnRows.get(row) ?? drawnAlong(patch.grid.sheet, row, columns);
    drawnRows.set(row, drawn);
    return drawn;
  };
  const memory = new Memory();
  for (let index = 0; index < looks.length; index++) {
    const look = looks[index];
    const before = looks[index - 1];
    const above = new Neighbours(looks, gaps, index, -1);
    const below = new Neighbours(looks, gaps, index, 1);
    const rowsAbove = new Comparison(look, above.wide);
    const wideAbove = new Comparison(look, above.wide.slice(0, 1));
    const setting: RowSetting = {
      line: look.line,
      cells: look.cells,
      first: look.first,
      last: look.last,
      isWide: look.isWide,
      hasFigures: look.hasFigures,
      patch,
      at: lines[index],
      gapAbove: gaps[index],
      counts: new RowCounts(look),
      summing: summing[index],
      drawn: drawnIn(look.line.row),
      drawnAbove: drawnIn(look.line.row - 1),
      drawnBelow: drawnIn(look.line.row + 1),
      usualSize,
      mostCells,
      previous: !before || before.isWide ? wideAbove : new Comparison(look, [before]),
      wideAbove,
      wideBelow: new Comparison(look, below.wide.slice(0, 1)),
      rowsAbove,
      rowsBelow: new Comparison(look, below.wide),
      across: look.isWide ? rowsAbove : new Comparison(below.wide[0] ?? look, below.wide[0] ? above.wide : []),
      heading: new Comparison(look, memory.heading),
      headingCount: memory.headingCount,
      rowsSinceHeading: memory.rowsSinceHeading,
      figureRowsSinceHeading: memory.figureRowsSinceHeading,
      loneAbove: above.loneRows,
      loneBelow: below.loneRows,
      emptyBelow: gaps.slice(index + 1, index + 2 + below.loneRows).reduce((sum, gap) => sum + gap, 0),
      wideBefore: above.wideInParagraph,
      wideAfter: below.wideInParagraph,
      mostCellsAfter: below.mostCellsInParagraph,
      figureRowsAfter: below.figureRows,
      isLikeTitle: isSetLike(look, memory.title),
      isLikeSection: isSetLike(look, memory.section),
    };
    memory.add(look, setting.rowsBelow, before);
    yield setting;
  }
}

/** The nearest rows on one side of a row. */
class Neighbours {
  /** The nearest wide ones. Once there are two, they end at a gap, beyond which may lie another block. */
  readonly wide: RowLook[] = [];
  /** Before the first wide one. */
  loneRows = 0;
  figureRows = 0;
  wideInParagraph = 0;
  mostCellsInParagraph = 0;

  constructor(looks: readonly RowLook[], gaps: readonly number[], index: number, step: 1 | -1) {
    const count = Math.min(FARTHEST, step > 0 ? looks.length - 1 - index : index);
    let isInParagraph = true;
    let isInWindow = true;
    for (let nth = 1; nth <= count; nth++) {
      const at = index + nth * step;
      const other = looks[at];
      const isPastGap = gaps[step > 0 ? at : at + 1] > 0;
      if (isPastGap) isInParagraph = false;
      if (this.wide.length >= (isPastGap ? 2 : WINDOW)) isInWindow = false;
      if (other.isWide && isInWindow) this.wide.push(other);
      if (this.wide.length === 0) this.loneRows++;
      if (other.hasFigures) this.figureRows++;
      if (!isInParagraph) continue;
      if (other.isWide) this.wideInParagraph++;
      this.mostCellsInParagraph = Math.max(this.mostCellsInParagraph, other.cells.length);
    }
  }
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

  add(row: RowLook, rowsBelow: Comparison, previous: RowLook | undefined): void {
    this.rowsSinceHeading++;
    if (!row.isWide) return;
    const isHeading = this.heading.length === 0 || looksLikeHeader(row, rowsBelow);
    if (previous && !previous.isWide) {
      if (isHeading) this.title = previous;
      else this.section = previous;
    }
    this.headingCount += Number(isHeading);
    if (isHeading) [this.heading, this.rowsSinceHeading, this.figureRowsSinceHeading] = [[row], 0, 0];
    else if (row.hasFigures) this.figureRowsSinceHeading++;
  }
}

/** It has no figure, and most of it is words over values or is set apart from the rows below. */
function looksLikeHeader(row: RowLook, rowsBelow: Comparison): boolean {
  const { wordsAtValues, periodsAtValues, theirValues, sameEmphasis, aligned, covered, theirs } = rowsBelow;
  if (row.hasFigures || covered * 2 <= theirs) return false;
  const isSetApart = row.line.emphasis !== "" && sameEmphasis * 2 < aligned;
  return isSetApart || (wordsAtValues + periodsAtValues) * 3 > theirValues * 2;
}
