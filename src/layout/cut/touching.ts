import { NO_CELL } from "../../model/cell-store.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** People set short lists side by side. A longer or wider patch is one table, and is not searched. */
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
export function findTouchingTable(patch: Patch): number | undefined {
  if (patch.length > LONGEST_PAIR || patch.columns.length > WIDEST_PAIR || patch.columns.length < 4) return undefined;
  const lines = patch.lines();
  const top = lines.findIndex(({ count }) => count === patch.columns.length);
  const [header, first] = lines.slice(top);
  if (top < 0 || !first?.hasFigures || header.hasFigures || patch.grid.declaredAt(header.row, header.left))
    return undefined;
  const { grid } = patch;
  const twin = header.cells.slice(1, -2).find((cell) => grid.isSameText(cell, header.end - 1));
  if (twin === undefined) return undefined;
  const column = grid.columns[twin + 1];
  const label = first.cellAt(column);
  if (label === NO_CELL || grid.type(label) === ContentType.Figure) return undefined;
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
