import type { Calculation } from "../../calculate/calculation.js";
import type { ChangedCell } from "../../calculate/open-sheet.js";
import { Task } from "../../calculate/task.js";
import { Declined } from "../../calculate/values/interruptions.js";
import type { Place } from "../../formula/scope.js";
import { cellCountOf, cellRect, firstCellOf, type Position, parseAddress, type Rect } from "../../model/address.js";
import { findTags } from "../package/tag.js";
import { rangeIn } from "../package/workbook-xml.js";
import type { SheetOrigin } from "./moves.js";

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

/** Excel's results then depend on the order in which it fills the table. */
const UNSTEADY = new Declined("the values at the edges of a data table depend on its input cells");

/** Each cell takes a calculation of its own. */
const MOST_CELLS = 10_000;
const TOO_LARGE = new Declined(`a data table has more than ${MOST_CELLS} cells`);

type PlacedChange = ChangedCell & Place;
/** Starts a calculation of one version of the workbook, with some cells changed. */
export type WhatIf = (inputs: readonly PlacedChange[]) => Promise<Calculation>;

/**
 * The cells of a table that the edit gives another result.
 * @param edited The edited workbook, with its results worked out.
 */
export async function dataTableChanges(
  table: DataTable,
  origin: SheetOrigin | undefined,
  edited: Calculation,
  whatIfs: { readonly before: WhatIf; readonly after: WhatIf },
): Promise<PlacedChange[]> {
  const { sheet, rect } = table;
  const open = await edited.open(sheet);
  if (cellCountOf(rect) > MOST_CELLS)
    return open.filledIn(rect).map((place) => ({ ...place, sheet, value: TOO_LARGE }));
  const old = origin && tableBefore(table, origin);
  const oldResults = old && (await resultsOf(old, await whatIfs.before([]), whatIfs.before));
  const differs = (row: number, column: number): boolean => {
    const content = open.at(row, column);
    return content instanceof Task ? content.isChanged : open.isChanged(row, column);
  };
  const [top, left] = [rect.top - 1, rect.left - 1];
  return (await resultsOf(table, edited, whatIfs.after)).filter(({ row, column, value }, at) => {
    const oldValue = oldResults?.[at].value;
    if (!(value instanceof Declined && oldValue instanceof Declined)) return value !== oldValue;
    return differs(top, left) || differs(top, column) || differs(row, left);
  });
}

function tableBefore(table: DataTable, origin: SheetOrigin): DataTable | undefined {
  const rect = origin.before(table.rect);
  const [rowInput, columnInput] = [table.rowInput, table.columnInput].map((input) => {
    const cell = input && origin.before(cellRect(input.row, input.column));
    return cell && firstCellOf(cell);
  });
  return rect && { sheet: origin.index, rect, rowInput, columnInput };
}

async function resultsOf(
  { sheet, rect, rowInput, columnInput }: DataTable,
  plain: Calculation,
  whatIf: WhatIf,
): Promise<PlacedChange[]> {
  const valueIn = async (calculation: Calculation, row: number, column: number): Promise<PlacedChange["value"]> =>
    (await calculation.valuesAt(await calculation.open(sheet), [{ sheet, row, column }]))[0];
  const [top, left] = [rect.top - 1, rect.left - 1];
  const results: PlacedChange[] = [];
  for (let row = rect.top; row <= rect.bottom; row++) {
    for (let column = rect.left; column <= rect.right; column++) {
      const inputsIn = async (calculation: Calculation): Promise<PlacedChange[]> => [
        ...(rowInput ? [{ ...rowInput, sheet, value: await valueIn(calculation, top, column) }] : []),
        ...(columnInput ? [{ ...columnInput, sheet, value: await valueIn(calculation, row, left) }] : []),
      ];
      const inputs = await inputsIn(plain);
      const trial = await whatIf(inputs);
      const isSteady = (await inputsIn(trial)).every(({ value }, at) => value === inputs[at].value);
      const value = isSteady ? await valueIn(trial, columnInput ? top : row, rowInput ? left : column) : UNSTEADY;
      results.push({ sheet, row, column, value: value ?? 0 });
    }
  }
  return results;
}
