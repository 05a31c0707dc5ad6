import {
  byReadingOrder,
  cellCountOf,
  contains,
  intersection,
  type Position,
  placeKey,
  type Rect,
} from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";
import { ArrayRanges } from "./array-ranges.js";
import { asDisplayed } from "./shown-precision.js";
import type { Spill } from "./spills.js";
import { Task } from "./task.js";
import type { Declined } from "./values/interruptions.js";
import { MOST_VALUES } from "./values/matrix.js";
import { ErrorValue, type Scalar } from "./values/scalars.js";

/** A value that a what-if puts in a cell. */
export interface ChangedCell extends Position {
  readonly value: Scalar | Declined;
}

export interface OpenSheetSetup {
  readonly given: readonly ChangedCell[];
  readonly spills: readonly Spill[];
  /** Saved results too are checked, for whether a change leads to them. */
  readonly doubtsAll: boolean;
  readonly precisionAsDisplayed: boolean;
}

/** A sheet during a calculation: its saved values, a what-if's inputs over them, and a task for each formula in doubt. */
export class OpenSheet {
  readonly arrays: ArrayRanges;
  /** By cell: the formulas that have been asked about. */
  readonly tasks = new Map<number, Task>();
  private readonly inputs: ReadonlyMap<number, Scalar | Declined>;
  private readonly spills: ReadonlyMap<number, Spill>;
  private readonly lastTypedRow: number;

  constructor(
    readonly data: SheetData,
    private readonly setup: OpenSheetSetup,
  ) {
    const { given, spills } = setup;
    this.inputs = new Map(given.map(({ row, column, value }) => [placeKey(row, column), value]));
    this.spills = new Map(spills.map((spill) => [spill.cell, spill]));
    this.arrays = new ArrayRanges(data, spills, given, (row, column) => this.isInput(row, column));
    const filled = [data.cells, data.facts.spaces].map((store) => store?.rowNumbers.at(-1) ?? 0);
    this.lastTypedRow = [...filled, ...given.map(({ row }) => row)].reduce((a, b) => Math.max(a, b));
  }

  /** Below this row, all is empty. */
  get lastRow(): number {
    return Math.max(this.lastTypedRow, this.arrays.lastRow);
  }

  /** For a cell that no task decides: it holds an input, or a spill has left it. */
  isChanged(row: number, column: number): boolean {
    return this.isInput(row, column) || (this.spills.size > 0 && this.arrays.wasSpilledInto(row, column));
  }

  /** What is in a cell, or the task that decides it. */
  at(row: number, column: number): Scalar | Task | Declined {
    const { data, arrays } = this;
    if (this.isInput(row, column)) {
      // A cell that is emptied is free to be spilled into.
      const task = this.arrayTaskAt(row, column);
      return this.inputs.get(placeKey(row, column)) ?? (task?.spill ? task : null);
    }
    const cell = data.cells.find(row, column);
    if (arrays.isEmpty || data.formula(cell)) return this.taskOf(cell, row) ?? savedValue(data, row, column, cell);
    const task = this.arrayTaskAt(row, column);
    if (task) return task;
    const value = arrays.wasSpilledInto(row, column) ? null : savedValue(data, row, column, cell);
    return value ?? arrays.doubtAt(row, column) ?? null;
  }

  /** A value as the cell keeps it, which the workbook may ask to be with only the digits that it shows. */
  asKept(value: Scalar, row: number, column: number): Scalar {
    if (!this.setup.precisionAsDisplayed || typeof value !== "number") return value;
    return asDisplayed(value, this.data.parts.styles[this.styleAt(row, column)].format);
  }

  /** Scripts leave out the cells of an array formula but the first, which then stands for all. A spill brings no style. */
  styleAt(row: number, column: number): number {
    const { data } = this;
    const array = !this.arrays.isEmpty && data.cells.find(row, column) === NO_CELL && this.arrays.at(row, column);
    const first = array ? data.cells.find(array.top, array.left) : NO_CELL;
    const style = data.styleIdAt(row, column);
    return first === NO_CELL || this.spills.has(first) ? style : style || data.cells.styles[first];
  }

  /** The cells that the formula of a cell fills. */
  filledBy(cell: number): Rect | undefined {
    return this.spills.get(cell)?.rect ?? this.data.formula(cell)?.arrayRange;
  }

  /** The places in a rectangle that hold something, in reading order. */
  filledIn(rect: Rect): Position[] {
    const found = new Map<number, Position>();
    const add = (row: number, column: number): void => {
      if (contains(rect, row, column)) found.set(placeKey(row, column), { row, column });
    };
    this.data.cells.forEach({ ...rect, top: 1, left: 1 }, (cell, row, column) => {
      if (contains(rect, row, column) && this.at(row, column) !== null) add(row, column);
      const array = this.filledBy(cell);
      const part = array && cellCountOf(array) <= MOST_VALUES && intersection(array, rect);
      if (!part) return;
      for (let down = part.top; down <= part.bottom; down++) {
        for (let across = part.left; across <= part.right; across++) add(down, across);
      }
    });
    for (const { row, column } of this.setup.given) add(row, column);
    return [...found.values()].sort(byReadingOrder);
  }

  savedAt(row: number, column: number): Scalar {
    return savedValue(this.data, row, column);
  }

  taskOf(cell: number, row: number): Task | undefined {
    const { data } = this;
    const hasSavedResult = data.cells.kinds[cell] !== Kind.Uncalculated;
    const formula = hasSavedResult && !this.setup.doubtsAll ? undefined : data.formula(cell);
    if (!formula) return undefined;
    let task = this.tasks.get(cell);
    if (!task) {
      task = new Task(data.info.index, row, data.cells.columns[cell], formula, hasSavedResult, this.spills.get(cell));
      this.tasks.set(cell, task);
    }
    return task;
  }

  private arrayTaskAt(row: number, column: number): Task | undefined {
    const array = this.arrays.at(row, column);
    return array && this.taskOf(this.data.cells.find(array.top, array.left), array.top);
  }

  isInput(row: number, column: number): boolean {
    return this.inputs.size > 0 && this.inputs.has(placeKey(row, column));
  }
}

/** What the file has at a place. */
export function savedValue(data: SheetData, row: number, column: number, cell = data.cells.find(row, column)): Scalar {
  if (cell === NO_CELL) return spacesAt(data, row, column);
  const kind = data.cells.kinds[cell];
  const value = data.cells.values[cell];
  if (kind === Kind.Text || kind === Kind.Blank) return data.string(value);
  if (kind === Kind.Error) return ErrorValue.of(data.string(value));
  return kind === Kind.Boolean ? value !== 0 : value;
}

function spacesAt(data: SheetData, row: number, column: number): string | null {
  const { spaces } = data.facts;
  const cell = spaces?.find(row, column) ?? NO_CELL;
  return spaces && cell !== NO_CELL ? data.string(spaces.values[cell]) : null;
}
