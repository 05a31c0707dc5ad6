import { byReadingOrder, contains, type Position, placeKey, type Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { RectIndex } from "../model/rect-index.js";
import type { SheetData } from "../model/sheet-data.js";
import { Task } from "./task.js";
import { MOST_VALUES } from "./values/matrix.js";
import { ErrorValue, type Scalar } from "./values/scalars.js";

/** A value that a what-if puts in a cell. */
export interface ChangedCell extends Position {
  readonly value: Scalar;
}

/** A sheet during a calculation: its saved values, a what-if's inputs over them, and a task for each formula in doubt. */
export class OpenSheet {
  /** Below this row, all is empty. */
  readonly lastRow: number;
  readonly hasArrays: boolean;
  /** By cell: the formulas that have been asked about. */
  readonly tasks = new Map<number, Task>();
  private readonly inputs: ReadonlyMap<number, Scalar>;
  private readonly arrays: RectIndex<Rect>;

  /** @param doubtsAll Saved results too are checked, for whether an input leads to them. */
  constructor(
    readonly data: SheetData,
    private readonly given: readonly ChangedCell[],
    private readonly doubtsAll: boolean,
  ) {
    const arrays = [...new Set(data.parts.formulas.flatMap((formula) => formula.arrayRange ?? []))];
    this.arrays = new RectIndex(arrays, (rect) => rect);
    this.hasArrays = arrays.length > 0;
    this.inputs = new Map(given.map(({ row, column, value }) => [placeKey(row, column), value]));
    const filled = [data.cells, data.facts.spaces].map((store) => store?.rowNumbers.at(-1) ?? 0);
    const bottoms = [...filled, ...arrays.map(({ bottom }) => bottom), ...given.map(({ row }) => row)];
    this.lastRow = bottoms.reduce((a, b) => Math.max(a, b));
  }

  isInput(row: number, column: number): boolean {
    return this.inputs.size > 0 && this.inputs.has(placeKey(row, column));
  }

  /** What is in a cell, or the task that decides it. */
  at(row: number, column: number): Scalar | Task {
    if (this.isInput(row, column)) return this.inputs.get(placeKey(row, column)) ?? null;
    const cell = this.data.cells.find(row, column);
    const array = this.hasArrays && !this.data.formula(cell) && this.arrays.at(row, column);
    const task = array ? this.taskOf(this.data.cells.find(array.top, array.left), array.top) : this.taskOf(cell, row);
    return task ?? (cell === NO_CELL ? this.spacesAt(row, column) : this.savedValue(cell));
  }

  /** The places in a rectangle that hold something, in reading order. */
  filledIn(rect: Rect): Position[] {
    const found = new Map<number, Position>();
    const add = (row: number, column: number): void => {
      if (contains(rect, row, column)) found.set(placeKey(row, column), { row, column });
    };
    this.data.cells.forEach(rect, (cell, row, column) => {
      const { bottom = row, right = column } = this.data.formula(cell)?.arrayRange ?? {};
      const fits = (bottom - row + 1) * (right - column + 1) <= MOST_VALUES;
      add(row, column);
      for (let down = row; fits && down <= bottom; down++) {
        for (let across = column; across <= right; across++) add(down, across);
      }
    });
    for (const { row, column } of this.given) add(row, column);
    return [...found.values()].sort(byReadingOrder);
  }

  savedAt(row: number, column: number): Scalar {
    return this.savedValue(this.data.cells.find(row, column));
  }

  taskOf(cell: number, row: number): Task | undefined {
    const { data } = this;
    const hasSavedResult = data.cells.kinds[cell] !== Kind.Uncalculated;
    const formula = hasSavedResult && !this.doubtsAll ? undefined : data.formula(cell);
    if (!formula) return undefined;
    let task = this.tasks.get(cell);
    if (!task) {
      task = new Task(data.info.index, row, data.cells.columns[cell], formula, hasSavedResult);
      this.tasks.set(cell, task);
    }
    return task;
  }

  private spacesAt(row: number, column: number): string | null {
    const { spaces } = this.data.facts;
    const cell = spaces?.find(row, column) ?? NO_CELL;
    return spaces && cell !== NO_CELL ? this.data.string(spaces.values[cell]) : null;
  }

  private savedValue(cell: number): Scalar {
    if (cell === NO_CELL) return null;
    const kind = this.data.cells.kinds[cell];
    const value = this.data.cells.values[cell];
    if (kind === Kind.Text || kind === Kind.Blank) return this.data.string(value);
    if (kind === Kind.Error) return ErrorValue.of(this.data.string(value));
    return kind === Kind.Boolean ? value !== 0 : value;
  }
}
