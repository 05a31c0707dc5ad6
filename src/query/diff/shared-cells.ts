import { NO_CELL } from "../../model/cell-store.js";
import { mix, type SheetVersion } from "./sheet-version.js";

export const UNPAIRED = -1;

/** A sheet's rows, seen through the columns that both versions have. A `place` is an index into those columns. */
export class SharedCells {
  /** By sheet column. */
  private readonly places: Int32Array;

  constructor(
    readonly version: SheetVersion,
    readonly columns: readonly number[],
  ) {
    this.places = new Int32Array((version.columns.at(-1)?.column ?? 0) + 1).fill(UNPAIRED);
    columns.forEach((column, place) => {
      this.places[column] = place;
    });
  }

  get rowCount(): number {
    return this.version.sheet.cells.rowCount;
  }

  rowOf(slot: number): number {
    return this.version.sheet.cells.rowNumbers[slot];
  }

  has(column: number): boolean {
    return this.places[column] !== UNPAIRED;
  }

  cellAt(slot: number, place: number): number {
    const { cells } = this.version.sheet;
    const cell = cells.cellFrom(slot, this.columns[place]);
    return cell < cells.rowStarts[slot + 1] && cells.columns[cell] === this.columns[place] ? cell : NO_CELL;
  }

  forEach(slot: number, visit: (cell: number, place: number) => void): void {
    const { rowStarts, columns } = this.version.sheet.cells;
    for (let cell = rowStarts[slot]; cell < rowStarts[slot + 1]; cell++) {
      if (this.has(columns[cell])) visit(cell, this.places[columns[cell]]);
    }
  }

  countIn(slot: number): number {
    let count = 0;
    this.forEach(slot, () => count++);
    return count;
  }

  /**
   * By slot. The hash is a sum, as the columns may stand in another order on the other side. It has 52 bits: with 32,
   * two of 100,000 rows are likely to share one.
   */
  rowHashes(): Float64Array {
    return Float64Array.from({ length: this.rowCount }, (_, slot) => {
      let low = 0;
      let high = 0;
      this.forEach(slot, (cell, place) => {
        const hash = mix(mix(place + 1, 0), this.version.hashOf(cell));
        low = (low + hash) | 0;
        high = (high + mix(hash, place)) | 0;
      });
      return (high >>> 12) * 2 ** 32 + (low >>> 0);
    });
  }
}
