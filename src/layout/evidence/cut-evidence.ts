import { contains } from "../../model/address.js";
import { NO_CELL } from "../../model/cell-store.js";
import { Drawn } from "../../model/drawn-blanks.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import type { Patch } from "../grid/patch.js";
import { endsWithColon } from "../grid/remarks.js";
import { countBits, firstBit, lastBit } from "./bits.js";
import { type ColumnLook, lookAtColumns } from "./column-look.js";
import { drawnAt, hasBorder, hasFill, isBox } from "./drawn.js";
import { type Evidence, gaugeOf, gaugeOfPart, joinedGauges, type Measures, UNKNOWN } from "./measures.js";
import { type CellLook, hasSameEmphasis, isBoxed, ratio, shareOf } from "./row-look.js";

/** How many columns on each side of a cut are looked at. It keeps the cost linear. */
const WIDEST_SIDE = 12;
const DRAWN_ROWS = 8;

/** Some columns taken together. */
interface Side {
  readonly columns: readonly ColumnLook[];
  readonly rows: number;
  readonly figureRows: number;
  /** Where it has only words, and figures come in the next row: a header of its own, perhaps. */
  readonly headingRows: number;
  readonly rowCount: number;
}

/** A place between two filled columns of a table, where it may be two things. */
interface Seam {
  readonly table: Patch;
  readonly headerCount: number;
  readonly all: readonly ColumnLook[];
  /** Of the first column on the right, in `all`. */
  readonly at: number;
  readonly gap: number;
  /** As far as the next empty column. */
  readonly left: Side;
  readonly right: Side;
  /** The rows that have anything to the left of the seam, or to the right. */
  readonly rowsLeft: number;
  readonly rowsRight: number;
}

const COLUMN: Measures<ColumnLook> = {
  headings: ({ headings }) => headings.length,
  headingIsWords: ({ headings }) => shareOf(headings, ({ isWords }) => isWords),
  headingLength: ({ headings }) => headings.at(-1)?.text.length ?? UNKNOWN,
  cells: ({ cells }) => cells.length,
  words: ({ cells }) => shareOf(cells, ({ isWords }) => isWords),
  figures: ({ cells }) => shareOf(cells, ({ isFigure }) => isFigure),
  periods: ({ cells }) => shareOf(cells, ({ isPeriod }) => isPeriod),
  distinct: ({ cells }) => ratio(new Set(cells.map(({ text, cell }) => text || cell)).size, cells.length),
  meanLength: ({ cells }) =>
    ratio(
      cells.reduce((sum, { text }) => sum + text.length, 0),
      cells.length,
    ),
  colons: ({ cells, headings }) => shareOf([...headings, ...cells], ({ text }) => endsWithColon(text)),
  boxed: ({ cells, headings }) => shareOf([...headings, ...cells], (cell) => isBoxed(cell) || cell.style.borderBottom),
  bold: ({ cells }) => shareOf(cells, ({ style }) => style.bold),
  formulas: ({ cells }) => shareOf(cells, ({ formula }) => formula !== ""),
};

const SIDE: Measures<Side> = {
  width: ({ columns }) => columns.length,
  named: ({ columns }) => shareOf(columns, ({ headings }) => headings.length > 0),
  filled: ({ rows, rowCount }) => ratio(countBits(rows), rowCount),
  firstFilled: ({ columns, rows }) => ratio(countBits(columns[0].rows), countBits(rows)),
  firstIsWords: ({ columns }) => shareOf(columns[0].cells, ({ isWords }) => isWords),
  figures: ({ figureRows, rows }) => ratio(countBits(figureRows), countBits(rows)),
  startsLate: ({ rows }) => firstBit(rows) - 1,
  endsEarly: ({ rows, rowCount }) => rowCount - lastBit(rows),
  density: ({ rows }) => ratio(countBits(rows), lastBit(rows) - firstBit(rows) + 1),
  figuresInHeader: ({ columns }) => shareOf(columns, ({ headings }) => headings.some(({ isFigure }) => isFigure)),
};

const headingOf = ({ headings }: ColumnLook): CellLook | undefined => headings.at(-1);
const isNamedLike = (one: ColumnLook, other: ColumnLook): boolean =>
  !!headingOf(one)?.text && headingOf(one)?.text === headingOf(other)?.text;

const SEAM: Measures<Seam> = {
  gap: ({ gap }) => gap,
  crossings: ({ all, at }) => all[at].crossings,
  columnsLeft: ({ at }) => at,
  columnsRight: ({ all, at }) => all.length - at,
  headerRows: ({ headerCount }) => headerCount,
  bodyRows: ({ table, headerCount }) => table.length - headerCount,
  isHidden: ({ table, all, at }) => table.grid.sheet.facts.hiddenColumns.get(all[at].column),
  aloneOnRight: ({ right, rowsLeft }) => ratio(countBits(right.rows & ~rowsLeft), countBits(right.rows)),
  aloneOnLeft: ({ left, rowsRight }) => ratio(countBits(left.rows & ~rowsRight), countBits(left.rows)),
  filledRight: ({ rowsRight, right }) => ratio(countBits(rowsRight), right.rowCount),
  endsApart: ({ rowsLeft, right }) => lastBit(rowsLeft) - lastBit(right.rows),
  sameRows: ({ all, at }) =>
    ratio(countBits(all[at - 1].rows & all[at].rows), countBits(all[at - 1].rows | all[at].rows)),
  headerBesideFiguresOnRight: ({ left, right }) => countBits(right.headingRows & left.figureRows),
  headerBesideFiguresOnLeft: ({ left, right }) => countBits(left.headingRows & right.figureRows),
  repeatsFirstHeading: ({ all, at, left }) => isNamedLike(all[at], all[0]) || isNamedLike(all[at], left.columns[0]),
  repeatsHeadings: ({ left, right }) =>
    shareOf(right.columns, (one) => left.columns.some((other) => isNamedLike(one, other))),
  sameLastHeading: ({ all, at, right }) => isNamedLike(all[at - 1], right.columns[right.columns.length - 1]),
  headingsSetAlike: ({ all, at }) => setAlike(headingOf(all[at - 1]), headingOf(all[at])),
  cellsSetAlike: ({ all, at }) => setAlike(all[at - 1].cells[0], all[at].cells[0]),
  startsLikeTable: ({ all, at }) => all[0].cells[0] !== undefined && all[0].cells[0].style === all[at].cells[0]?.style,
  countsDown: ({ table, all, at }) => countsDown(table, all[at]),
  readsLeft: ({ all, at, right }) => shareOf(right.columns, ({ cells }) => readsAcross(cells, all[at].column)),
  readsRight: ({ all, at, left }) => shareOf(left.columns, ({ cells }) => readsAcross(cells, all[at].column)),
  gapWidth: ({ table, all, at, gap }) =>
    gap > 0 ? table.grid.sheet.facts.columnWidths.get(all[at].column - 1) : UNKNOWN,
  gapHasBorders: (seam) =>
    shareOf(drawnDown(seam, seam.all[seam.at].column - 1), (one) => hasBorder(one & ~Drawn.Boxed)),
  gapHasFill: (seam) => shareOf(drawnDown(seam, seam.all[seam.at].column - 1), hasFill),
  boxesBefore: (seam) => shareOf(drawnDown(seam, seam.all[seam.at - 1].column), isBox),
  boxesAfter: (seam) => shareOf(drawnDown(seam, seam.all[seam.at].column), isBox),
  drawnAlike: (seam) => {
    const before = drawnDown(seam, seam.all[seam.at - 1].column);
    return shareOf(drawnDown(seam, seam.all[seam.at].column), (one, nth) => one === before[nth]);
  },
  namedOnLeft: ({ all, at }) =>
    shareOf(all.slice(Math.max(0, at - WIDEST_SIDE), at), ({ headings }) => headings.length > 0),
  namedOnRight: ({ all, at }) => shareOf(all.slice(at, at + WIDEST_SIDE), ({ headings }) => headings.length > 0),
  isTitled: ({ table, all, at }) => hasCellAbove(table, all[at].column),
  isInFilter: ({ table, all, at }) => sidesInFilter(table, [all[at - 1].column, all[at].column]),
  sidesDeclared: ({ table, all, at }) =>
    [all[at - 1], all[at]].filter(({ column }) => table.grid.declaredAt(table.rows[table.length >> 1], column)).length,
};

const GAUGE = joinedGauges<Seam>([
  gaugeOf(SEAM),
  gaugeOfPart("first", ({ all }: Seam) => all[0], COLUMN, ["headings", "words", "periods", "cells"]),
  gaugeOfPart("before", ({ all, at }: Seam) => all[at - 1], COLUMN),
  gaugeOfPart("after", ({ all, at }: Seam) => all[at], COLUMN),
  gaugeOfPart("next", ({ all, at }: Seam) => all[at + 1], COLUMN),
  gaugeOfPart("left", ({ left }: Seam) => left, SIDE),
  gaugeOfPart("right", ({ right }: Seam) => right, SIDE),
]);

export const CUT_EVIDENCE_NAMES = GAUGE.names;

export interface Cut {
  /** The first column on the right. */
  readonly column: number;
  /** Above 0 if the two sides are more likely apart than together. */
  readonly score: number;
}

export interface CutEvidence extends Evidence {
  /** For each seam, the first column on its right. */
  readonly columns: readonly number[];
}

/** The evidence for each place where a table may be cut between columns. */
export function* cutEvidenceOf(table: Patch, headerCount: number): Pausable<CutEvidence> {
  const seams = yield* seamsOf(table, headerCount);
  const width = GAUGE.names.length;
  const values = new Float32Array(seams.length * width);
  for (const [at, seam] of seams.entries()) {
    GAUGE.measureInto(values, at * width, seam);
    if (endsStep(at)) yield;
  }
  return { values, width, count: seams.length, columns: seams.map(({ all, at }) => all[at].column) };
}

function* seamsOf(table: Patch, headerCount: number): Pausable<Seam[]> {
  const all = yield* lookAtColumns(table, headerCount);
  const rowsFrom = new Int32Array(all.length + 1);
  for (let at = all.length - 1; at >= 0; at--) rowsFrom[at] = rowsFrom[at + 1] | all[at].rows;
  let reach = 0;
  const gaps = all.map(({ column }, at) => {
    reach = Math.max(reach, all[at - 1]?.reach ?? column);
    return table.grid.shownColumns.between(reach, column);
  });
  const sideOf = (from: number, step: 1 | -1): Side => {
    const columns = [all[from]];
    for (
      let at = from + step;
      all[at] && gaps[Math.max(at, at - step)] === 0 && columns.length < WIDEST_SIDE;
      at += step
    )
      columns.push(all[at]);
    return together(step > 0 ? columns : columns.reverse(), lastBit(rowsFrom[0]));
  };
  const seams: Seam[] = [];
  let rowsLeft = 0;
  for (let at = 1; at < all.length; at++) {
    rowsLeft |= all[at - 1].rows;
    if (gaps[at] === 0 && !mayPart(all[at - 1], all[at])) continue;
    const [left, right] = [sideOf(at - 1, -1), sideOf(at, 1)];
    seams.push({ table, headerCount, all, at, gap: gaps[at], left, right, rowsLeft, rowsRight: rowsFrom[at] });
  }
  return seams;
}

/** Neighbours that are both named, and filled in the same rows, are surely of one table. So are two under one merge. */
function mayPart(before: ColumnLook, after: ColumnLook): boolean {
  const areNamed = before.headings.length > 0 && after.headings.length > 0;
  return !areNamed || (before.rows !== after.rows && headingOf(before) !== headingOf(after));
}

function together(columns: readonly ColumnLook[], rowCount: number): Side {
  const union = (rowsOf: (column: ColumnLook) => number): number =>
    columns.reduce((bits, one) => bits | rowsOf(one), 0);
  const figureRows = union((one) => one.figureRows);
  const headingRows = union((one) => one.wordRows & (one.figureRows >> 1)) & ~figureRows;
  return { columns, rows: union((one) => one.rows), figureRows, headingRows, rowCount };
}

function setAlike(one: CellLook | undefined, other: CellLook | undefined): number | boolean {
  return one && other ? hasSameEmphasis(one, other) && isBoxed(one) === isBoxed(other) : UNKNOWN;
}

/** Serial numbers name the rows of a table of their own. */
function countsDown({ grid }: Patch, { cells }: ColumnLook): boolean {
  const numbers = cells.slice(0, 3).map((cell) => (cell.isWords ? Number.NaN : Number(grid.text(cell.cell))));
  return numbers.length === 3 && numbers[1] === numbers[0] + 1 && numbers[2] === numbers[1] + 1;
}

/** Whether a column's first formula reads its own row on the other side of a cut. */
function readsAcross(cells: readonly CellLook[], cut: number): boolean {
  const { formula = "", left = 0 } = cells.find((cell) => cell.formula !== "") ?? {};
  for (const [, offset, fixed] of formula.matchAll(/(?<!!)R\[0\]C(?:\[(-?\d+)\]|(\d+))/g)) {
    const column = fixed ? Number(fixed) : left + Number(offset);
    if (column < cut !== left < cut) return true;
  }
  return false;
}

/** What is drawn down a column, in the table's first rows. */
function drawnDown({ table }: Seam, column: number): number[] {
  const drawn: number[] = [];
  const count = Math.min(table.length, DRAWN_ROWS);
  for (let at = 0; at < count; at++) drawn.push(drawnAt(table.grid.sheet, table.rows[at], column));
  return drawn;
}

function hasCellAbove({ grid, rows }: Patch, column: number): boolean {
  return [1, 2].some((up) => grid.sheet.cells.find(rows[0] - up, column) !== NO_CELL);
}

function sidesInFilter({ grid, rows }: Patch, columns: readonly number[]): number {
  const { filter } = grid.sheet.facts;
  if (!filter || filter.top < rows[0] || filter.top > rows[rows.length - 1]) return UNKNOWN;
  return columns.filter((column) => contains(filter, filter.top, column)).length;
}
