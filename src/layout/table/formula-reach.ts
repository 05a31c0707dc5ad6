import type { Line } from "../view/line.js";

/** In R1C1: a cell above the formula, in its own column. */
const CELL_ABOVE = /R\[-(\d+)\]C\[0\]/g;
/** All that is left of a sum or a difference of such cells. */
const ONLY_ADDITION = /^(?:SUM|ROUND|,\d\)|[-+:,() ])*$/i;
/** How many of a row's last cells are tried. The very last may be a share or a change. */
const LAST_CELLS = 4;

/**
 * The highest row that a line's formulas add or subtract, if they do no more than that with rows above.
 *
 *   12   Gross profit   =B7-B9   → 7
 */
export function highestRowAdded({ view, row, start, end }: Line): number | undefined {
  for (let cell = Math.max(start, end - LAST_CELLS); cell < end; cell++) {
    const pattern = view.sheet.formula(cell)?.pattern;
    if (!pattern || !ONLY_ADDITION.test(pattern.replace(CELL_ABOVE, ""))) continue;
    const distances = Array.from(pattern.matchAll(CELL_ABOVE), ([, rows]) => Number(rows));
    if (distances.length > 1) return row - Math.max(...distances);
  }
  return undefined;
}
