import type { ReferencedSheets } from "../../cross-sheet/referenced-sheets.js";
import { type FormulaRun, filledBy, formulaRuns } from "../../formula/formula-runs.js";
import { INDIRECT_FUNCTIONS, type Precedent, type Precedents, precedentsOf } from "../../formula/precedents.js";
import type { Area } from "../../formula/scope.js";
import { syntaxOf } from "../../formula/syntax.js";
import { EVERYWHERE, firstCellOf, intersection, type Rect, union } from "../../model/address.js";
import { firstWhere } from "../../model/search.js";
import type { Pacer } from "../../platform/pacer.js";

export interface TraceLink extends Area {
  readonly through?: string | undefined;
}

/** A run of formulas with what it reads. */
export interface Reader extends FormulaRun, Precedents {
  readonly sheet: number;
}

/** The part of a run that lies in some area. */
export interface RunPart extends FormulaRun {
  readonly whole: Rect;
}

export function isIndirect({ functions }: Precedents): boolean {
  return INDIRECT_FUNCTIONS.some((name) => functions.has(name));
}

/** Which cells lead to which. All of it is worked out on rectangles, so a column of 100,000 formulas is one step. */
export class TraceLinks {
  private readonly runs = new Map<number, FormulaRun[]>();
  private all: Reader[] | undefined;

  constructor(
    private readonly referenced: ReferencedSheets,
    private readonly pacer: Pacer,
  ) {}

  /** The formulas that fill an area, cut to it. */
  async runsIn({ sheet, rect }: Area): Promise<RunPart[]> {
    const runs = this.runs.get(sheet) ?? formulaRuns(await this.referenced.sheet(sheet), EVERYWHERE).runs;
    this.runs.set(sheet, runs);
    return runs.flatMap((run) => {
      const part = intersection(filledBy(run), rect);
      if (!part) return [];
      return { formula: run.formula, rect: run.formula.arrayRange ? run.rect : part, whole: run.rect };
    });
  }

  readerOf(sheet: number, run: FormulaRun): Reader {
    const first = firstCellOf(run.rect);
    return { ...run, ...precedentsOf(syntaxOf(run.formula, first), { sheet, ...first }, this.referenced.scope), sheet };
  }

  /** Every formula of the workbook. */
  async readers(): Promise<Reader[]> {
    if (this.all) return this.all;
    const all: Reader[] = [];
    for (const { index } of this.referenced.scope.sheets) {
      for (const run of await this.runsIn({ sheet: index, rect: EVERYWHERE })) {
        all.push(this.readerOf(index, run));
        if (this.pacer.isDue()) await this.pacer.pause();
      }
    }
    this.all = all;
    return all;
  }

  async dependentsOf({ sheet, rect }: Area): Promise<TraceLink[]> {
    const links: TraceLink[] = [];
    for (const reader of await this.readers()) {
      for (const precedent of reader.cells) {
        const cells = precedent.sheet === sheet && cellsThatRead(reader.rect, precedent, rect);
        if (cells) {
          links.push({ sheet: reader.sheet, rect: reader.formula.arrayRange ?? cells, through: precedent.through });
        }
      }
    }
    return links;
  }
}

/** All that a run's cells read between them. */
export function precedentLinks({ rect, cells }: Reader): TraceLink[] {
  const last = { row: rect.bottom, column: rect.right };
  return cells.map(({ sheet, rectAt, through }) => ({
    sheet,
    through,
    rect: union(rectAt(firstCellOf(rect)), rectAt(last)),
  }));
}

/** A reference only ever moves down and right with its formula, so the cells whose copy meets the target are a rectangle. */
function cellsThatRead(run: Rect, { rectAt }: Precedent, target: Rect): Rect | undefined {
  const inRow = (row: number): Rect => rectAt({ row, column: run.left });
  const inColumn = (column: number): Rect => rectAt({ row: run.top, column });
  const top = firstWhere(run.top, run.bottom, (row) => inRow(row).bottom >= target.top);
  const bottom = firstWhere(top, run.bottom, (row) => inRow(row).top > target.bottom) - 1;
  if (top > bottom) return undefined;
  const left = firstWhere(run.left, run.right, (column) => inColumn(column).right >= target.left);
  const right = firstWhere(left, run.right, (column) => inColumn(column).left > target.right) - 1;
  return left > right ? undefined : { top, left, bottom, right };
}
