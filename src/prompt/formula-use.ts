import { scopeOf } from "../calculate/workbook-scope.js";
import { formulaRuns } from "../formula/formula-runs.js";
import { precedentsOf } from "../formula/precedents.js";
import { syntaxOf } from "../formula/syntax.js";
import type { Job } from "../job/job.js";
import { EVERYWHERE, firstCellOf, formatRange, isOneCell, type Rect, union } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";
import { ROWS_SURVEYED, Use } from "./cell-use.js";

/** A workbook with more kinds of formula, or with more cells read, has shown what it is about by then. */
const MOST_RUNS_A_SHEET = 3000;
const MOST_CELLS_MARKED = 5_000_000;

/** By sheet, and there by cell, how the formulas of these sheets read it. A sheet that none reads is absent. */
export async function findUses(job: Job, sheets: readonly SheetData[]): Promise<Map<SheetData, Uint8Array>> {
  const scope = await scopeOf(job.file.reader);
  for (const { info, facts } of sheets) scope.addTables(info.index, facts.tables);
  const byIndex = new Map(sheets.map((sheet) => [sheet.info.index, sheet]));
  const uses = new Map<SheetData, Uint8Array>();
  const marked = new Set<string>();
  let markCount = 0;
  const mark = (sheet: SheetData, rect: Rect, use: number): void => {
    const key = `${sheet.info.index} ${formatRange(rect)} ${use}`;
    const marks = uses.get(sheet) ?? new Uint8Array(sheet.cells.count);
    uses.set(sheet, marks);
    if (marked.has(key) || markCount > MOST_CELLS_MARKED) return;
    marked.add(key);
    sheet.cells.forEach({ ...rect, bottom: Math.min(rect.bottom, ROWS_SURVEYED) }, (cell) => {
      marks[cell] = Math.max(marks[cell], use);
      markCount++;
    });
  };

  for (const home of sheets) {
    const { runs } = formulaRuns(home, { ...EVERYWHERE, bottom: ROWS_SURVEYED });
    for (const { formula, rect } of runs.slice(0, MOST_RUNS_A_SHEET)) {
      const first = firstCellOf(rect);
      const { cells } = precedentsOf(syntaxOf(formula, first), { sheet: home.info.index, ...first }, scope);
      for (const { sheet: index, rectAt } of cells) {
        const sheet = byIndex.get(index);
        const all = union(rectAt(first), rectAt({ row: rect.bottom, column: rect.right }));
        const isShared = isOneCell(all) && (!isOneCell(rect) || sheet !== home);
        if (sheet) mark(sheet, all, isShared ? Use.Shared : isOneCell(rectAt(first)) ? Use.Named : Use.InRange);
      }
      if (job.pacer.isDue()) await job.pacer.pause();
    }
  }
  return uses;
}
