import { NO_CELL } from "../../model/cell-store.js";
import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf } from "../view/column-types.js";
import { countsColumns, headsValues, standsOut, startsAtStub } from "../view/headings.js";
import type { Line } from "../view/line.js";
import { endsWithColon, isAside, SENTENCE_LENGTH } from "../view/remarks.js";

/** No header that people write is deeper. */
export const DEEPEST_HEADER = 12;

/** Where a table starts in an area, and where its body does. The two are equal if it has no header. */
export interface HeaderSpan {
  readonly top: number;
  readonly end: number;
}

/** @param first The area's first line of more than one cell. */
export function findHeader(area: Area, first: number, types: ColumnTypes): HeaderSpan {
  const declared = declaredHeader(area, first);
  if (declared) return declared;
  let anchor = first;
  for (let at = first; at < Math.min(area.length, first + DEEPEST_HEADER); at++) {
    if (area.line(at).isLone) continue;
    anchor = at;
    if (!isCaption(area, at, types)) break;
  }
  if (!opensHeader(area, anchor, types)) return { top: anchor, end: anchor };
  let top = anchor;
  while (top > 0 && isSpanner(area, top - 1, types)) top--;
  return { top, end: endOfHeader(area, top, anchor, types) };
}

function declaredHeader(area: Area, first: number): HeaderSpan | undefined {
  for (let at = first; at < Math.min(area.length, first + DEEPEST_HEADER); at++) {
    const { view, row, left } = area.line(at);
    const table = view.declaredAt(row, left);
    if (table?.rect.top === row) return { top: at, end: Math.min(area.length, at + table.headerRowCount) };
  }
  return undefined;
}

function nextWideLine(area: Area, at: number): Line | undefined {
  return area.lines(at + 1, at + 1 + DEEPEST_HEADER).find((line) => !line.isLone);
}

/**
 * A title with a remark beside it is no header, although it has two cells.
 *
 *   Depot stock              (in crates)   ← caption
 *   Part          Bin   In   Out
 */
function isCaption(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const { view, cells, row } = line;
  const next = nextWideLine(area, at);
  if (!next || line.count > 3) return false;
  const following = area.lines(at + 1, at + 1 + DEEPEST_HEADER).filter((below) => !below.isLone);
  const hasHeaderBelow = headsValues(next, types) || (!next.hasFigures && next.count > line.count);
  if (!hasHeaderBelow) return false;
  const texts = cells.map((cell) => view.text(cell));
  if (texts.some((text) => isAside(text) || endsWithColon(text))) return true;
  if (cells.some((cell) => view.extent(cell, row).bottom >= next.row)) return false;
  if (!startsAtStub(line, types)) return false;
  const width = Math.max(...following.map(({ count }) => count));
  if (line.count >= width) return area.gapAbove(at + 1) > 0 && startsAtStub(next, types) && headsValues(next, types);
  const isSpanning = cells.slice(1).every((cell) => view.extent(cell, row).right > view.columns[cell]);
  if (
    texts.some((text) => text.length > SENTENCE_LENGTH) &&
    (area.gapAbove(at + 1) > 0 || !isSpanning || startsAtStub(next, types))
  )
    return true;
  if (area.gapAbove(at + 1) > 0 || area.line(at + 1).isLone) return startsAtStub(next, types) || line.count === 2;
  return line.count === 2 && startsAtStub(next, types) && next.count > 3 && !isSpanning;
}

/** A table's first line is its header, unless it has values like those below it and nothing sets it apart. */
function opensHeader(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const next = nextWideLine(area, at);
  const { labels, periods, values, marks } = contrastOf(line, types);
  if (values + periods + marks === 0 || headsValues(line, types) || isFiltered(line)) return true;
  if (!next) return false;
  if (values === 0 && periods === 0) return labels > 0 || !startsAtStub(line, types);
  if (
    countsColumns(line) &&
    !countsColumns(next) &&
    (line.view.type(line.start) === CellType.Label || !startsAtStub(line, types))
  )
    return true;
  if (labels > values || headsValues(next, types)) return true;
  const isCornerEmpty = !startsAtStub(line, types) && types.get(next.left) === CellType.Label && next.left < line.left;
  return (
    isCornerEmpty ||
    (standsOut(line, next) && area.line(at).row === line.view.sheet.facts.frozenRows) ||
    (standsOut(line, next) && hasOtherFormats(line, next))
  );
}

function hasOtherFormats(line: Line, next: Line): boolean {
  const { view } = line;
  const [mine, theirs] = [line.end - 1, next.cellAt(line.right)];
  if (theirs === NO_CELL) return false;
  return (
    view.type(mine) !== CellType.Figure || view.sheet.style(mine).formatCode !== view.sheet.style(theirs).formatCode
  );
}

function isFiltered({ view, row }: Line): boolean {
  return view.sheet.facts.filter?.top === row;
}

/**
 * One label over some of the value columns belongs to the header. Titles start at the left, and units are asides.
 *
 *                  (tonnes)   ← not a spanner
 *           Landed            ← spanner
 *   Port    Cod    Ling
 */
function isSpanner(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const below = area.line(at + 1);
  const extent = line.firstExtent;
  const text = line.firstText;
  if (!line.isLone || area.gapAbove(at + 1) > 1) return false;
  if (extent.bottom >= below.row) return true;
  if (startsAtStub(line, types) || isAside(text)) return false;
  const isWide = extent.right > extent.left || line.count > 1;
  const style = line.view.sheet.style(line.start);
  const isRuled = style.borderTop || style.borderLeft || style.borderRight;
  if (area.gapAbove(at + 1) > 0)
    return isWide && text.length < SENTENCE_LENGTH / (isRuled || style.borderBottom ? 1 : 3);
  if (isRuled) return true;
  if (style.fontSize > line.view.sheet.style(below.end - 1).fontSize + 1) return false;
  if (isWide) return true;
  return (
    text.length < SENTENCE_LENGTH &&
    below.cellAt(line.left) !== NO_CELL &&
    (style.alignment !== "right" || below.isLone || line.left < below.right)
  );
}

function endOfHeader(area: Area, top: number, anchor: number, types: ColumnTypes): number {
  const limit = Math.min(area.length, anchor + DEEPEST_HEADER);
  let end = Math.max(anchor + 1, pinnedEnd(area, anchor, types));
  let reach = Math.max(...area.lines(top, end).map((_, at) => area.bottomOf(top + at)));
  for (let at = end; at < limit; at++) {
    const line = area.line(at);
    const isMergedIn = line.row <= reach && (!line.hasFigures || !startsAtStub(line, types));
    if (!isMergedIn && line.isLone && startsAtStub(line, types)) {
      if (at > end) break;
      continue;
    }
    if (at === area.length - 1 && !isMergedIn) break;
    if (
      !isMergedIn &&
      !(line.isLone ? at === end && isUnitLine(area, at, types) : continuesHeader(area, end - 1, at, types))
    )
      break;
    end = at + 1;
    reach = Math.max(reach, area.bottomOf(at));
  }
  return end;
}

/** Frozen panes, print titles and filters end at the header's last line, if that is a heading. */
function pinnedEnd(area: Area, anchor: number, types: ColumnTypes): number {
  const { frozenRows, printTitleRows, filter } = area.view.sheet.facts;
  const rows = [frozenRows, printTitleRows?.bottom, filter?.top];
  const lines = area.lines(anchor, Math.min(area.length - 1, anchor + DEEPEST_HEADER));
  return (
    anchor + 1 + lines.findLastIndex((line) => rows.includes(line.row) && !line.isLone && headsValues(line, types))
  );
}

/**
 * One label under the header and over the values is their unit. If another follows further down, each heads a section.
 *
 *   Port    2023   2024
 *           tonnes        ← header
 *   Oban    12     14
 */
function isUnitLine(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  if (line.view.type(line.start) === CellType.Figure || types.get(line.left) === CellType.Label) return false;
  const next = area.line(at + 1);
  if (next.isLone ? !startsAtStub(next, types) : headsValues(next, types)) return true;
  for (let later = at + 2; later < area.length - 1; later++) {
    const other = area.line(later);
    if (other.left === line.left && other.isLone && other.view.type(other.start) === CellType.Label) return false;
  }
  return true;
}

/**
 * A header goes on while its lines head values, or fill in what the line above left open.
 *
 *   Route   2023        2024
 *           Q1    Q2    Q1    Q2   ← header
 *   Oban    12    14    11    17
 */
function continuesHeader(area: Area, last: number, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const above = area.line(last);
  const next = nextWideLine(area, at);
  const hasStub = startsAtStub(line, types);
  if (countsColumns(line) && !(next && countsColumns(next))) {
    const numbersStub =
      hasStub && line.view.type(line.start) === CellType.Figure && types.get(line.left) !== CellType.Figure;
    if (numbersStub || (!hasStub && next && startsAtStub(next, types))) return true;
  }
  const isOpen = leavesOpen(above, line);
  if (headsValues(line, types)) return !hasStub || isOpen || !isRecordOfWords(area, above, at, types);
  const { values, periods, marks } = contrastOf(line, types);
  if (at > last + 1) return false;
  const isUnlabelled = !hasStub && next !== undefined && startsAtStub(next, types);
  if (values + periods > 0) return isUnlabelled && spansColumns(above) && area.gapAbove(at) === 0;
  if (marks > 0) return isUnlabelled;
  if (
    !hasStub &&
    area.gapAbove(at) === 0 &&
    [...types.keys()].some((column) => column > above.left && isUnnamed(above, column))
  )
    return true;
  if (line.emphasis !== "" && line.emphasis === above.emphasis && standsOut(line, next) && line.count >= above.count)
    return true;
  return spansColumns(above) && isOpen && area.gapAbove(at) === 0 && above.emphasis === line.emphasis;
}

function isUnnamed(line: Line, column: number): boolean {
  return line.cellAt(column) === NO_CELL;
}

function spansColumns(line: Line): boolean {
  const { view, row } = line;
  return line.cells.some((cell) => view.extent(cell, row).right > view.columns[cell]);
}

/** Whether the line above fails to tell apart the columns that this one fills. */
function leavesOpen(above: Line, line: Line): boolean {
  const { view } = line;
  return line.cells.some((cell) => {
    const over = above.cellAt(view.columns[cell]);
    return over === NO_CELL || (over > above.start && view.isSameText(over, over - 1));
  });
}

/**
 * Under a complete header, a labelled line of different words is a record, as where records run across.
 *
 *   Model    KX-40   KX-60
 *   Colour   Red     Blue    ← body
 *   Weight   12      19
 */
function isRecordOfWords(area: Area, above: Line, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const next = nextWideLine(area, at);
  if (line.emphasis !== "" && standsOut(line, next)) return false;
  if (standsOut(above, line)) return true;
  const { view } = line;
  if (types.get(line.left) === CellType.Period && view.type(line.start) === CellType.Label) return false;
  if (
    area.gapAbove(at + 1) > 0 ||
    view.sheet.style(line.end - 1).borderBottom !== view.sheet.style(above.end - 1).borderBottom
  )
    return false;
  const texts = line.cells.map((cell) => view.text(cell));
  return !texts.some(isAside) && contrastOf(line, types).periods === 0;
}
