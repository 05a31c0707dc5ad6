import { NO_CELL } from "../../model/cell-store.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import { contrastOf, recordTypesOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { headsValues, remarksOf, standsOut } from "../grid/headings.js";
import { hasNextKey } from "../grid/likeness.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { bringsHeader, bringsHeaderWithoutGap } from "./new-header.js";
import { changesShape, followsPreamble } from "./new-shape.js";
import { Run } from "./run.js";
import { type Seam, seamAt, topOfHeader, WINDOW } from "./seam.js";

/** Shorter runs under equal headers, with gaps between, are tables of their own. */
const SHORTEST_PAGE = 20;

/** The lines of a patch at which another block starts. A gap alone never starts one. */
export function* findOpenings(patch: Patch): Pausable<number[]> {
  const openings: number[] = [];
  const hasDeclared = patch.grid.sheet.facts.tables.length > 1;
  let run: Run | undefined;
  for (let at = 0; at < patch.length; at++) {
    if (endsStep(at)) yield;
    const line = patch.line(at);
    if (line.isLone) {
      if (run && (isSparseRecord(patch, at, line, run) || goesOnWithKeys(patch, at, line, run))) run.lastAt = at;
    } else if (!run) run = new Run(0, line, at);
    else if (!opensBlock(patch, at, line, run)) run.add(line, at);
    else {
      run = new Run(topOfTitles(patch, topOfHeader(patch, at, run), run), line, at);
      openings.push(run.from);
    }
    if (run?.lastAt === at && run.isLong && !hasDeclared) at = run.skipTo(patch, patch.endOfRecords(at + 1) - 1);
  }
  return openings;
}

function opensBlock(patch: Patch, at: number, line: Line, run: Run): boolean {
  const declared = declaredEdge(patch, at, line, run);
  if (declared !== undefined) return declared;
  if (isNextRecord(patch, at, line, run)) return false;
  if (goesOnWithKeys(patch, at, line, run)) return false;
  if (isPlainUnderSection(patch, at, line, run)) return false;
  const seam = seamAt(patch, at, run);
  if (followsPreamble(seam)) return true;
  if (isStillHeader(seam) || isPageBreak(seam)) return false;
  return seam.isSetOff ? bringsHeader(seam) || changesShape(seam) : bringsHeaderWithoutGap(seam);
}

/** Under a complete header, a line with the next key is a record, unless it has several words where figures were. */
function goesOnWithKeys(patch: Patch, at: number, line: Line, run: Run): boolean {
  if (run.lastAt !== at - 1 || !run.hasFullHeader || line.left !== run.left || line.right > run.right) return false;
  if (!hasNextKey(line, patch.line(at - 1)) || patch.gapAbove(at) > 2) return false;
  return (
    line.isLone || line.count < run.widest || line.hasFigures || remarksOf(line, recordTypesOf([run.last])).size < 2
  );
}

/**
 * Where the header is styled, a plain line right under a section is a record, whatever it has in place of figures.
 *
 *   Test          Result     Units
 *   LDL           3.9        mmol/L
 *   Serology
 *   Hepatitis B   Negative            ← the same table
 */
function isPlainUnderSection(patch: Patch, at: number, line: Line, run: Run): boolean {
  const isTouching = run.lastAt === at - 2 && patch.gapAbove(at) + patch.gapAbove(at - 1) === 0;
  const isInside = line.left === run.left && line.right <= run.right;
  return isTouching && isInside && run.hasFullHeader && line.emphasis === "" && standsOut(run.first, line);
}

/** In a table of text, one cell right of the first column is a record, and no title. */
function isSparseRecord(patch: Patch, at: number, line: Line, run: Run): boolean {
  const isTouching = run.lastAt === at - 1 && patch.gapAbove(at) === 0;
  return isTouching && !run.hasFigures && run.labelledLines >= 2 && line.left > run.left;
}

/** The lone lines between a gap and a header go with it. */
function topOfTitles(patch: Patch, header: number, { lastAt }: Run): number {
  for (let top = header - 1; top > lastAt && header - top <= WINDOW / 2; top--) if (patch.gapAbove(top) > 0) return top;
  return header;
}

/** A declared table starts a block and is never cut. Undefined where none has a say. */
function declaredEdge(patch: Patch, at: number, line: Line, { last }: Run): boolean | undefined {
  const { grid, row } = line;
  if (grid.sheet.facts.tables.length === 0) return undefined;
  const tables = [grid.declaredAt(row, line.left), grid.declaredAt(row, line.right)];
  if (tables.some((table) => table && table.rect.top <= last.row)) return false;
  const leavesOne = patch.gapAbove(at) > 0 && !line.hasFigures && grid.declaredAt(last.row, last.left);
  return tables.some(Boolean) || leavesOne ? true : undefined;
}

/** The quick test that nearly every line passes: it is spaced as before, and has no heading under a figure. */
function isNextRecord(patch: Patch, at: number, line: Line, run: Run): boolean {
  const { last } = run;
  if (run.isLong && line.left === last.left && line.right === last.right && run.hasFigures && line.hasFigures)
    return true;
  if (run.lastAt !== at - 1 || line.count >= 2 * run.widest) return false;
  const gap = patch.gapAbove(at);
  const isDoubleSpaced = gap > 0 && run.labelledLines > 2 && gap === patch.gapAbove(at - 1);
  if (gap > 0 && !(isDoubleSpaced && line.left === last.left && line.right <= run.right)) return false;
  if ((gap === 0 && !run.hasFigures) || line.hasFigures) return true;
  const { grid } = line;
  for (let cell = line.start; cell < line.end; cell++) {
    const over = last.cellAt(grid.columns[cell]);
    if (over !== NO_CELL && grid.type(over) === ContentType.Figure && grid.type(cell) !== ContentType.Mark)
      return false;
  }
  return true;
}

/**
 * Lines of words are a header that waits for its body, whatever gaps lie between, until two of them have row labels
 * and something follows that they do not head.
 *
 *           Landed
 *   Port    Cod    Ling
 *
 *   Oban    12     14     ← the same table
 */
function isStillHeader({ patch, at, line, run, isSetOff, below }: Seam): boolean {
  if (run.hasFigures) return false;
  if (!isSetOff || run.labelledLines < 2) return true;
  if (at - run.from > 2 * WINDOW) return false;
  if (patch.lines(run.from, at).filter((above) => !above.isLone && above.left <= line.left + 1).length < 2) return true;
  const types = recordTypesOf([line, ...below]);
  return !headsValues(line, types) && contrastOf(run.last, types).values === 0 && headsValues(run.last, types);
}

/**
 * A header that comes again word for word, with no title of its own, only marks a page break.
 *
 *   Part    Count
 *   Hinge   18
 *   Part    Count   ← the same table
 */
function isPageBreak({ patch, at, line, run }: Seam): boolean {
  const isPageEnd = patch.gapAbove(at) === 0 || at - run.from >= SHORTEST_PAGE;
  return run.lastAt === at - 1 && isPageEnd && run.first.repeats(line);
}
