import { cellRect, type Rect } from "../model/address.js";
import type { Formula } from "../model/cell.js";
import { addToList } from "../model/lists-by-key.js";
import type { SheetData } from "../model/sheet-data.js";

/** Cells that hold copies of one formula. */
export interface FormulaRun {
  readonly formula: Formula;
  rect: Rect;
}

/** The formulas within a rectangle, as rectangles of one pattern, in reading order. */
export function formulaRuns(sheet: SheetData, area: Rect): { runs: FormulaRun[]; count: number } {
  const runs: FormulaRun[] = [];
  let count = 0;
  if (!sheet.cells.formulas) return { runs, count };
  const runsByColumn = new Map<number, FormulaRun>();
  sheet.cells.forEach(area, (cell, row, column) => {
    const formula = sheet.formula(cell);
    if (!formula) return;
    count++;
    const above = runsByColumn.get(column);
    if (above?.rect.bottom === row - 1 && isCopy(above.formula, formula)) {
      above.rect = { top: above.rect.top, left: column, bottom: row, right: column };
    } else {
      const run = { formula, rect: cellRect(row, column) };
      runs.push(run);
      runsByColumn.set(column, run);
    }
  });
  return { runs: joinedAcross(runs), count };
}

function joinedAcross(runs: readonly FormulaRun[]): FormulaRun[] {
  const joined: FormulaRun[] = [];
  for (const run of runs) {
    const left = joined.at(-1);
    const { top, bottom, right } = run.rect;
    const isBeside = left?.rect.top === top && left.rect.bottom === bottom && left.rect.right === right - 1;
    if (isBeside && isCopy(left.formula, run.formula)) left.rect = { ...left.rect, right };
    else joined.push(run);
  }
  return joined;
}

function isCopy(a: Formula, b: Formula): boolean {
  return !a.arrayRange && !b.arrayRange && (a === b || a.pattern === b.pattern);
}

/** The runs of each pattern, in the order of the first. */
export function groupRuns(runs: readonly FormulaRun[], keyOf: (run: FormulaRun) => string = () => ""): FormulaRun[][] {
  const groups = new Map<string, FormulaRun[]>();
  for (const run of runs) {
    const key = `${keyOf(run)} ${run.formula.arrayRange ? "{" : ""}${run.formula.pattern}`;
    addToList(groups, key, run);
  }
  return [...groups.values()];
}

/** The cells that hold a run's results: an array formula has more than it is written in. */
export function filledBy({ formula, rect }: FormulaRun): Rect {
  return formula.arrayRange ?? rect;
}
