import { type ChangedCell, savedScalar } from "../../calculate/open-sheet.js";
import { cellRect, EVERYWHERE, type Position, placeKey, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { CellStore, NO_CELL } from "../../model/cell-store.js";
import { RectIndex } from "../../model/rect-index.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { EditedFormulas } from "./edited-formulas.js";
import type { SheetOrigin } from "./moves.js";
import type { CellPatch } from "./patch-cells.js";

/** A sheet after an edit, as a calculation needs it. */
export interface EditedSheet {
  /** A formula has the result that it had before, or none if the edit changed what it says. */
  readonly data: SheetData;
  /** The cells without a formula that hold something else than before. */
  readonly inputs: ChangedCell[];
  /** By `placeKey`, what is to be written over excelize's cells. */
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
  const orphans = new RectIndex(old && origin ? abandonedArrays(old, saved, origin) : [], (rect) => rect);

  saved.cells.forEach(EVERYWHERE, (cell, row, column) => {
    const from = origin?.before(cellRect(row, column));
    const oldCell = old && from ? old.cells.find(from.top, from.left) : NO_CELL;
    const [oldFormula, formula] = [old?.formula(oldCell), saved.formula(cell)];
    const oldValue = old && oldCell !== NO_CELL ? savedScalar(old, oldCell) : null;
    const value = savedScalar(saved, cell);
    const isAsBefore = isEqual(oldValue, value);
    if (!formula) {
      const isLeftOver = isAsBefore && !oldFormula && orphans.at(row, column);
      if (isAsBefore && !oldFormula && !isLeftOver) return;
      inputs.push({ row, column, value: isLeftOver ? null : value });
      patches.set(placeKey(row, column), isLeftOver ? { row, column, value: null } : { row, column });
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
      neverCalculated.add(placeKey(row, column));
    } else if (!isAsBefore || kinds[cell] === Kind.Uncalculated) {
      // excelize drops a result that is empty text, and types any as text when it sets a formula.
      kinds[cell] = old.cells.kinds[oldCell];
      values[cell] = old.cells.values[oldCell];
      if (typeof oldValue === "string" || typeof oldValue === "object") {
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

function isEqual(a: unknown, b: unknown): boolean {
  return typeof a === "object" ? JSON.stringify(a) === JSON.stringify(b) : a === b;
}

function emptied(old: SheetData, saved: SheetData, origin: SheetOrigin): Position[] {
  const places: Position[] = [];
  old.cells.forEach(EVERYWHERE, (_, row, column) => {
    const to = origin.after(cellRect(row, column));
    if (to && saved.cells.find(to.top, to.left) === NO_CELL) places.push({ row: to.top, column: to.left });
  });
  return places;
}

/** The ranges of array formulas that are gone, where excelize leaves their results behind as values. */
function abandonedArrays(old: SheetData, saved: SheetData, origin: SheetOrigin): Rect[] {
  return old.parts.formulas.flatMap(({ arrayRange }) => {
    const rect = arrayRange && origin.after(arrayRange);
    return rect && !saved.formula(saved.cells.find(rect.top, rect.left))?.arrayRange ? rect : [];
  });
}
