import { type ChangedCell, savedScalar } from "../../calculate/open-sheet.js";
import { ErrorValue, type Scalar } from "../../calculate/values/scalars.js";
import { cellRect, EVERYWHERE, type Position, placeKey } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { CellStore, NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { EditedFormulas } from "./edited-formulas.js";
import { SheetOrigin } from "./moves.js";
import type { CellPatch } from "./patch-cells.js";

/** A sheet after an edit, as a calculation needs it. */
export interface EditedSheet {
  /** A formula has the result that it had before, or none if the edit changed what it says. */
  readonly data: SheetData;
  /** The cells without a formula that hold something else than before. */
  readonly inputs: ChangedCell[];
  /** By `placeKey`, the results to save. */
  readonly patches: Map<number, CellPatch>;
  /** The sheets that its formulas read. */
  readonly reads: ReadonlySet<number> | "any";
  /** By `placeKey`, the formulas that had no result before the edit either. */
  readonly neverCalculated: ReadonlySet<number>;
}

/** @param old Without the results that are placeholders. */
export function compareSheet(
  old: SheetData | undefined,
  saved: SheetData,
  origin: SheetOrigin | undefined,
  formulas: EditedFormulas,
): EditedSheet {
  const sheet = saved.info.index;
  const inputs: ChangedCell[] = [];
  const patches = new Map<number, CellPatch>();
  const reads = new Set<number>();
  const neverCalculated = new Set<number>();
  let isIndirect = false;
  const [kinds, values] = [saved.cells.kinds.slice(), saved.cells.values.slice()];
  const { sharedStrings, ownStrings } = saved.parts;
  const restored: string[] = [];

  saved.cells.forEach(EVERYWHERE, (cell, row, column) => {
    const from = origin?.before(cellRect(row, column));
    const oldCell = old && from ? old.cells.find(from.top, from.left) : NO_CELL;
    const [oldFormula, formula] = [old?.formula(oldCell), saved.formula(cell)];
    const oldValue = old && oldCell !== NO_CELL ? savedScalar(old, oldCell) : null;
    const value = savedScalar(saved, cell);
    const isAsBefore = isEqual(oldValue, value);
    if (!formula) {
      if (!isAsBefore || oldFormula) inputs.push({ row, column, value });
      return;
    }
    const place = { sheet, row, column };
    const { cells, functions } = formulas.after.of(formula, place);
    for (const precedent of cells) reads.add(precedent.sheet);
    isIndirect ||= functions.has("INDIRECT");
    const oldPlace = from && origin && { sheet: origin.index, row: from.top, column: from.left };
    if (!old || !oldFormula || !oldPlace || !formulas.isSame(oldFormula, oldPlace, formula, place)) {
      kinds[cell] = Kind.Uncalculated;
    } else if (old.cells.kinds[oldCell] === Kind.Uncalculated) {
      kinds[cell] = Kind.Uncalculated;
      if (saved.cells.kinds[cell] === Kind.Uncalculated) neverCalculated.add(placeKey(row, column));
    } else if (!isAsBefore || kinds[cell] === Kind.Uncalculated) {
      // A formula that is set again has lost its result, and excelize drops one that is empty text.
      kinds[cell] = old.cells.kinds[oldCell];
      values[cell] = old.cells.values[oldCell];
      if (typeof oldValue === "string" || oldValue instanceof ErrorValue) {
        values[cell] = sharedStrings.length + ownStrings.length + restored.push(old.string(values[cell])) - 1;
      }
      patches.set(placeKey(row, column), { row, column, value: oldValue, isRestored: true });
    }
  });
  if (old && origin) for (const place of emptied(old, saved, origin)) inputs.push({ ...place, value: null });
  const strings = {
    length: ownStrings.length + restored.length,
    at: (index: number) => (index < ownStrings.length ? ownStrings.at(index) : restored[index - ownStrings.length]),
  };
  const data = saved.with({ cells: new CellStore({ ...saved.cells, kinds, values }), ownStrings: strings });
  return { data, inputs, patches, reads: isIndirect ? "any" : reads, neverCalculated };
}

function isEqual(a: Scalar, b: Scalar): boolean {
  return a === b || (a instanceof ErrorValue && b instanceof ErrorValue && a.code === b.code);
}

function emptied(old: SheetData, saved: SheetData, origin: SheetOrigin): Position[] {
  const places: Position[] = [];
  old.cells.forEach(EVERYWHERE, (_, row, column) => {
    const to = origin.after(cellRect(row, column));
    if (to && saved.cells.find(to.top, to.left) === NO_CELL) places.push({ row: to.top, column: to.left });
  });
  return places;
}

/** The filled rows that were hidden or shown, which subtotals tell apart. */
export function toggledRows(old: SheetData, saved: SheetData, origin: SheetOrigin): number[] {
  const rowsOnly = new SheetOrigin(
    origin.index,
    origin.moves.filter(({ kind }) => kind === "rows"),
  );
  return Array.from(saved.cells.rowNumbers).filter((row) => {
    const from = rowsOnly.before(cellRect(row, 1));
    return from && old.facts.hiddenRows.get(from.top) !== saved.facts.hiddenRows.get(row);
  });
}
