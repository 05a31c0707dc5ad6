import { AnchoredFormula } from "../formula/anchored-formula.js";
import { cellRect, EVERYWHERE, formatAddress, formatRange, isOneCell, type Position } from "../model/address.js";
import { type Formula, Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { CellWriter } from "../model/cell-writer.js";
import type { SheetBuilder } from "../model/sheet-builder.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Strings } from "../model/string-list.js";
import type { OpenSheet } from "./open-sheet.js";
import { Task } from "./task.js";
import { Declined } from "./values/interruptions.js";
import { ErrorValue, type Scalar } from "./values/scalars.js";

/** Adds a result as a reader would have, so that the cell's format decides whether a number is a date. */
export function addResult(
  builder: SheetBuilder,
  { row, column }: Position,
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
  for (const [cell, task] of sheet.tasks) {
    if (!task.isChanged) continue;
    if (task.outcome instanceof Declined) {
      const range = sheet.filledBy(cell);
      const rest = range && !isOneCell(range) ? `, which leaves ${formatRange(range)} without values` : "";
      whyUncalculated.set(formatAddress(task.row, task.column), task.outcome.explanation + rest);
    } else addResultsOf(task, cell, sheet, builder);
  }
  const results = await builder.take();

  const formulas = [...data.parts.formulas];
  const writer = new CellWriter();
  writer.reserve(cells.count);
  cells.forEach(EVERYWHERE, (cell, row, column) => {
    const id = cells.formulas?.[cell];
    const task = id ? sheet.tasks.get(cell) : undefined;
    if (id && task?.isChanged) {
      const result = results.cells.find(row, column);
      if (result === NO_CELL) writer.add(row, column, Kind.Uncalculated, 0, cells.styles[cell]);
      else writer.add(row, column, results.cells.kinds[result], results.cells.values[result], cells.styles[cell]);
      const resized = resizedFormula(task);
      writer.setFormula(resized ? formulas.push(resized) : id);
    } else if (id || !isStaleMember(sheet, row, column)) writer.copy(cells, cell, row);
  });
  results.cells.forEach(EVERYWHERE, (cell, row) => {
    if (!results.formula(cell)) writer.copy(results.cells, cell, row);
  });
  const facts = data.facts.with({ whyUncalculated, links: [...data.facts.links] });
  const { ownStrings } = results.parts;
  return data.with({ cells: writer.finish(), facts, formulas, sharedStrings: oldStrings, ownStrings });
}

function addResultsOf(task: Task, cell: number, sheet: OpenSheet, builder: SheetBuilder): void {
  const { bottom, right } = sheet.filledBy(cell) ?? cellRect(task.row, task.column);
  for (let row = task.row; row <= bottom; row++) {
    for (let column = task.column; column <= right; column++) {
      const isFirst = row === task.row && column === task.column;
      const value = sheet.asKept(task.valueAt(row, column), row, column);
      const style = isFirst ? sheet.data.cells.styles[cell] : sheet.styleAt(row, column);
      addResult(builder, { row, column }, value, style, isFirst ? task.formula : undefined);
    }
  }
}

/** With the range that it spills into now, for metadata and traces. */
function resizedFormula({ spill, formula, row, column }: Task): Formula | undefined {
  if (!spill || spill.isAsSaved) return undefined;
  return new AnchoredFormula(formula.textAt(row, column), row, column, spill.rect);
}

/** The other cells of an array formula hold what was saved with the result of its first, and go with that. */
function isStaleMember(sheet: OpenSheet, row: number, column: number): boolean {
  if (sheet.arrays.isEmpty) return false;
  const content = sheet.at(row, column);
  return content instanceof Task ? content.isChanged : sheet.isChanged(row, column);
}

function allStrings(data: SheetData): Strings {
  const { sharedStrings, ownStrings } = data.parts;
  return { length: sharedStrings.length + ownStrings.length, at: (index) => data.string(index), runs: data.runs };
}
