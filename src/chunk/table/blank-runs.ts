import type { ColumnGroup, GroupRow } from "./column-group.js";

/** A shorter run is cheap, and reads better as it is. */
const LEAST_RUN = 8;
/** A row that takes more of a chunk may be split by columns, and only one part would have the count. */
const MOST_ROW_SHARE = 1 / 3;
const CONTENT = /[\p{L}\p{So}1-9]/u;

/**
 * A template's unused rows, which its formulas fill with zeros or dashes, as one row that says how many they are.
 * Undefined if no such run starts here. The frame learns where it ends.
 *
 *   Rope    4   74.00          | Rope | 4 | 74.00 |
 *                0.00     →    | | | 0.00 (in each of 30 rows) |
 *                0.00
 */
export function foldBlankRun(group: ColumnGroup, row: GroupRow): GroupRow | undefined {
  if (row.cells.some((cell) => CONTENT.test(cell))) return undefined;
  const { table, lineage, runEnds } = group.frame;
  const { parents } = table.block.body;
  const isAlike = (entry: number): boolean =>
    lineage.isRecord(entry) &&
    parents[entry] === parents[row.entry] &&
    !table.asides.has(entry) &&
    table.rows.escaped(entry).every((cell, at) => cell === row.cells[at]);
  const last = row.cells.findLastIndex(Boolean);
  if (last < 0 || row.cost > group.room * MOST_ROW_SHARE) return undefined;
  let end = row.entry;
  while (end < table.rows.count && isAlike(end)) end++;
  const count = end - row.entry;
  if (count < LEAST_RUN) return undefined;
  runEnds.set(row.entry, end - 1);
  return group.row(row.entry, row.cells.with(last, `${row.cells[last]} (in each of ${count} rows)`));
}
