import { EVERYWHERE } from "./address.js";
import { CellStore } from "./cell-store.js";

type NumberArray = Int32Array | Uint32Array | Uint16Array | Uint8Array | Float64Array;

/** Typed arrays of up to 64 bytes lie in the heap, and are cheaper to make. Many writers stay empty. */
const FIRST_CAPACITY = 8;
const DIGIT_BITS = 16;

/** Collects cells into growing typed arrays. They may come in any order; the last one at an address wins. */
export class CellWriter {
  count = 0;
  private rowCount = 0;
  private lastRow = 0;
  private lastColumn = 0;
  private isInOrder = true;
  private rowNumbers = new Int32Array(FIRST_CAPACITY);
  private rowStarts = new Int32Array(FIRST_CAPACITY + 1);
  private columns = new Uint16Array(FIRST_CAPACITY);
  private kinds = new Uint8Array(FIRST_CAPACITY);
  private styles = new Uint16Array(FIRST_CAPACITY);
  private values = new Float64Array(FIRST_CAPACITY);
  private formulas: Uint32Array | undefined;
  private spellings: Uint32Array | undefined;

  /** Makes room at once. Pages that are never written take no memory, so a high guess is cheaper than growing. */
  reserve(capacity: number): void {
    if (capacity <= this.columns.length) return;
    this.columns = resized(this.columns, capacity);
    this.kinds = resized(this.kinds, capacity);
    this.styles = resized(this.styles, capacity);
    this.values = resized(this.values, capacity);
    this.formulas &&= resized(this.formulas, capacity);
    this.spellings &&= resized(this.spellings, capacity);
  }

  add(row: number, column: number, kind: number, value: number, style: number): void {
    if (row !== this.lastRow) this.startRow(row);
    else if (column <= this.lastColumn) this.isInOrder = false;
    if (this.count === this.columns.length) this.reserve(this.count * 2);
    const cell = this.count++;
    this.columns[cell] = column;
    this.kinds[cell] = kind;
    this.styles[cell] = style;
    this.values[cell] = value;
    this.lastColumn = column;
  }

  /** Of the cell added last. */
  setFormula(id: number): void {
    this.formulas ??= new Uint32Array(this.columns.length);
    this.formulas[this.count - 1] = id;
  }

  /** Of the cell added last. */
  setSpelling(id: number): void {
    this.spellings ??= new Uint32Array(this.columns.length);
    this.spellings[this.count - 1] = id;
  }

  /** Adds again a cell that has no formula. */
  repeat(cell: number, row: number, column: number): void {
    this.add(row, column, this.kinds[cell], this.values[cell], this.styles[cell]);
    if (this.spellings) this.spellings[this.count - 1] = this.spellings[cell];
  }

  copy(from: CellStore, cell: number, row: number): void {
    this.add(row, from.columns[cell], from.kinds[cell], from.values[cell], from.styles[cell]);
    if (from.formulas?.[cell]) this.setFormula(from.formulas[cell]);
    if (from.spellings?.[cell]) this.setSpelling(from.spellings[cell]);
  }

  /** The store shares the writer's arrays, so nothing may be added afterwards. */
  finish(): CellStore {
    const { count, rowCount } = this;
    this.rowStarts[rowCount] = count;
    const store = new CellStore({
      rowNumbers: this.rowNumbers.subarray(0, rowCount),
      rowStarts: this.rowStarts.subarray(0, rowCount + 1),
      columns: this.columns.subarray(0, count),
      kinds: this.kinds.subarray(0, count),
      styles: this.styles.subarray(0, count),
      values: this.values.subarray(0, count),
      formulas: this.formulas?.subarray(0, count),
      spellings: this.spellings?.subarray(0, count),
    });
    return this.isInOrder ? store : inReadingOrder(store);
  }

  private startRow(row: number): void {
    if (row < this.lastRow) this.isInOrder = false;
    if (this.rowCount === this.rowNumbers.length) {
      this.rowNumbers = resized(this.rowNumbers, this.rowCount * 2);
      this.rowStarts = resized(this.rowStarts, this.rowCount * 2 + 1);
    }
    this.rowNumbers[this.rowCount] = row;
    this.rowStarts[this.rowCount++] = this.count;
    this.lastRow = row;
  }
}

/** A new store with only the cells that pass. */
export function filterCells(store: CellStore, keep: (cell: number, row: number, column: number) => boolean): CellStore {
  const writer = new CellWriter();
  writer.reserve(store.count);
  store.forEach(EVERYWHERE, (cell, row, column) => {
    if (keep(cell, row, column)) writer.copy(store, cell, row);
  });
  return writer.finish();
}

function inReadingOrder(store: CellStore): CellStore {
  const rows = new Int32Array(store.count);
  for (let slot = 0; slot < store.rowCount; slot++) {
    rows.fill(store.rowNumbers[slot], store.rowStarts[slot], store.rowStarts[slot + 1]);
  }
  let order: Uint32Array = new Uint32Array(store.count).map((_, cell) => cell);
  order = sortedByDigit(order, store.columns, 0);
  order = sortedByDigit(order, rows, 0);
  order = sortedByDigit(order, rows, DIGIT_BITS);
  const isSamePlace = (a: number, b: number): boolean => rows[a] === rows[b] && store.columns[a] === store.columns[b];
  const writer = new CellWriter();
  writer.reserve(store.count);
  order.forEach((cell, at) => {
    const isOverwritten = at + 1 < order.length && isSamePlace(cell, order[at + 1]);
    if (!isOverwritten) writer.copy(store, cell, rows[cell]);
  });
  return writer.finish();
}

/** One pass of a radix sort, which keeps equal cells in order and takes a tenth of the time of comparing them. */
function sortedByDigit(order: Uint32Array, keys: Int32Array | Uint16Array, shift: number): Uint32Array {
  const mask = (1 << DIGIT_BITS) - 1;
  const starts = new Uint32Array(mask + 2);
  for (let at = 0; at < keys.length; at++) starts[((keys[at] >> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  const sorted = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) sorted[starts[(keys[order[at]] >> shift) & mask]++] = order[at];
  return sorted;
}

function resized<T extends NumberArray>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}
