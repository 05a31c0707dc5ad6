import type { Rect } from "./address.js";
import { watchCells } from "./memory-watch.js";
import { firstAtLeast } from "./search.js";

/** The parallel arrays of a store. A cell is an index into those of cells; a slot is an index into those of rows. */
export interface CellArrays {
  /** By slot: the sheet row, ascending. Only rows with a cell have a slot. */
  readonly rowNumbers: Int32Array;
  /** By slot: the row's first cell. One more entry ends the last row. */
  readonly rowStarts: Int32Array;
  /** By cell: ascending within a row. */
  readonly columns: Uint16Array;
  readonly kinds: Uint8Array;
  readonly styles: Uint16Array;
  readonly values: Float64Array;
  /** By cell: 1 + an index into the sheet's formulas, or 0. Absent on a sheet without any. */
  readonly formulas: Uint32Array | undefined;
  /** By cell: 1 + the index of the string that a typed value was written as in a text file, or 0. */
  readonly spellings: Uint32Array | undefined;
}

export const NO_CELL = -1;

/**
 * A sheet's filled cells in reading order: 13 bytes each, 17 with formulas, and no object for any.
 *
 *   for (let slot = store.slotFrom(top); slot < store.slotFrom(bottom + 1); slot++)
 *     for (let cell = store.rowStarts[slot]; cell < store.rowStarts[slot + 1]; cell++) …
 */
export class CellStore implements CellArrays {
  readonly rowNumbers: Int32Array;
  readonly rowStarts: Int32Array;
  readonly columns: Uint16Array;
  readonly kinds: Uint8Array;
  readonly styles: Uint16Array;
  readonly values: Float64Array;
  readonly formulas: Uint32Array | undefined;
  readonly spellings: Uint32Array | undefined;
  readonly count: number;
  readonly rowCount: number;

  constructor(arrays: CellArrays) {
    this.rowNumbers = arrays.rowNumbers;
    this.rowStarts = arrays.rowStarts;
    this.columns = arrays.columns;
    this.kinds = arrays.kinds;
    this.styles = arrays.styles;
    this.values = arrays.values;
    this.formulas = arrays.formulas;
    this.spellings = arrays.spellings;
    this.count = arrays.columns.length;
    this.rowCount = arrays.rowNumbers.length;
  }

  /** The slot of the first filled row at or below `row`; `rowCount` if there is none. */
  slotFrom(row: number): number {
    // In a block of rows without gaps, the slot follows from the row.
    const guess = row - this.rowNumbers[0];
    if (guess >= 0 && guess < this.rowCount && this.rowNumbers[guess] === row) return guess;
    return firstAtLeast(this.rowNumbers, row);
  }

  /** The first cell of a slot at or right of `column`; the end of the row if there is none. */
  cellFrom(slot: number, column: number): number {
    const { columns } = this;
    const start = this.rowStarts[slot];
    const end = this.rowStarts[slot + 1];
    if (column <= columns[start]) return start;
    if (column > columns[end - 1]) return end;
    // In a row without gaps, the cell follows from the column.
    const guess = start + column - columns[start];
    return guess < end && columns[guess] === column ? guess : firstAtLeast(columns, column, start, end);
  }

  /** The cell at a place, or `NO_CELL`. */
  find(row: number, column: number): number {
    const slot = this.slotFrom(row);
    if (slot === this.rowCount || this.rowNumbers[slot] !== row) return NO_CELL;
    const cell = this.cellFrom(slot, column);
    return cell < this.rowStarts[slot + 1] && this.columns[cell] === column ? cell : NO_CELL;
  }

  rowOf(cell: number): number {
    return this.rowNumbers[firstAtLeast(this.rowStarts, cell + 1) - 1];
  }

  /** Visits the cells inside a rectangle, in reading order. */
  forEach(rect: Rect, visit: (cell: number, row: number, column: number) => void): void {
    for (let slot = this.slotFrom(rect.top); slot < this.rowCount && this.rowNumbers[slot] <= rect.bottom; slot++) {
      const end = this.rowStarts[slot + 1];
      const first = this.cellFrom(slot, rect.left);
      let cell = first;
      for (; cell < end && this.columns[cell] <= rect.right; cell++) {
        visit(cell, this.rowNumbers[slot], this.columns[cell]);
      }
      watchCells(cell - first);
    }
  }

  /** The smallest rectangle around all cells. */
  bounds(): Rect | undefined {
    if (this.count === 0) return undefined;
    let left = this.columns[0];
    let right = left;
    for (let slot = 0; slot < this.rowCount; slot++) {
      left = Math.min(left, this.columns[this.rowStarts[slot]]);
      right = Math.max(right, this.columns[this.rowStarts[slot + 1] - 1]);
    }
    return { top: this.rowNumbers[0], left, bottom: this.rowNumbers[this.rowCount - 1], right };
  }
}
