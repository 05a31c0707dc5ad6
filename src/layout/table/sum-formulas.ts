import { NO_CELL } from "../../model/cell-store.js";
import { Line } from "../grid/line.js";
import { hasTotalWord } from "./row-words.js";

/** In R1C1: a sum that starts above the formula, in its own column. */
const COLUMN_SUM =
  /^\+?(?:SUM\(|SUBTOTAL\(\d+,\s*)R(?:\[-\d+\]|\d+)C(?:\[0\]|\d+)[:,]R(?:\[-\d+\]|\d+)C(?:\[0\]|\d+)[^()]*\)$/i;
const DECLARED_COLUMN_SUM = /^SUBTOTAL\(\d+,[^()]*\[[^()]*\)$/i;
/** In R1C1: a cell above the formula, in its own column. */
const CELL_ABOVE = /R\[-(\d+)\]C\[0\]/g;
/** All that is left of a sum or a difference of such cells. */
const ONLY_ADDITION = /^(?:SUM|ROUND|,\d\)|[-+:,() ])*$/i;
/** How many of a row's last cells are tried. The very last may be a share or a change. */
const LAST_CELLS = 4;

/** A running or moving sum is in every row, so the row above must not have one too. */
export function hasSumFormula(line: Line, above: Line): boolean {
  const { sheet, columns } = line.grid;
  const isSum = (cell: number): boolean => {
    const pattern = cell === NO_CELL ? undefined : sheet.formula(cell)?.pattern;
    return pattern !== undefined && (COLUMN_SUM.test(pattern) || DECLARED_COLUMN_SUM.test(pattern));
  };
  return lastCellsOf(line).some((cell) => isSum(cell) && (!isSum(above.cellAt(columns[cell])) || hasTotalWord(line)));
}

/**
 * The highest row that a line's formulas add or subtract, if they do no more than that with rows above.
 *
 *   12   Gross profit   =B7-B9   → 7
 */
export function highestRowAdded(line: Line): number | undefined {
  for (const cell of lastCellsOf(line)) {
    const pattern = line.grid.sheet.formula(cell)?.pattern;
    if (!pattern || !ONLY_ADDITION.test(pattern.replace(CELL_ABOVE, ""))) continue;
    const distances = Array.from(pattern.matchAll(CELL_ABOVE), ([, rows]) => Number(rows));
    if (distances.length > 1) return line.row - Math.max(...distances);
  }
  return undefined;
}

function lastCellsOf({ grid, row, start, end }: Line): number[] {
  return new Line(grid, row, Math.max(start, end - LAST_CELLS), end).cells;
}
