import { type ChangedCell, savedValue } from "../../calculate/open-sheet.js";
import { ErrorValue, type Scalar } from "../../calculate/values/scalars.js";
import { cellRect, EVERYWHERE, placeKey } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { CellStore, NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { EditedFormulas } from "./edited-formulas.js";
import { SheetOrigin } from "./moves.js";
import type { CellPatch } from "./patch-cells.js";

/** A sheet after an edit, as a calculation needs it. */
export interface EditedSheet {
  /** A formula has no result if the edit changed what it says, or if that was a placeholder. */
  readonly data: SheetData;
  /** The cells without a formula that hold something else than before. */
  readonly inputs: ChangedCell[];
  /** By `placeKey`, the results to save. */
  readonly patches: Map<number, CellPatch>;
  /** The sheets that its formulas read. */
  readonly reads: ReadonlySet<number> | "any";
  /** By cell, the saved results of formulas that say what they did, but read other cells. */
  readonly doubted: ReadonlyMap<number, { readonly kind: number; readonly value: Scalar }>;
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
  const reads = new Set<number>();
  const neverCalculated = new Set<number>();
  const doubted = new Map<number, { kind: number; value: Scalar }>();
  let isIndirect = false;
  const kinds = saved.cells.kinds.slice();
  const compare = (row: number, column: number, cell = NO_CELL): void => {
    const from = origin?.before(cellRect(row, column));
    const oldCell = old && from ? old.cells.find(from.top, from.left) : NO_CELL;
    const [oldFormula, formula] = [old?.formula(oldCell), saved.formula(cell)];
    if (!formula) {
      const oldValue = old && from ? savedValue(old, from.top, from.left, oldCell) : null;
      const value = savedValue(saved, row, column, cell);
      if (oldFormula || !isEqual(oldValue, value)) inputs.push({ row, column, value });
      return;
    }
    const place = { sheet, row, column };
    const { cells, functions } = formulas.after.of(formula, place);
    for (const precedent of cells) reads.add(precedent.sheet);
    isIndirect ||= functions.has("INDIRECT");
    const oldPlace = from && origin && { sheet: origin.index, row: from.top, column: from.left };
    const isSame = oldFormula && oldPlace && formulas.isSame(oldFormula, oldPlace, formula, place);
    const hadResult = old?.cells.kinds[oldCell] !== Kind.Uncalculated;
    if (isSame && hadResult) return;
    const isWordedAlike = oldFormula && oldPlace && formulas.hasSameWording(oldFormula, oldPlace, formula, place);
    if (isWordedAlike && hadResult)
      doubted.set(cell, { kind: kinds[cell], value: savedValue(saved, row, column, cell) });
    if (isSame && kinds[cell] === Kind.Uncalculated) neverCalculated.add(placeKey(row, column));
    kinds[cell] = Kind.Uncalculated;
  };
  saved.cells.forEach(EVERYWHERE, (cell, row, column) => compare(row, column, cell));
  // Cells that are now empty, or hold only spaces.
  saved.facts.spaces?.forEach(EVERYWHERE, (_, row, column) => compare(row, column));
  for (const store of [old?.cells, old?.facts.spaces]) {
    store?.forEach(EVERYWHERE, (_, row, column) => {
      const to = origin?.after(cellRect(row, column));
      if (to && savedValue(saved, to.top, to.left) === null) compare(to.top, to.left);
    });
  }
  const data = saved.with({ cells: new CellStore({ ...saved.cells, kinds }) });
  return { data, inputs, patches: new Map(), reads: isIndirect ? "any" : reads, doubted, neverCalculated };
}

function isEqual(a: Scalar, b: Scalar): boolean {
  return a === b || (a instanceof ErrorValue && b instanceof ErrorValue && a.code === b.code);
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
