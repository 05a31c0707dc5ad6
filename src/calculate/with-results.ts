import type { Place } from "../formula/scope.js";
import { EVERYWHERE, formatAddress, formatRange, isOneCell } from "../model/address.js";
import { type Formula, Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { CellWriter } from "../model/cell-writer.js";
import type { SheetBuilder } from "../model/sheet-builder.js";
import type { SheetData } from "../model/sheet-data.js";
import { SheetFacts } from "../model/sheet-facts.js";
import type { Strings } from "../model/string-list.js";
import type { OpenSheet } from "./open-sheet.js";
import { Task } from "./task.js";
import { Declined } from "./values/interruptions.js";
import { ErrorValue, type Scalar } from "./values/scalars.js";

/** Adds a result as a reader would have, so that the cell's format decides whether a number is a date. */
export function addResult(
  builder: SheetBuilder,
  { row, column }: Omit<Place, "sheet">,
  value: Scalar,
  style: number,
  formula?: Formula,
): void {
  if (typeof value === "number") builder.addNumber(row, column, value, style, formula);
  else if (typeof value === "string") builder.addText(row, column, value, style, formula);
  else if (typeof value === "boolean") builder.addBoolean(row, column, value, style, formula);
  else if (value instanceof ErrorValue) builder.addError(row, column, value.code, style, formula);
}

/**
 * A settled sheet as if it had been saved with its results.
 * @param builder An empty one, for this sheet.
 */
export async function withResults(sheet: OpenSheet, builder: SheetBuilder): Promise<SheetData> {
  const { data } = sheet;
  const { cells } = data;
  const oldStrings = allStrings(data);
  const whyUncalculated = new Map<string, string>();
  builder.useSharedStrings(oldStrings);
  for (const task of sheet.tasks.values()) {
    if (task.outcome instanceof Declined) {
      const { arrayRange } = task.formula;
      const rest =
        arrayRange && !isOneCell(arrayRange) ? `, which leaves ${formatRange(arrayRange)} without values` : "";
      whyUncalculated.set(formatAddress(task.row, task.column), task.outcome.explanation + rest);
    } else addResultsOf(task, data, builder);
  }
  const results = await builder.take();

  const writer = new CellWriter();
  writer.reserve(cells.count);
  cells.forEach(EVERYWHERE, (cell, row, column) => {
    const result = cells.kinds[cell] === Kind.Uncalculated ? results.cells.find(row, column) : NO_CELL;
    if (result !== NO_CELL) {
      writer.add(row, column, results.cells.kinds[result], results.cells.values[result], cells.styles[cell]);
      writer.setFormula(cells.formulas?.[cell] ?? 0);
    } else if (!isStaleMember(sheet, cell, row, column)) writer.copy(cells, cell, row);
  });
  results.cells.forEach(EVERYWHERE, (cell, row) => {
    if (!results.formula(cell)) writer.copy(results.cells, cell, row);
  });
  const facts = Object.assign(new SheetFacts(), data.facts, { whyUncalculated, links: [...data.facts.links] });
  return data.with({ cells: writer.finish(), facts, sharedStrings: oldStrings, ownStrings: results.parts.ownStrings });
}

function addResultsOf(task: Task, { cells }: SheetData, builder: SheetBuilder): void {
  const { bottom = task.row, right = task.column } = task.formula.arrayRange ?? {};
  const anchor = cells.find(task.row, task.column);
  for (let row = task.row; row <= bottom; row++) {
    for (let column = task.column; column <= right; column++) {
      const cell = cells.find(row, column);
      const style = cells.styles[cell === NO_CELL ? anchor : cell];
      addResult(builder, { row, column }, task.valueAt(row, column), style, cell === anchor ? task.formula : undefined);
    }
  }
}

/** The other cells of an array formula hold what was saved with the result of its first, and go with that. */
function isStaleMember(sheet: OpenSheet, cell: number, row: number, column: number): boolean {
  return sheet.hasArrays && !sheet.data.formula(cell) && sheet.at(row, column) instanceof Task;
}

function allStrings(data: SheetData): Strings {
  const { sharedStrings, ownStrings } = data.parts;
  return { length: sharedStrings.length + ownStrings.length, at: (index) => data.string(index) };
}
