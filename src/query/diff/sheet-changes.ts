import { columnLetters, formatAddress } from "../../model/address.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { CellLabels } from "../../render/cell-context.js";
import { contentOf } from "../cell-content.js";
import type { CellChange, CellVersion, ColumnChange, DiffChange, RowChange } from "./changes.js";
import type { FormulaComparer } from "./formula-comparer.js";
import { type SharedCells, UNPAIRED } from "./shared-cells.js";
import type { SheetPair } from "./sheet-pair.js";
import type { SheetVersion } from "./sheet-version.js";

/** A change that is only counted need not be written out. Undefined stands for a row that has not changed. */
export type PendingChange = (() => DiffChange) | undefined;

type CellPair = readonly [old: number, now: number];

export function* sheetChanges(pair: SheetPair, formulas: FormulaComparer): Generator<PendingChange> {
  const { before, after, alignment } = pair;
  const sheet = after.version.name;
  for (const change of loneColumns("columnRemoved", sheet, before)) yield () => change;
  for (const change of loneColumns("columnAdded", sheet, after)) yield () => change;
  if (alignment.movedCount > 0) yield () => ({ kind: "rowsMoved", sheet, rowCount: alignment.movedCount });

  // A removed row is listed after the row that it stood under.
  function* removedFrom(first: number): Generator<PendingChange> {
    for (let old = first; alignment.forward[old] === UNPAIRED; old++) {
      if (before.countIn(old) > 0) yield () => rowRemoved(pair, old);
    }
  }
  yield* removedFrom(0);
  for (const [now, old] of alignment.backward.entries()) {
    if (old === UNPAIRED) {
      if (after.countIn(now) > 0) yield () => rowAdded(pair, now);
      continue;
    }
    const cells = differingCells(pair, formulas, old, now);
    yield cells.length > 0 ? () => rowChange(pair, old, now, cells) : undefined;
    if (alignment.forward[old + 1] === UNPAIRED) yield* removedFrom(old + 1);
  }
}

function loneColumns(kind: ColumnChange["kind"], sheet: string, side: SharedCells): ColumnChange[] {
  return side.version.columns
    .filter(({ column }) => !side.has(column))
    .map(({ column, header, cellCount }) => ({ kind, sheet, column: columnLetters(column), header, cellCount }));
}

function rowRemoved(pair: SheetPair, old: number): RowChange {
  const cells = cellsOf(pair.before, old).map((cell): CellPair => [cell, NO_CELL]);
  return rowChange(pair, old, UNPAIRED, cells);
}

function rowAdded(pair: SheetPair, now: number): RowChange {
  const cells = cellsOf(pair.after, now).map((cell): CellPair => [NO_CELL, cell]);
  return rowChange(pair, UNPAIRED, now, cells);
}

function cellsOf({ version }: SharedCells, slot: number): number[] {
  const { rowStarts } = version.sheet.cells;
  return Array.from({ length: rowStarts[slot + 1] - rowStarts[slot] }, (_, at) => rowStarts[slot] + at);
}

function differingCells(pair: SheetPair, formulas: FormulaComparer, old: number, now: number): CellPair[] {
  const { before, after } = pair;
  const cells: CellPair[] = [];
  before.forEach(old, (cell, place) => {
    const other = after.cellAt(now, place);
    const hasSameValue = other !== NO_CELL && before.version.hasSameValue(cell, after.version, other);
    if (!hasSameValue || !formulas.isSame(pair, cell, other)) cells.push([cell, other]);
  });
  after.forEach(now, (cell, place) => {
    if (before.cellAt(old, place) === NO_CELL) cells.push([NO_CELL, cell]);
  });
  return cells;
}

function rowChange({ before, after }: SheetPair, old: number, now: number, cells: readonly CellPair[]): RowChange {
  const labels = cells.map(([oldCell, newCell]) =>
    newCell === NO_CELL ? labelsOf(before.version, oldCell) : labelsOf(after.version, newCell),
  );
  const cellChange = ([oldCell, newCell]: CellPair, at: number): CellChange => ({
    header: labels[at].header,
    ...(oldCell !== NO_CELL && { old: versionOf(before.version, oldCell) }),
    ...(newCell !== NO_CELL && { new: versionOf(after.version, newCell) }),
  });
  return {
    kind: old === UNPAIRED ? "rowAdded" : now === UNPAIRED ? "rowRemoved" : "rowChanged",
    sheet: after.version.name,
    ...(old !== UNPAIRED && { oldRow: before.rowOf(old) }),
    ...(now !== UNPAIRED && { newRow: after.rowOf(now) }),
    rowLabel: labels.find(({ rowLabel }) => rowLabel !== "")?.rowLabel ?? "",
    cells: cells.map(cellChange),
  };
}

function labelsOf({ sheet, context }: SheetVersion, cell: number): CellLabels {
  return context.labelsAt(sheet.cells.rowOf(cell), sheet.cells.columns[cell]);
}

function versionOf({ sheet }: SheetVersion, cell: number): CellVersion {
  return { address: formatAddress(sheet.cells.rowOf(cell), sheet.cells.columns[cell]), ...contentOf(sheet, cell) };
}
