import type { RowLook } from "./row-look.js";

/** In R1C1 notation: some cells of the formula's own column, such as `R[-9]C[0]:R[-1]C[0]`. */
const OWN_COLUMN_RANGE = /(?<!!)R\[(-?\d+)\]C\[0\]:R\[(-?\d+)\]C\[0\]/;

export interface Summing {
  /** Whether a formula takes in this row and the one above it, or stands in this row and takes in the one above. */
  readonly joinsAbove: boolean;
  /** Whether the range of a formula starts at it, or in the empty rows above it. */
  readonly opens: boolean;
}

/** By row: what the ranges in the rows' formulas say of it. An author's SUM runs over one table's body, and no further. */
export function summingOf(rows: readonly RowLook[]): Summing[] {
  const ranges = rows.flatMap(({ cells, line: { row } }) => {
    const found = cells.findLast(({ formula }) => OWN_COLUMN_RANGE.test(formula))?.formula.match(OWN_COLUMN_RANGE);
    return found ? { top: row + Math.min(0, Number(found[1])), bottom: row + Math.max(0, Number(found[2])) } : [];
  });
  ranges.sort((a, b) => a.top - b.top);
  let [next, reach] = [0, 0];
  return rows.map(({ line: { row } }) => {
    const [joinsAbove, first] = [reach >= row, next];
    for (; ranges[next]?.top <= row; next++) reach = Math.max(reach, ranges[next].bottom);
    return { joinsAbove, opens: next > first };
  });
}
