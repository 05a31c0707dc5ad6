import { GRID_COLUMNS, type Rect } from "../../model/address.js";
import type { Look } from "./css.js";

/** The bounds that the HTML standard puts on `rowspan` and `colspan`. */
const MOST_ROWS_SPANNED = 65_534;
const MOST_COLUMNS_SPANNED = 1000;
/** A table of one column that is longer than this is a list of records, not the lines of a cell. */
const MOST_LINES_IN_A_CELL = 5;

/** Places the cells of one `<table>`, each in the next column that no cell from a row above reaches into. */
export class CellPlacer {
  /** The sheet's row that the open `<tr>` is on, or 0. */
  row = 0;
  rowLook: Look = {};
  isInCell = false;
  holdsGrid = false;
  private column = 1;
  private cellsInRow = 0;
  private rowCount = 0;
  private wideRowCount = 0;
  /** By column, the last row that a cell spans. */
  private readonly spannedTo: number[] = [];

  /** @param ordinal Its place among the page's tables. */
  constructor(readonly ordinal: number) {}

  /** Whether it has rows and columns of its own, or only arranges the content of a cell around it. */
  get isGrid(): boolean {
    return this.holdsGrid || this.wideRowCount > 1 || this.rowCount > MOST_LINES_IN_A_CELL;
  }

  startRow(row: number): void {
    this.row = row;
    this.column = 1;
    this.cellsInRow = 0;
    this.rowCount++;
  }

  place(rowSpan: string | undefined, columnSpan: string | undefined): Rect {
    const { row: top, spannedTo } = this;
    if (++this.cellsInRow === 2) this.wideRowCount++;
    while (spannedTo[this.column] >= top) this.column++;
    const left = this.column;
    const bottom = top + spanOf(rowSpan, MOST_ROWS_SPANNED) - 1;
    this.column += spanOf(columnSpan, MOST_COLUMNS_SPANNED);
    if (bottom > top) for (let at = left; at < Math.min(this.column, GRID_COLUMNS); at++) spannedTo[at] = bottom;
    return { top, left, bottom, right: this.column - 1 };
  }
}

function spanOf(written: string | undefined, most: number): number {
  return written === undefined ? 1 : Math.min(most, Math.max(1, Number.parseInt(written, 10) || 1));
}
