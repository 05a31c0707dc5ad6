import { NO_CELL } from "../../model/cell-store.js";
import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, columnTypesOf, contrastOf, recordTypesOf } from "../view/column-types.js";
import { countsColumns, headsValues, standsOut, startsAtStub } from "../view/headings.js";
import type { Line } from "../view/line.js";
import { endsWithColon } from "../view/remarks.js";

/** How many lines on each side of a possible cut are compared. It keeps the cost linear. */
const WINDOW = 10;
/** Shorter runs under equal headers, with gaps between, are tables of their own. */
const SHORTEST_PAGE = 20;

/** The block that the scan is in. */
interface Run {
  readonly from: number;
  /** Its first line of more than one cell. */
  first: Line | undefined;
  /** Its latest record, and where that is. */
  last: Line | undefined;
  lastAt: number;
  /** Lines with figures, and lines of any kind that begin at the left edge. */
  figureLines: number;
  fullLines: number;
  left: number;
  widest: number;
}

/** The lines of an area at which another block starts, below one that is complete. */
export function findOpenings(area: Area): number[] {
  const openings: number[] = [];
  let run = startRun(0);
  for (let at = 0; at < area.length; at++) {
    const line = area.line(at);
    if (line.isLone) {
      if (isSparseRecord(area, at, line, run)) run.lastAt = at;
      continue;
    }
    if (run.last && opensBlock(area, at, line, run, run.last)) {
      run = startRun(topOfHeader(area, at, run));
      openings.push(run.from);
    }
    extend(run, line, at);
  }
  return openings;
}

/** In a table of text, one cell right of the first column is a record, and no title. */
function isSparseRecord(area: Area, at: number, line: Line, run: Run): boolean {
  return (
    run.figureLines === 0 &&
    run.fullLines >= 2 &&
    run.lastAt === at - 1 &&
    line.left > run.left &&
    area.gapAbove(at) === 0
  );
}

function startRun(from: number): Run {
  const left = Number.POSITIVE_INFINITY;
  return { from, first: undefined, last: undefined, lastAt: from, figureLines: 0, fullLines: 0, left, widest: 0 };
}

function extend(run: Run, line: Line, at: number): void {
  run.first ??= line;
  run.last = line;
  run.lastAt = at;
  if (run.figureLines < 2 && line.hasFigures && !countsColumns(line)) run.figureLines++;
  if (line.left < run.left) run.fullLines = 0;
  run.left = Math.min(run.left, line.left);
  if (line.left === run.left) run.fullLines++;
  run.widest = Math.max(run.widest, line.count);
}

/** A header's upper lines are sparser than the one that gave it away, and touch it. */
function topOfHeader(area: Area, at: number, run: Run): number {
  let top = at;
  const { count, left } = area.line(at);
  const stub = Math.min(left, run.left);
  while (top - 1 > run.from && at - top < WINDOW && area.gapAbove(top) === 0) {
    const above = area.line(top - 1);
    const isSetOff = area.gapAbove(top - 1) > 0;
    if (above.hasFigures && !(isSetOff && countsColumns(above))) break;
    if (above.left <= stub && (above.isLone || above.count >= count || !isSetOff)) break;
    top--;
  }
  return top;
}

function opensBlock(area: Area, at: number, line: Line, run: Run, last: Line): boolean {
  const declared = declaredEdge(line, last, area.gapAbove(at));
  if (declared !== undefined) return declared;
  const isTouching = run.lastAt === at - 1 && area.gapAbove(at) === 0;
  if (isTouching && isLike(line, last) && line.count <= 2 * run.widest - 1) return false;
  if (followsPreamble(area, at, line, run)) return true;
  const top = topOfHeader(area, at, run);
  const isSetOff =
    !isTouching || area.gapAbove(top) > 0 || (top < at && run.figureLines > 0 && area.line(top - 1).isLone);
  if (run.figureLines === 0 && !(run.fullLines >= 2 && isSetOff && hasTextBody(area, at, run))) return false;
  const above = recordTypesOf(recordsAbove(area, top, run));
  const below = linesBelow(area, at);
  if (run.figureLines === 0 && isFirstRecord(line, last, at - run.from, below)) return false;
  if (!isSetOff) return run.figureLines >= 2 && bringsHeaderWithoutGap(line, run, last, above, below);
  if (continuesPage(area, at, line, run)) return false;
  return bringsHeader(area, at, line, run, below) || changesShape(area, at, run, above, [line, ...below]);
}

/** A declared table starts a block and is never cut. Undefined where none has a say. */
function declaredEdge(line: Line, last: Line, gap: number): boolean | undefined {
  const { view, row } = line;
  if (view.sheet.facts.tables.length === 0) return undefined;
  const tables = [view.declaredAt(row, line.left), view.declaredAt(row, line.right)];
  if (tables.some((table) => table && table.rect.top <= last.row)) return false;
  if (tables.some(Boolean) || (gap > 0 && line.hasFigures === false && view.declaredAt(last.row, last.left)))
    return true;
  return undefined;
}

/** The quick test that nearly every line of a table passes: nothing that could be a heading stands under a figure. */
function isLike(line: Line, last: Line): boolean {
  if (line.hasFigures) return true;
  const { view } = line;
  for (let cell = line.start; cell < line.end; cell++) {
    const over = last.cellAt(view.columns[cell]);
    if (over !== NO_CELL && view.type(over) === CellType.Figure && view.type(cell) !== CellType.Mark) return false;
  }
  return true;
}

/** Figures under a few lines of words are the body that those words head, whatever gap lies between. */
function isFirstRecord(line: Line, last: Line, linesAbove: number, below: readonly Line[]): boolean {
  const types = recordTypesOf([line, ...below]);
  return (
    linesAbove <= 2 * WINDOW &&
    !headsValues(line, types) &&
    contrastOf(last, types).values === 0 &&
    headsValues(last, types)
  );
}

function hasTextBody(area: Area, at: number, run: Run): boolean {
  return (
    run.fullLines > WINDOW ||
    area.lines(run.from, at).filter((line) => !line.isLone && line.left <= area.line(at).left + 1).length >= 2
  );
}

function recordsAbove(area: Area, at: number, run: Run): Line[] {
  const to = Math.min(at, run.lastAt + 1);
  return area
    .lines(Math.max(run.from, to - WINDOW), to)
    .filter((line) => line.row !== run.first?.row || line.hasFigures);
}

/** The next lines, as far as they surely go with this one: up to a gap that follows figures and leads to none. */
function linesBelow(area: Area, at: number): Line[] {
  const lines: Line[] = [];
  let hasFigures = area.line(at).hasFigures;
  for (let next = at + 1; next < area.length && next <= at + 2 * WINDOW && lines.length < WINDOW; next++) {
    const line = area.line(next);
    if (area.gapAbove(next) > 0 && (hasFigures || lines.length >= 2) && !line.hasFigures) break;
    if (!line.isLone) lines.push(line);
    hasFigures ||= line.hasFigures;
  }
  return lines;
}

/**
 * A few labelled values end where a much wider heading begins, with or without a gap.
 *
 *   Account   40-1177
 *   Printed   2024-05-06
 *   Date      Payee        Debit   Credit   ← opens
 */
function followsPreamble(area: Area, at: number, line: Line, run: Run): boolean {
  if (run.widest > 2 || line.count < 2 * run.widest || run.left > line.left || at - run.from > 2 * WINDOW) return false;
  if (run.fullLines < 2 && run.figureLines === 0) return false;
  return !line.hasFigures && area.lines(run.from, at).every((above) => above.isLone || above.left === run.left);
}

/**
 * A header that comes again word for word, with no title of its own, only marks a page break.
 *
 *   Part    Count
 *   Hinge   18
 *   Part    Count   ← the table goes on
 */
function continuesPage(area: Area, at: number, line: Line, run: Run): boolean {
  const isPageEnd = area.gapAbove(at) === 0 || at - run.from >= SHORTEST_PAGE;
  return run.lastAt === at - 1 && isPageEnd && run.first?.repeats(line) === true;
}

/**
 * After a gap or a title, a line that heads the values below it, or is set like a header, opens a table.
 *
 *   Pear     9
 *
 *   Driver   Trips   ← opens
 *   Okoro    12
 */
function bringsHeader(area: Area, at: number, line: Line, run: Run, below: readonly Line[]): boolean {
  if (below.length === 0) return false;
  const types = recordTypesOf(below);
  if (run.first?.repeats(line)) return true;
  if (line.hasFigures && !headsValues(line, types)) {
    return countsColumns(line) && !countsColumns(below[0]) && (!startsAtStub(line, types) || standsOut(line, below[0]));
  }
  if (headsValues(line, types)) return true;
  const isStyledLikeFirst = line.emphasis === run.first?.emphasis || area.gapAbove(at) > 0;
  return (
    isStyledLikeFirst &&
    standsOut(line, below[0]) &&
    line.count >= below[0].count - 1 &&
    contrastOf(line, types).values === 0
  );
}

/**
 * With no gap, a line of words may be a record with remarks for values. It needs more evidence to open a table.
 *
 *   Pear     9       4
 *   Driver   Trips   Hours   ← opens, if it is bold, has periods, has no label, or is like the header above
 *   Okoro    12      31
 */
function bringsHeaderWithoutGap(line: Line, run: Run, last: Line, above: ColumnTypes, below: readonly Line[]): boolean {
  if (run.first?.repeats(line) || line.row <= line.view.sheet.facts.frozenRows) return false;
  const types = recordTypesOf(below);
  if (!headsValues(line, above) || !headsValues(line, types)) return false;
  const { labels, periods } = contrastOf(line, types);
  const figureColumns = [...types.values()].filter((type) => type === CellType.Figure).length;
  if ((labels + periods) * 2 <= figureColumns) return false;
  const distinct = new Set(line.cells.map((cell) => line.view.text(cell))).size;
  const isVaried = distinct > 3 && labels >= 3 && labels >= figureColumns;
  const sharesHeading = line.cells.some((cell) => {
    const heading = run.first?.cellAt(line.view.columns[cell]) ?? NO_CELL;
    return heading !== NO_CELL && line.view.isSameText(cell, heading);
  });
  return periods > 1 || isVaried || sharesHeading || (standsOut(line, last) && standsOut(line, below[0]));
}

/**
 * After a gap, lines that do not fit the columns above them are another block, even with no header.
 *
 *   Hinge      B-4     18    2.50
 *
 *   Checked:   Okoro                ← opens
 */
function changesShape(area: Area, at: number, run: Run, above: ColumnTypes, lines: readonly Line[]): boolean {
  let end = 1;
  while (end < lines.length && lines[end].row === lines[end - 1].row + 1) end++;
  const band = lines.slice(0, end);
  const types = columnTypesOf(band);
  const known = new Set([...above.keys(), ...(run.first?.cells ?? []).map((cell) => area.view.columns[cell])]);
  const columns = [...types.keys()];
  const inside = (column: number): boolean => known.has(column) || (column >= run.left && column <= Math.max(...known));
  const outside = columns.filter((column) => !inside(column)).length;
  if (
    outside * 2 >= columns.length &&
    !(band[0].hasFigures && outside === 1 && columns.length > 1 && inside(band[0].right))
  )
    return true;
  const shared = columns.filter((column) => above.has(column) && column !== band[0].left);
  const clashes = shared.filter(
    (column) => (above.get(column) === CellType.Label) !== (types.get(column) === CellType.Label),
  );
  if (clashes.length * 2 > shared.length && area.gapAbove(at) + at - run.lastAt > 1)
    return !endsWithColon(run.last?.firstText ?? "");
  const isNarrow = columns.length * 2 <= above.size;
  return isNarrow && run.figureLines === 0 && band.length >= 2 && area.gapAbove(at) > 0;
}
