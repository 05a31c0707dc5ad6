import type { Calculation } from "../../calculate/calculation.js";
import type { ChangedCell } from "../../calculate/open-sheet.js";
import { Task } from "../../calculate/task.js";
import { Declined } from "../../calculate/values/interruptions.js";
import type { Place } from "../../formula/scope.js";
import { type Position, parseAddress, type Rect } from "../../model/address.js";
import { findTags } from "../edit/xml/tag.js";
import { rangeIn } from "../edit/xml/workbook-xml.js";

/**
 * Excel's what-if table. Each cell is a formula's result with the values at the table's edges in the input cells.
 *
 *   =B9   5%   6%     ← for the row input
 *   10    …    …
 *   20    …    …      ↑ the first column is for the column input
 */
export interface DataTable {
  readonly sheet: number;
  /** Without its edges. */
  readonly rect: Rect;
  readonly rowInput?: Position | undefined;
  readonly columnInput?: Position | undefined;
}

export function findDataTables(xml: string, sheet: number): DataTable[] {
  return findTags(xml.includes("dataTable") ? xml : "", "f").flatMap((formula) => {
    const rect = formula.get("t") === "dataTable" && rangeIn(formula);
    if (!rect) return [];
    const [first, second] = ["r1", "r2"].map((name) => parseAddress(formula.get(name) ?? ""));
    if (formula.flag("dt2D")) return { sheet, rect, rowInput: first, columnInput: second };
    return formula.flag("dtr") ? { sheet, rect, rowInput: first } : { sheet, rect, columnInput: first };
  });
}

/** Results that agree to this share are the same but for the order of operations. */
const NOISE = 1e-12;

/** The cells of a table that now have another result. */
export async function dataTableChanges(
  { sheet, rect, rowInput, columnInput }: DataTable,
  edited: Calculation,
  withInputs: (inputs: (ChangedCell & Place)[]) => Promise<Calculation>,
): Promise<(ChangedCell & Place)[]> {
  const valueIn = async (calculation: Calculation, row: number, column: number): Promise<ChangedCell["value"]> =>
    (await calculation.valuesAt(await calculation.open(sheet), [{ sheet, row, column }]))[0];
  const open = await edited.open(sheet);
  const differs = (row: number, column: number): boolean => {
    const content = open.at(row, column);
    return content instanceof Task ? content.isChanged : open.isChanged(row, column);
  };
  const [top, left] = [rect.top - 1, rect.left - 1];
  const changes: (ChangedCell & Place)[] = [];
  for (let row = rect.top; row <= rect.bottom; row++) {
    for (let column = rect.left; column <= rect.right; column++) {
      const inputs: (ChangedCell & Place)[] = [];
      if (rowInput) inputs.push({ ...rowInput, sheet, value: await valueIn(edited, top, column) });
      if (columnInput) inputs.push({ ...columnInput, sheet, value: await valueIn(edited, row, left) });
      const value = await valueIn(await withInputs(inputs), columnInput ? top : row, rowInput ? left : column);
      const saved = open.savedAt(row, column);
      const isClose = typeof value === "number" && typeof saved === "number" && Math.abs(value / saved - 1) < NOISE;
      const edges = [differs(top, left), differs(top, column), differs(row, left)];
      const isStale = value instanceof Declined ? edges.includes(true) : value !== saved && !isClose;
      if (isStale) changes.push({ sheet, row, column, value: value ?? 0 });
    }
  }
  return changes;
}
