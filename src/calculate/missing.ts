import { Kind } from "../model/cell.js";
import { CellStore } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";

/** Which formulas are calculated: those saved without a result, none, or all. */
export type CalculateMode = "missing" | "never" | "all";

export function lacksResults({ cells }: SheetData): boolean {
  return cells.formulas !== undefined && cells.kinds.includes(Kind.Uncalculated);
}

/**
 * Takes out the results that are not to be believed.
 * @param hasPlaceholders The file asks to be recalculated when it is opened. Its writer saves 0 or "" for no result.
 */
export function withoutDoubtedResults(sheet: SheetData, mode: CalculateMode, hasPlaceholders: boolean): SheetData {
  const { formulas, values } = sheet.cells;
  if (!formulas || (mode !== "all" && !hasPlaceholders)) return sheet;
  const kinds = sheet.cells.kinds.slice();
  for (let cell = 0; cell < kinds.length; cell++) {
    if (formulas[cell] === 0) continue;
    const kind = kinds[cell];
    const isZero = values[cell] === 0 && kind !== Kind.Text && kind !== Kind.Error && kind !== Kind.Boolean;
    if (mode === "all" || isZero || kind === Kind.Blank) kinds[cell] = Kind.Uncalculated;
  }
  return sheet.with({ cells: new CellStore({ ...sheet.cells, kinds }) });
}
