import { type ColumnTypes, recordsAmong, recordTypesOf } from "../grid/column-types.js";
import { countsColumns } from "../grid/headings.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import type { Run } from "./run.js";

/** How many lines on each side of a seam are compared. It keeps the cost linear. */
export const WINDOW = 10;

/** A place where a new block may begin: a line that is unlike the last, with what lies above and below it. */
export interface Seam {
  readonly patch: Patch;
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

export function seamAt(patch: Patch, at: number, run: Run): Seam {
  const top = topOfHeader(patch, at, run);
  const isTouching = run.lastAt === at - 1 && patch.gapAbove(at) === 0;
  const isUnderLone = top < at && run.hasFigures && patch.line(top - 1).isLone;
  const end = Math.min(top, run.lastAt + 1);
  const lines = patch.lines(Math.max(run.from, end - WINDOW), end);
  const wide = lines.filter((line) => !line.isLone && (line.row !== run.first.row || line.hasFigures));
  // Under a first line that leaves columns unnamed, the lines before the first figures are more header.
  const above = run.first.count < run.widest ? recordsAmong(wide) : wide;
  const below = linesBelow(patch, at);
  return {
    patch,
    at,
    line: patch.line(at),
    run,
    top,
    isSetOff: !isTouching || patch.gapAbove(top) > 0 || isUnderLone,
    above,
    typesAbove: recordTypesOf(above),
    below,
    typesBelow: recordTypesOf(below),
  };
}

/** A header's upper lines touch the one that gave it away, and have no row label unless they follow a gap. */
export function topOfHeader(patch: Patch, at: number, run: Run): number {
  let top = at;
  const { count, left } = patch.line(at);
  const stub = Math.min(left, run.left);
  while (top - 1 > run.from && at - top < WINDOW && patch.gapAbove(top) === 0) {
    const above = patch.line(top - 1);
    const isSetOff = patch.gapAbove(top - 1) > 0;
    if (above.hasFigures && !(isSetOff && countsColumns(above))) break;
    if (above.left <= stub && (above.isLone || above.count >= count || !isSetOff)) break;
    top--;
  }
  return top;
}

/** As far as they surely go with this line: up to a gap that leads to more words. */
function linesBelow(patch: Patch, at: number): Line[] {
  const lines: Line[] = [];
  let hasFigures = patch.line(at).hasFigures;
  for (let next = at + 1; next < patch.length && next <= at + 2 * WINDOW && lines.length < WINDOW; next++) {
    const line = patch.line(next);
    if (patch.gapAbove(next) > 0 && (hasFigures || lines.length >= 2) && !line.hasFigures) break;
    if (!line.isLone) lines.push(line);
    hasFigures ||= line.hasFigures;
  }
  return lines;
}
