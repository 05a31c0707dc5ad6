import { LineMap } from "./line-map.js";
import type { FilledColumn } from "./sheet-version.js";

/**
 * Columns are the same if their headers are. The others keep their distance from the last pair, so a renamed one is
 * still found. A column that is not in the map was added or removed.
 *
 *   Item  Qty  Price               old
 *   Item  Size  Qty  Unit price    new: Size is added, and Price is Unit price
 */
export function alignColumns(before: readonly FilledColumn[], after: readonly FilledColumn[]): LineMap {
  const namedAfter = byOwnHeader(after);
  const pairs = new Map<number, number>();
  for (const [header, column] of byOwnHeader(before)) {
    const partner = namedAfter.get(header);
    if (partner !== undefined) pairs.set(column, partner);
  }
  const taken = new Set(pairs.values());
  const headedBefore = new Set(before.filter(({ header }) => header !== "").map(({ column }) => column));
  const headedAfter = new Set(after.filter(({ header }) => header !== "").map(({ column }) => column));
  const filledBefore = new Set(before.map(({ column }) => column));
  const filledAfter = new Set(after.map(({ column }) => column));
  const olds: number[] = [];
  const news: number[] = [];
  const last = Math.max(before.at(-1)?.column ?? 0, after.at(-1)?.column ?? 0);
  let shift = 0;
  for (let column = 1; column <= last; column++) {
    const partner = pairs.get(column) ?? column + shift;
    // Without a header on either side, a value typed into an empty column is a change of its row.
    const isFilledOnce = filledBefore.has(column) !== filledAfter.has(partner);
    const isLone = isFilledOnce && (headedBefore.has(column) || headedAfter.has(partner));
    if (!pairs.has(column) && (taken.has(partner) || isLone)) continue;
    shift = partner - column;
    taken.add(partner);
    olds.push(column);
    news.push(partner);
  }
  return new LineMap(olds, news);
}

/** The columns whose header no other has. */
function byOwnHeader(columns: readonly FilledColumn[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { header } of columns) counts.set(header, (counts.get(header) ?? 0) + 1);
  const own = columns.filter(({ header }) => header !== "" && counts.get(header) === 1);
  return new Map(own.map(({ header, column }) => [header, column]));
}
