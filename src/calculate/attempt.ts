import { INDIRECT_FUNCTIONS, precedentsOf } from "../formula/precedents.js";
import { type Syntax, syntaxOf } from "../formula/syntax.js";
import { cellCountOf, cellRect } from "../model/address.js";
import { Evaluation } from "./evaluation.js";
import type { Reading } from "./reading.js";
import type { Task } from "./task.js";
import { Declined } from "./values/interruptions.js";
import { checkSize, Matrix } from "./values/matrix.js";
import type { Scalar } from "./values/scalars.js";

/** Functions whose result takes as many cells as it needs. */
const SPILLING = new Set(
  `FILTER UNIQUE SORT SORTBY SEQUENCE TAKE DROP CHOOSECOLS CHOOSEROWS HSTACK VSTACK TOCOL TOROW TEXTSPLIT XLOOKUP
  ANCHORARRAY`.split(/\s+/),
);

/** A formula's result, or why there is none. Throws `NOT_YET` if it has to wait. */
export function attempt(task: Task, reading: Reading): Scalar | Matrix | Declined {
  const syntax = syntaxOf(task.formula, task);
  try {
    reading.checkTime();
    const result = new Evaluation(reading, task, task.formula.arrayRange !== undefined, syntax.origin).result(syntax);
    checkFit(result, task, syntax);
    return result;
  } catch (thrown) {
    const declined = asDeclined(thrown);
    if (task.hasSavedResult && !reading.isChanged) reading.isChanged = mayBeChanged(task, syntax, reading);
    return declined;
  }
}

function asDeclined(thrown: unknown): Declined {
  if (thrown instanceof Declined) return thrown;
  if (thrown instanceof RangeError) return new Declined("the formula is too large");
  throw thrown;
}

/** Showing the first cells of a list as if they were all of it would mislead. */
function checkFit(result: Scalar | Matrix, { formula, row, column }: Task, { tokens }: Syntax): void {
  if (!formula.arrayRange && !(result instanceof Matrix)) return;
  const rect = formula.arrayRange ?? cellRect(row, column);
  checkSize(cellCountOf(rect));
  const { height, width } = result instanceof Matrix ? result : { height: 1, width: 1 };
  if (height === rect.bottom - rect.top + 1 && width === rect.right - rect.left + 1) return;
  if (tokens.some((token) => token.kind === "call" && SPILLING.has(token.name))) {
    throw new Declined("the result spills over other cells than the file gives it");
  }
}

/** For a what-if: a formula that cannot be calculated keeps its saved result if nothing that it names has changed. */
function mayBeChanged(task: Task, syntax: Syntax, reading: Reading): boolean {
  const { cells, functions } = precedentsOf(syntax, task, reading.scope);
  if (!syntax.tree || INDIRECT_FUNCTIONS.some((name) => functions.has(name))) return true;
  // `A1:INDEX(…)` takes in cells that it does not name.
  if (syntax.tokens.some(({ text }) => text === ":")) return true;
  try {
    reading.checkTime();
    for (const { sheet, rectAt } of cells) reading.valuesIn({ sheet, rect: rectAt(task) });
  } catch (thrown) {
    // This throws `NOT_YET` on, so only a formula that is declined for good counts as changed.
    asDeclined(thrown);
    return true;
  }
  return reading.isChanged;
}
