import type { ReferencedSheets } from "../../cross-sheet/referenced-sheets.js";
import { filledBy, formulaRuns, groupRuns } from "../../formula/formula-runs.js";
import { readQualifier } from "../../formula/operands.js";
import { CHANGING_FUNCTIONS, INDIRECT_FUNCTIONS, precedentsOf } from "../../formula/precedents.js";
import { syntaxOf } from "../../formula/syntax.js";
import type { Job } from "../../job/job.js";
import { cellCountOf, cellRect, EVERYWHERE, firstCellOf, formatRange, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import type { SheetData } from "../../model/sheet-data.js";
import { explainPattern } from "../../render/explain/explanations.js";
import type { Labels } from "../../render/explain/labels.js";
import type { CellGroup, FormulaPattern, SheetFormulas } from "./formula-map.js";
import { patternBreaks } from "./pattern-breaks.js";

const VOLATILE_FUNCTIONS = [...CHANGING_FUNCTIONS, ...INDIRECT_FUNCTIONS];

/** Rectangles of cells, by what they have in common. */
class Groups {
  private readonly rects = new Map<string, Rect[]>();

  add(key: string, rects: readonly Rect[]): void {
    const list = this.rects.get(key) ?? [];
    for (const rect of rects) list.push(rect);
    this.rects.set(key, list);
  }

  list<Named>(name: (key: string) => Named): (Named & CellGroup)[] {
    return Array.from(this.rects, ([key, rects]) => ({ ...name(key), ...cellGroup(rects) }));
  }
}

/** @param sheet With the formulas that show nothing, which its labels are without. */
export async function mapSheet(
  job: Job,
  referenced: ReferencedSheets,
  sheet: SheetData,
  labels: Labels,
): Promise<SheetFormulas> {
  const { runs, count } = formulaRuns(sheet, EVERYWHERE);
  const wording = await referenced.wordingFor(labels, runs);
  const patterns: FormulaPattern[] = [];
  const [volatile, links] = [new Groups(), new Groups()];
  for (const group of groupRuns(runs)) {
    const [{ formula, rect }] = group;
    const rects = group.map(filledBy);
    const first = firstCellOf(rect);
    const { functions, external } = precedentsOf(
      syntaxOf(formula, first),
      { sheet: sheet.info.index, ...first },
      referenced.scope,
    );
    for (const name of VOLATILE_FUNCTIONS) if (functions.has(name)) volatile.add(name, rects);
    for (const workbook of new Set(Array.from(external, workbookOf))) links.add(workbook, rects);
    const explanation = explainPattern(group, labels, wording)?.text;
    patterns.push({
      formula: formula.textAt(first.row, first.column),
      ...cellGroup(rects),
      ...(formula.arrayRange && { isArray: true }),
      ...(explanation && { explanation }),
    });
    if (job.pacer.isDue()) await job.pacer.pause();
  }
  const paths = (await job.file.reader.linkedWorkbooks?.()) ?? [];
  return {
    sheet: sheet.info.name,
    formulaCount: count,
    patterns,
    breaks: labels.blocks.flatMap((block) => (block.kind === "table" ? patternBreaks(block, labels) : [])),
    volatile: volatile.list((name) => ({ function: name })),
    errors: errorCells(sheet).list((error) => ({ error })),
    externalLinks: links.list((link) => ({
      workbook: /^\d+$/.test(link) ? paths[Number(link) - 1] || `[${link}]` : link,
    })),
  };
}

function workbookOf(written: string): string {
  return readQualifier(written.slice(0, written.lastIndexOf("!"))).workbook ?? written;
}

function cellGroup(rects: readonly Rect[]): CellGroup {
  return { ranges: rects.map(formatRange), count: rects.reduce((count, rect) => count + cellCountOf(rect), 0) };
}

function errorCells(sheet: SheetData): Groups {
  const groups = new Groups();
  const above = new Map<number, { code: string; rect: { -readonly [Edge in keyof Rect]: number } }>();
  sheet.cells.forEach(EVERYWHERE, (cell, row, column) => {
    if (sheet.cells.kinds[cell] !== Kind.Error) return;
    // A picture in a cell is stored as an error, and shows as none.
    const code = sheet.text(cell);
    if (!code.startsWith("#")) return;
    const run = above.get(column);
    if (run?.code === code && run.rect.bottom === row - 1) run.rect.bottom = row;
    else {
      const rect = { ...cellRect(row, column) };
      above.set(column, { code, rect });
      groups.add(code, [rect]);
    }
  });
  return groups;
}
