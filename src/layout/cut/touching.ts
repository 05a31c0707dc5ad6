import { NO_CELL } from "../../model/cell-store.js";
import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";

/** People set short lists side by side. A longer or wider area is one table, and is not searched. */
const LONGEST_PAIR = 60;
const WIDEST_PAIR = 12;
/** One more row on a side may be a total, or a record that lacks some fields. */
const LEAST_OVERHANG = 2;

/**
 * The column at which a second table starts with no empty column before it. The two share a heading, each has labels
 * of its own, and one runs on after the other has ended.
 *
 *   Income    Amount │ Expense   Amount
 *   Salary    2100   │ Rent      800
 *   Interest  15     │ Food      340
 *                    │ Power     95
 *                    │ Travel    120
 */
export function findTouchingTable(area: Area): number | undefined {
  if (area.length > LONGEST_PAIR || area.columns.length > WIDEST_PAIR || area.columns.length < 4) return undefined;
  const lines = area.lines();
  const top = lines.findIndex(({ count }) => count === area.columns.length);
  const [header, first] = lines.slice(top);
  if (top < 0 || !first?.hasFigures || header.hasFigures || area.view.declaredAt(header.row, header.left))
    return undefined;
  const { view } = area;
  const twin = header.cells.slice(1, -2).find((cell) => view.isSameText(cell, header.end - 1));
  if (twin === undefined) return undefined;
  const column = view.columns[twin + 1];
  const label = first.cellAt(column);
  if (label === NO_CELL || view.type(label) === CellType.Figure) return undefined;
  const body = lines.slice(top + 1);
  const left = lengthOfSide(body, (line) => line.left < column);
  const right = lengthOfSide(body, (line) => line.right >= column);
  return Math.min(left, right) >= 2 && Math.abs(left - right) >= LEAST_OVERHANG ? column : undefined;
}

/** 0 if the side has holes, as the optional fields of one table have. */
function lengthOfSide(body: readonly Line[], isFilled: (line: Line) => boolean): number {
  const length = body.findLastIndex(isFilled) + 1;
  return body.slice(0, length).every(isFilled) ? length : 0;
}
