import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { TableShape } from "./table-shape.js";

/** A few columns tell whether rows add up; all would cost a pass over every cell. */
const MOST_COLUMNS = 4;
/** The digits that must agree before a sum is no coincidence, and how many each other sign of a total stands for. */
const CONVINCING_DIGITS = 5;
const DIGITS_PER_HINT = 2;
/** A typed total that missed a correction or a late row is still this much of the sum. */
const STALE_SHARE = 0.85;
const DECIMAL_COMMA = /,\d\d?$/;

/** The first and the last columns of figures. */
export function figureColumnsOf({ columns, types, labelCount }: TableShape): number[] {
  const all = columns.slice(labelCount).filter((column) => types.get(column) === ContentType.Figure);
  return all.length <= MOST_COLUMNS ? all : [...all.slice(0, MOST_COLUMNS - 1), all[all.length - 1]];
}

/** NaN where there is no figure. */
export function figureAt(line: Line, column: number): number {
  const cell = line.cellAt(column);
  if (cell === NO_CELL) return Number.NaN;
  const { kinds, values } = line.grid.sheet.cells;
  if (kinds[cell] === Kind.Number) return values[cell];
  const isWritten = kinds[cell] === Kind.Text && line.grid.type(cell) !== ContentType.Label;
  if (!isWritten) return Number.NaN;
  const text = line.grid.text(cell).replace(/[\s$€£]/g, "");
  return Number.parseFloat(
    DECIMAL_COMMA.test(text) ? text.replaceAll(".", "").replace(",", ".") : text.replaceAll(",", ""),
  );
}

function hasWordAt(line: Line, column: number): boolean {
  const cell = line.cellAt(column);
  return cell > line.start && line.grid.type(cell) === ContentType.Label;
}

/** The running sums of some columns. */
export class Sums {
  readonly totals: Float64Array;
  /** By column: how many figures other than zero went in. */
  readonly terms: Int32Array;
  /** By column: 1 if a word such as "pending" stood in for a figure. */
  readonly lacksTerm: Uint8Array;

  constructor(readonly columns: readonly number[]) {
    this.totals = new Float64Array(columns.length);
    this.terms = new Int32Array(columns.length);
    this.lacksTerm = new Uint8Array(columns.length);
  }

  add(line: Line): void {
    for (let at = 0; at < this.columns.length; at++) {
      const figure = figureAt(line, this.columns[at]);
      if (Number.isNaN(figure) && hasWordAt(line, this.columns[at])) this.lacksTerm[at] = 1;
      if (!figure) continue;
      this.totals[at] += figure;
      this.terms[at]++;
    }
  }

  clear(): void {
    this.totals.fill(0);
    this.terms.fill(0);
    this.lacksTerm.fill(0);
  }
}

/**
 * Whether a line holds the sums. Small numbers add up by chance (1, 2, 3), so enough digits must agree.
 * Columns of rates never add up, so about half of the columns are enough.
 *
 * @param hints How many other signs speak for it; below zero where sums are seldom found.
 */
export function addsUp({ columns, totals, terms, lacksTerm }: Sums, line: Line, hints: number): boolean {
  let digits = 0;
  let agreeing = 0;
  let tried = 0;
  columns.forEach((column, at) => {
    const figure = figureAt(line, column);
    // A row that equals the only one above it is a total only if much else says so.
    if (!figure || terms[at] < (hints > 1 ? 1 : 2)) return;
    tried += 1 - lacksTerm[at];
    const step = lastPlaceOf(figure);
    const error = Math.abs(totals[at] - figure) / step;
    // Each term of a published table is rounded on its own.
    if (error > Math.sqrt(terms[at]) || error > Math.abs(figure / step) / 100) return;
    agreeing++;
    digits += Math.log10(Math.abs(figure / step) / (error < 0.5 ? 1 : 4 * error));
  });
  return agreeing > 0 && agreeing * 2 + hints >= tried && digits + hints * DIGITS_PER_HINT >= CONVINCING_DIGITS;
}

/** Whether a line could hold the sums, if only the figures were known that words stand in for. */
export function mayAddUp({ columns, totals, terms, lacksTerm }: Sums, line: Line): boolean {
  const figures = columns.map((column) => figureAt(line, column));
  const isOpen = (figure: number, at: number): boolean => lacksTerm[at] === 1 && terms[at] > 0 && figure >= totals[at];
  // A rate lies among the rates above it, and so below their sum. A larger figure that is not the sum speaks against.
  const isWrong = (figure: number, at: number): boolean =>
    lacksTerm[at] === 0 && terms[at] > 1 && figure > totals[at] + lastPlaceOf(figure);
  return figures.some(isOpen) && !figures.some(isWrong);
}

/**
 * Whether a line's amounts are all well below the sums. A rate is so too, and says nothing.
 *
 *   Eni     21
 *   Orlen   33
 *   Total   47   ← a firm
 */
export function fallsShort({ columns, totals, terms }: Sums, line: Line): boolean {
  const isShort = (column: number, at: number): boolean => {
    const figure = figureAt(line, column);
    if (Number.isNaN(figure) || terms[at] < 2 || line.grid.text(line.cellAt(column)).includes("%")) return false;
    return Math.abs(figure) < STALE_SHARE * Math.abs(totals[at]);
  };
  return columns.length > 0 && columns.every(isShort);
}

/** 1 for a whole number, 0.1 for one decimal, and a hundredth for more. */
export function lastPlaceOf(figure: number): number {
  if (Number.isInteger(figure)) return 1;
  return Math.round(figure * 10) / 10 === figure ? 0.1 : 0.01;
}
