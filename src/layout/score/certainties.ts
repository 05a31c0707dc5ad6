import type { TableDefinition } from "../../model/sheet-facts.js";
import type { Cut } from "../evidence/cut-evidence.js";
import type { Patch } from "../grid/patch.js";
import { hasNextKey } from "../grid/patterns.js";
import { ANY_MOVE, movesWhere, Zone } from "./moves.js";

const OPENING = [Zone.Body, Zone.Header].map((zone) => movesWhere(({ to, opensTable }) => opensTable && to === zone));
const GOING_ON = [Zone.Body, Zone.Header].map((zone) => movesWhere(({ to, opensTable }) => !opensTable && to === zone));
const IN_TABLE = movesWhere(({ to }) => to !== Zone.Outside);
const STAYING_IN_BODY = movesWhere(({ from, to, opensTable }) => from !== Zone.Body || (to === from && !opensTable));
const WITHIN_ONE_TABLE = movesWhere(
  ({ from, to, opensTable }) => from === Zone.Outside || !(opensTable || to === Zone.Outside),
);

/** The moves that may lead to a line. A table that its author declared opens where it does, and is never cut. */
export function possibleMoves(patch: Patch, at: number): number {
  const [table, other] = patch.grid.hasDeclared ? tablesIn(patch, at) : [];
  if (!table && isInsidePivotTable(patch, at)) return WITHIN_ONE_TABLE & IN_TABLE;
  if (!table) return continuesKeys(patch, at) ? STAYING_IN_BODY : ANY_MOVE;
  if (other || (at > 0 && tablesIn(patch, at - 1).length > 1)) return IN_TABLE;
  const isHeader = patch.rows[at] < table.rect.top + table.headerRowCount;
  const opens = at === 0 || patch.rows[at - 1] < table.rect.top;
  return (opens ? OPENING : GOING_ON)[Number(isHeader)];
}

/** For a patch that the caller says is one table. Once that is open, it goes on to the last line. */
export function oneTableMoves(patch: Patch, at: number): number {
  return at === patch.length - 1 ? WITHIN_ONE_TABLE & IN_TABLE : WITHIN_ONE_TABLE;
}

/**
 * After records that each open with a code, a date or a number, a line that has the next one is a record too, whatever
 * else it holds.
 *
 *   A-14   7      Attic
 *   A-17   18     Cellar
 *
 *   A-20   none            ← a record
 */
function continuesKeys(patch: Patch, at: number): boolean {
  if (at < 2 || patch.gapAbove(at) > 1) return false;
  const [first, above, line] = patch.lines(at - 2, at + 1);
  if (!hasNextKey(line, above) || !hasNextKey(above, first) || line.emphasis !== above.emphasis) return false;
  const [before, key] = [above.firstText, line.firstText];
  return key.length === before.length && key > before && before > first.firstText;
}

/** Below its first row, which may be only a caption such as "Sum of Sales". Where its header ends is not declared. */
function isInsidePivotTable(patch: Patch, at: number): boolean {
  const { pivotTables } = patch.grid;
  if (!pivotTables || at === 0) return false;
  const { row, left, right } = patch.line(at);
  const pivot = pivotTables.at(row, left);
  return pivot !== undefined && right <= pivot.right && patch.rows[at - 1] >= pivot.top;
}

function tablesIn(patch: Patch, at: number): TableDefinition[] {
  const { grid, row, cells } = patch.line(at);
  return [...new Set(cells.flatMap((cell) => grid.declaredAt(row, grid.columns[cell]) ?? []))];
}

/** Nothing cuts a declared table, and two of them are always cut apart. */
export function declaredCut(table: Patch, cuts: Cut[]): Cut[] {
  if (!table.grid.hasDeclared) return cuts;
  const { top, bottom, left, right } = table.rect;
  const level = table.grid.declared.filter(
    ({ rect }) => rect.top <= bottom && rect.bottom >= top && rect.left <= right && rect.right >= left,
  );
  const isInside = (column: number): boolean => level.some(({ rect }) => rect.left < column && column <= rect.right);
  const scores = new Map(
    cuts.map(({ column, score }) => [column, isInside(column) ? Number.NEGATIVE_INFINITY : score]),
  );
  for (const { rect } of level) {
    const column = table.columns.find((one) => one >= rect.left);
    const followsOne = level.some((other) => other.rect.right < rect.left);
    if (column !== undefined && followsOne && !isInside(column)) scores.set(column, Number.POSITIVE_INFINITY);
  }
  return Array.from(scores, ([column, score]) => ({ column, score })).sort((a, b) => a.column - b.column);
}
