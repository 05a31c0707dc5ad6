/** A power of two. It holds all of a typical sheet, and of a long one the rows that are being looked at. */
const MOST_SLOTS = 1 << 12;

/** What was last worked out for some cells. Rules ask about each cell of a real sheet some eight times. */
export class CellCache<Value> {
  private readonly cells: Int32Array;
  private readonly values: Value[];

  constructor(cellCount: number) {
    this.cells = new Int32Array(Math.min(cellCount, MOST_SLOTS)).fill(-1);
    this.values = new Array(this.cells.length);
  }

  get(cell: number): Value | undefined {
    const slot = cell & (MOST_SLOTS - 1);
    return this.cells[slot] === cell ? this.values[slot] : undefined;
  }

  set(cell: number, value: Value): Value {
    const slot = cell & (MOST_SLOTS - 1);
    this.cells[slot] = cell;
    this.values[slot] = value;
    return value;
  }
}
