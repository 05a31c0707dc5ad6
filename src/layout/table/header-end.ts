import { NO_CELL } from "../../model/cell-store.js";
import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf } from "../view/column-types.js";
import {
  countsColumns,
  DEEPEST_HEADER,
  headsValues,
  nextWideLine,
  remarksOf,
  standsOut,
  startsAtStub,
} from "../view/headings.js";
import { hasNextKey, isLikeRecords } from "../view/likeness.js";
import type { Line } from "../view/line.js";
import { isAside, startsSmall } from "../view/remarks.js";
import { fillsIn, leavesOpen, namesStub, numbersChildren } from "./lower-headings.js";
import { figureAt } from "./sums.js";
import { hasUnitSigns, isOnlyUnitSigns, isUnitLine, namesUnits } from "./units.js";

const LEAST_LIKE_YEAR = 500;
const MOST_LIKE_YEAR = 8000;

/** The first line of the body, given that the lines from `top` to `anchor` are header. */
export function endOfHeader(area: Area, top: number, anchor: number, types: ColumnTypes): number {
  let end = Math.max(anchor + 1, pinnedEnd(area, anchor, types));
  let mergedTo = Math.max(...area.lines(top, end).map((_, at) => area.bottomOf(top + at)));
  for (let at = end; at < Math.min(area.length, anchor + DEEPEST_HEADER); at++) {
    const line = area.line(at);
    const hasStub = startsAtStub(line, types);
    const isMergedIn = line.row <= mergedTo && !(line.hasFigures && hasStub);
    if (!isMergedIn) {
      // One lone row label is a section, unless more header follows it.
      if (line.isLone && hasStub && at === end) continue;
      if (at === area.length - 1 || (line.isLone && (hasStub || at > end))) break;
      if (!(line.isLone ? isUnitLine(area, at, types) : continuesHeader(area, end - 1, at, types))) break;
    }
    end = at + 1;
    mergedTo = Math.max(mergedTo, area.bottomOf(at));
  }
  return end - top > 1 && namesStub(area, top, end) ? end + 1 : end;
}

/** Frozen panes, print titles and filters end at the header's last line, if that is a heading. */
function pinnedEnd(area: Area, anchor: number, types: ColumnTypes): number {
  const { frozenRows, printTitleRows, filter } = area.view.sheet.facts;
  const rows = [frozenRows, printTitleRows?.bottom, filter?.top];
  const lines = area.lines(anchor, Math.min(area.length - 1, anchor + DEEPEST_HEADER));
  const isPinned = (line: Line): boolean => rows.includes(line.row) && !line.isLone && headsValues(line, types);
  return anchor + 1 + lines.findLastIndex(isPinned);
}

/**
 * A header goes on while its lines head values, or fill in what the line above left open.
 *
 *   Route   2023        2024
 *           Q1    Q2    Q1    Q2   ← header
 *   Oban    12    14    11    17
 */
function continuesHeader(area: Area, last: number, at: number, types: ColumnTypes): boolean {
  const [above, line, next] = [area.line(last), area.line(at), nextWideLine(area, at)];
  const hasStub = startsAtStub(line, types);
  const isUnlabelled = !hasStub && next !== undefined && startsAtStub(next, types);
  if (countsColumns(line) && !(next && countsColumns(next)) && (isUnlabelled || numbersStub(line, types))) return true;
  const isOpen = leavesOpen(above, line);
  if (headsValues(line, types)) return !hasStub || isOpen || !isRecordOfWords(area, above, at, types);
  if (at > last + 1) return false;
  if (area.gapAbove(at) === 0 && (numbersChildren(above, line) || fillsIn(above, line, next, types))) return true;

  const { values, periods, marks } = contrastOf(line, types);
  if (values + periods === 0 && marks > 0)
    return isUnlabelled || isOnlyUnitSigns(line) || (isOpen && hasUnitSigns(area, at));
  const isUnderStub = line.left > area.columns[0] && next?.left === area.columns[0];
  const isSetAlike = line.emphasis === above.emphasis || (isUnderStub && above.emphasis !== "");
  const isBoldAlike = isSetAlike && standsOut(line, next) && line.count >= above.count;
  if (values + periods === 0 && isBoldAlike) return true;
  if (area.gapAbove(at) > 0) return false;
  if (isOpen && remarksOf(line, types).size >= Math.max(2, values)) return true;
  if (values + periods > 0) return isUnlabelled && spansColumns(above);
  if (!hasStub && [...types.keys()].some((column) => column > above.left && above.cellAt(column) === NO_CELL))
    return true;
  return isOpen && spansColumns(above) && above.emphasis === line.emphasis;
}

/** The count of a printed table's columns starts over the row labels. */
function numbersStub({ view, start, left }: Line, types: ColumnTypes): boolean {
  return view.type(start) === CellType.Figure && (types.get(left) ?? CellType.Figure) !== CellType.Figure;
}

function spansColumns({ view, row, cells }: Line): boolean {
  return cells.some((cell) => view.extent(cell, row).right > view.columns[cell]);
}

/**
 * Under a complete header, a labelled line of words is a record, as where records run across. Its style, a rule or a
 * gap under it, units in brackets or a sentence carried on make it header after all.
 *
 *   Model    KX-40   KX-60
 *   Colour   Red     Blue    ← body
 *   Weight   12      19
 */
function isRecordOfWords(area: Area, above: Line, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  const { view } = line;
  if (standsOut(line, nextWideLine(area, at))) return false;
  if (standsOut(above, line)) return true;
  if (namesUnits(line, types)) return false;
  const records = area.lines(at + 1, at + DEEPEST_HEADER).filter(({ hasFigures }) => hasFigures);
  if (hasAmountsLikeYears(line, records)) return true;
  if (isLikeRecords(line, above, records, types) || hasNextKey(area.line(at + 1), line)) return true;
  if (types.get(line.left) === CellType.Period && view.type(line.start) === CellType.Label) return false;
  const isRuled = ({ end }: Line): boolean => view.sheet.style(end - 1).borderBottom;
  const remarks = [...remarksOf(line, types)];
  if ((area.gapAbove(at + 1) > 0 && remarks.length > 1) || isRuled(line) !== isRuled(above)) return false;
  const isSmall = (index: number): boolean => startsSmall(area.line(index).firstText);
  if (isSmall(at) && !isSmall(area.length - 1) && !isSmall((at + area.length) >> 1)) return false;
  const isDated = above.count === 2 && view.type(line.end - 1) === CellType.Period;
  return contrastOf(line, types).periods < (isDated ? 1 : 2) && !remarks.some(isAside);
}

/** 2000 and 2010 are amounts where each stands over others of about that size. */
function hasAmountsLikeYears({ view, cells }: Line, records: readonly Line[]): boolean {
  const isLikeThoseBelow = (cell: number): boolean => {
    const below = records.map((record) => figureAt(record, view.columns[cell]));
    return below.filter((figure) => figure >= LEAST_LIKE_YEAR && figure <= MOST_LIKE_YEAR).length * 2 > below.length;
  };
  return cells.slice(1).every((cell) => view.type(cell) === CellType.Year && isLikeThoseBelow(cell));
}
