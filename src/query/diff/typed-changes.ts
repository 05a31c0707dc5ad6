import { NO_CELL } from "../../model/cell-store.js";
import type { RowAlignment } from "./align-rows.js";
import { type SharedCells, UNPAIRED } from "./shared-cells.js";

/** Less than one cell, as a row that moves needs no typing. */
const COST_OF_A_MOVED_ROW = 0.5;

/**
 * How many cells someone typed or cleared, if two versions line up in a given way. Results do not count, as they
 * change by themselves.
 * @param mayReplaceRows If false, a row that is paired with one that is mostly different makes the count infinite.
 */
export function countTypedChanges(
  { before, after, alignment }: { before: SharedCells; after: SharedCells; alignment: RowAlignment },
  mayReplaceRows: boolean,
): number {
  const [oldSheet, newSheet] = [before.version.sheet, after.version.sheet];
  const isSame = (cell: number, other: number): boolean => {
    const [old, now] = [oldSheet.formula(cell), newSheet.formula(other)];
    return old || now ? old?.pattern === now?.pattern : before.version.hashOf(cell) === after.version.hashOf(other);
  };
  let count = oldSheet.cells.count + newSheet.cells.count + alignment.movedCount * COST_OF_A_MOVED_ROW;
  for (const [old, now] of alignment.forward.entries()) {
    if (now === UNPAIRED) continue;
    let [filled, same] = [0, 0];
    before.forEach(old, (cell, place) => {
      const other = after.cellAt(now, place);
      if (other === NO_CELL) return;
      filled++;
      if (isSame(cell, other)) same++;
    });
    if (!mayReplaceRows && filled - same > Math.max(1, same)) return Number.POSITIVE_INFINITY;
    count -= filled + same;
  }
  return count;
}
