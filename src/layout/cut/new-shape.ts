import { NO_CELL } from "../../model/cell-store.js";
import { type ColumnTypes, columnTypesOf, isMixedIn } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import { endsWithColon } from "../grid/remarks.js";
import { isOneMoreRecord } from "./odd-records.js";
import type { Run } from "./run.js";
import { type Seam, WINDOW } from "./seam.js";

/**
 * A few labelled values end where a much wider heading begins, with or without a gap.
 *
 *   Account   40-1177
 *   Printed   2024-05-06
 *   Date      Payee        Debit   Credit   ← opens
 */
export function followsPreamble({ patch, at, line, run }: Seam): boolean {
  if (run.widest > 2 || line.count < 2 * run.widest || line.hasFigures || at - run.from > 2 * WINDOW) return false;
  if (run.labelledLines < 2 && !run.hasFigures) return false;
  // If the rows below start further left, the pairs were parents in a header.
  const isFlush = patch.lines(at, at + 3).every(({ left }) => left >= run.left);
  return isFlush && patch.lines(run.from, at).every((above) => above.isLone || above.left === run.left);
}

/**
 * After a gap, lines with no header are another block if they lie outside the columns above, or have other types in
 * them. Otherwise they stay, since to cut them off would leave their figures without a header.
 *
 *   Hinge      18      2.50
 *
 *   Checked    Okoro          ← opens
 */
export function changesShape(seam: Seam): boolean {
  const { patch, at, line, run, above, typesAbove, below } = seam;
  const lines = [line, ...below];
  // A header may have a gap under it.
  const mayHead = !line.hasFigures && below[0]?.count === line.count;
  const gapAt = lines.findIndex(({ row }, index) => index > Number(mayHead) && row !== lines[index - 1].row + 1);
  const band = gapAt < 0 ? lines : lines.slice(0, gapAt);
  const types = columnTypesOf(band);
  const [label, ...columns] = types.keys();
  const isInside = (column: number): boolean => column >= run.left && column <= run.right;
  if (columns.filter(isInside).length * 2 <= columns.length - Number(isInside(label))) return true;
  const clashes = columns.filter(
    (column) => typesAbove.has(column) && isText(typesAbove, column) !== isText(types, column),
  );

  const isKnown = (column: number): boolean =>
    above.filter((record) => record.cellAt(column) !== NO_CELL).length * 3 > above.length;
  const clear = clashes.filter((column) => isKnown(column) && !isMixedIn(band, column) && !isMixedIn(above, column));
  const isOfWords = band.length > 2 && band.every((one) => one.count === line.count && !one.hasFigures);
  if ((clear.length * 2 > columns.length || (clear.length > 0 && isOfWords)) && !isOneMoreRecord(seam)) return true;
  const isNarrow = types.size * 2 <= typesAbove.size;
  const isApart = patch.gapAbove(at) > 0 || run.lastAt < at - 1;
  return isNarrow && isApart && (run.hasFigures ? band.every((pair) => isSetting(pair, run)) : band.length >= 2);
}

function isText(types: ColumnTypes, column: number): boolean {
  return types.get(column) === ContentType.Label;
}

/**
 * A labelled value in a wide table's first columns, in another format than the table has there, is not of that column.
 *
 *               Jan    Feb    Mar
 *   Power       140    135    120
 *
 *   Inflation   3.0%                ← opens
 */
function isSetting({ grid, count, end, right, firstText }: Line, run: Run): boolean {
  const over = run.last.cellAt(right);
  if (count !== 2 || over === NO_CELL || right - run.left > run.right - right) return false;
  if (endsWithColon(firstText)) return true;
  const { sheet } = grid;
  return grid.type(end - 1) !== ContentType.Label && sheet.style(over).formatCode !== sheet.style(end - 1).formatCode;
}
