import type { FormulaRun } from "../formula/formula-runs.js";
import { formatRange } from "../model/address.js";
import { oneLine } from "../render/clean-text.js";

/** "I2:I41: F2*G2*(1-H2)": the formula is that of the first cell. An array formula stands in braces. */
export function formulaLine({ formula, rect }: FormulaRun): string {
  const text = oneLine(formula.textAt(rect.top, rect.left));
  return formula.arrayRange ? `${formatRange(formula.arrayRange)}: {${text}}` : `${formatRange(rect)}: ${text}`;
}
