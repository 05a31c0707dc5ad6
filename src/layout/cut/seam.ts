import type { Area } from "../view/area.js";
import { type ColumnTypes, recordsAmong, recordTypesOf } from "../view/column-types.js";
import { countsColumns } from "../view/headings.js";
import type { Line } from "../view/line.js";
import type { Run } from "./run.js";

/** How many lines on each side of a seam are compared. It keeps the cost linear. */
export const WINDOW = 10;

/** A place where a new block may begin: a line that is unlike the last, with what lies above and below it. */
export interface Seam {
  readonly area: Area;
  readonly at: number;
  readonly line: Line;
  readonly run: Run;
  /** Where the header would start if `line` is part of one. */
  readonly top: number;
  /** A gap or a lone line parts it from the run. */
  readonly isSetOff: boolean;
  /** The last records. */
  readonly above: readonly Line[];
  readonly typesAbove: ColumnTypes;
  /** The next lines of more than one cell. */
  readonly below: readonly Line[];
  readonly typesBelow: ColumnTypes;
}

export function seamAt(area: Area, at: number, run: Run): Seam {
  const top = topOfHeader(area, at, run);
  const isTouching = run.lastAt === at - 1 && area.gapAbove(at) === 0;
  const isUnderLone = top < at && run.hasFigures && area.line(top - 1).isLone;
  const end = Math.min(top, run.lastAt + 1);
  const lines = area.lines(Math.max(run.from, end - WINDOW), end);
  const wide = lines.filter((line) => !line.isLone && (line.row !== run.first.row || line.hasFigures));
  // Under a first line that leaves columns unnamed, the lines before the first figures are more header.
  const above = run.first.count < run.widest ? recordsAmong(wide) : wide;
  const below = linesBelow(area, at);
  return {
    area,
    at,
    line: area.line(at),
    run,
    top,
    isSetOff: !isTouching || area.gapAbove(top) > 0 || isUnderLone,
    above,
    typesAbove: recordTypesOf(above),
    below,
    typesBelow: recordTypesOf(below),
  };
}

/** A header's upper lines touch the one that gave it away, and have no row label unless they follow a gap. */
export function topOfHeader(area: Area, at: number, run: Run): number {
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

/** As far as they surely go with this line: up to a gap that leads to more words. */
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
