import { NO_CELL } from "../../model/cell-store.js";
import { type ColumnTypes, contrastOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import {
  countsColumns,
  DEEPEST_HEADER,
  headsValues,
  nextWideLine,
  remarksOf,
  standsOut,
  startsAtStub,
} from "../grid/headings.js";
import { hasNextKey, isLikeRecords } from "../grid/likeness.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { isAside, startsSmall } from "../grid/remarks.js";
import { fillsIn, leavesOpen, namesStub, numbersChildren } from "./lower-headings.js";
import { figureAt } from "./sums.js";
import { hasUnitSigns, isOnlyUnitSigns, isUnitLine, namesUnits } from "./units.js";

const LEAST_LIKE_YEAR = 500;
const MOST_LIKE_YEAR = 8000;

/** The first line of the body, given that the lines from `top` to `anchor` are header. */
export function endOfHeader(patch: Patch, top: number, anchor: number, types: ColumnTypes): number {
  let end = Math.max(anchor + 1, pinnedEnd(patch, anchor, types));
  let mergedTo = Math.max(...patch.lines(top, end).map((_, at) => patch.bottomOf(top + at)));
  for (let at = end; at < Math.min(patch.length, anchor + DEEPEST_HEADER); at++) {
    const line = patch.line(at);
    const hasStub = startsAtStub(line, types);
    const isMergedIn = line.row <= mergedTo && !(line.hasFigures && hasStub);
    if (!isMergedIn) {
      // One lone row label is a section, unless more header follows it.
      if (line.isLone && hasStub && at === end) continue;
      if (at === patch.length - 1 || (line.isLone && (hasStub || at > end))) break;
      if (!(line.isLone ? isUnitLine(patch, at, types) : continuesHeader(patch, end - 1, at, types))) break;
    }
    end = at + 1;
    mergedTo = Math.max(mergedTo, patch.bottomOf(at));
  }
  return end - top > 1 && namesStub(patch, top, end) ? end + 1 : end;
}

/** Frozen panes, print titles and filters end at the header's last line, if that is a heading. */
function pinnedEnd(patch: Patch, anchor: number, types: ColumnTypes): number {
  const { frozenRows, printTitleRows, filter } = patch.grid.sheet.facts;
  const rows = [frozenRows, printTitleRows?.bottom, filter?.top];
  const lines = patch.lines(anchor, Math.min(patch.length - 1, anchor + DEEPEST_HEADER));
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
function continuesHeader(patch: Patch, last: number, at: number, types: ColumnTypes): boolean {
  const [above, line, next] = [patch.line(last), patch.line(at), nextWideLine(patch, at)];
  const hasStub = startsAtStub(line, types);
  const isUnlabelled = !hasStub && next !== undefined && startsAtStub(next, types);
  if (countsColumns(line) && !(next && countsColumns(next)) && (isUnlabelled || numbersStub(line, types))) return true;
  const isOpen = leavesOpen(above, line);
  if (headsValues(line, types)) return !hasStub || isOpen || !isRecordOfWords(patch, above, at, types);
  if (at > last + 1) return false;
  if (patch.gapAbove(at) === 0 && (numbersChildren(above, line) || fillsIn(above, line, next, types))) return true;

  const { values, periods, marks } = contrastOf(line, types);
  if (values + periods === 0 && marks > 0)
    return isUnlabelled || isOnlyUnitSigns(line) || (isOpen && hasUnitSigns(patch, at));
  const isUnderStub = line.left > patch.columns[0] && next?.left === patch.columns[0];
  const isSetAlike = line.emphasis === above.emphasis || (isUnderStub && above.emphasis !== "");
  const isBoldAlike = isSetAlike && standsOut(line, next) && line.count >= above.count;
  if (values + periods === 0 && isBoldAlike) return true;
  if (patch.gapAbove(at) > 0) return false;
  if (isOpen && remarksOf(line, types).size >= Math.max(2, values)) return true;
  if (values + periods > 0) return isUnlabelled && spansColumns(above);
  if (!hasStub && [...types.keys()].some((column) => column > above.left && above.cellAt(column) === NO_CELL))
    return true;
  return isOpen && spansColumns(above) && above.emphasis === line.emphasis;
}

/** The count of a printed table's columns starts over the row labels. */
function numbersStub({ grid, start, left }: Line, types: ColumnTypes): boolean {
  return grid.type(start) === ContentType.Figure && (types.get(left) ?? ContentType.Figure) !== ContentType.Figure;
}

function spansColumns({ grid, row, cells }: Line): boolean {
  return cells.some((cell) => grid.extent(cell, row).right > grid.columns[cell]);
}

/**
 * Under a complete header, a labelled line of words is a record, as where records run across. Its style, a rule or a
 * gap under it, units in brackets or a sentence carried on make it header after all.
 *
 *   Model    KX-40   KX-60
 *   Colour   Red     Blue    ← body
 *   Weight   12      19
 */
function isRecordOfWords(patch: Patch, above: Line, at: number, types: ColumnTypes): boolean {
  const line = patch.line(at);
  const { grid } = line;
  if (standsOut(line, nextWideLine(patch, at))) return false;
  if (standsOut(above, line)) return true;
  if (namesUnits(line, types)) return false;
  const records = patch.lines(at + 1, at + DEEPEST_HEADER).filter(({ hasFigures }) => hasFigures);
  if (hasAmountsLikeYears(line, records)) return true;
  if (isLikeRecords(line, above, records, types) || hasNextKey(patch.line(at + 1), line)) return true;
  if (types.get(line.left) === ContentType.Period && grid.type(line.start) === ContentType.Label) return false;
  const isRuled = ({ end }: Line): boolean => grid.sheet.style(end - 1).borderBottom;
  const remarks = [...remarksOf(line, types)];
  if ((patch.gapAbove(at + 1) > 0 && remarks.length > 1) || isRuled(line) !== isRuled(above)) return false;
  const isSmall = (index: number): boolean => startsSmall(patch.line(index).firstText);
  if (isSmall(at) && !isSmall(patch.length - 1) && !isSmall((at + patch.length) >> 1)) return false;
  const isDated = above.count === 2 && grid.type(line.end - 1) === ContentType.Period;
  return contrastOf(line, types).periods < (isDated ? 1 : 2) && !remarks.some(isAside);
}

/** 2000 and 2010 are amounts where each stands over others of about that size. */
function hasAmountsLikeYears({ grid, cells }: Line, records: readonly Line[]): boolean {
  const isLikeThoseBelow = (cell: number): boolean => {
    const below = records.map((record) => figureAt(record, grid.columns[cell]));
    return below.filter((figure) => figure >= LEAST_LIKE_YEAR && figure <= MOST_LIKE_YEAR).length * 2 > below.length;
  };
  return cells.slice(1).every((cell) => grid.type(cell) === ContentType.Year && isLikeThoseBelow(cell));
}
