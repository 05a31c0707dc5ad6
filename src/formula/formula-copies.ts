import type { Formula } from "../model/cell.js";

/** In a column whose formulas all differ, one in this many is still compared. */
const LONGEST_REST = 64;

interface Column {
  formula: Formula;
  misses: number;
  rest: number;
}

/**
 * Most programs but Excel write a formula out in every cell that it was filled into. Finding that it is the one above
 * makes a column of them one object, as a shared formula is.
 */
export class FormulaCopies {
  private readonly columns: (Column | undefined)[] = [];

  /** The column's last formula, if it reads as `text` in this cell. */
  find(text: string, row: number, column: number): Formula | undefined {
    const above = this.columns[column];
    if (!above || above.rest-- > 0) return undefined;
    if (above.formula.textAt(row, column) === text) {
      above.misses = 0;
      return above.formula;
    }
    above.rest = Math.min(above.misses++, LONGEST_REST);
    return undefined;
  }

  remember(formula: Formula, column: number): void {
    const above = this.columns[column];
    if (above) above.formula = formula;
    else this.columns[column] = { formula, misses: 0, rest: 0 };
  }
}
