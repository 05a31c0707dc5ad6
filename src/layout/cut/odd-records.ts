import { NO_CELL } from "../../model/cell-store.js";
import { contrastOf, figureColumns, isMixedIn, recordsAmong } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { remarksOf, standsOut, startsAtStub } from "../grid/headings.js";
import { isLikeRecords } from "../grid/likeness.js";
import type { Line } from "../grid/line.js";
import { endsWithColon } from "../grid/remarks.js";
import type { Seam } from "./seam.js";

/** So many different words in place of figures are no remarks. */
export const MANY_WORDS = 3;

/**
 * A line that keeps the table's columns and style is a record if it is like the others. Under a complete header it is
 * one too if it is too sparse to head them, has a figure among its words, or is plain where that header is bold.
 */
export function isOneMoreRecord(seam: Seam): boolean {
  const { at, top, line, run, above, below, typesAbove, typesBelow } = seam;
  const { first, last } = run;
  if (line.left !== last.left || line.right > run.right || line.emphasis !== last.emphasis) return false;
  if (endsWithColon(line.firstText)) return false;
  const { labels, periods, values } = contrastOf(line, typesBelow, line.start + 1);
  if (run.hasFullHeader && top === at && run.lastAt === at - 1 && !sharesHeading(seam) && periods < 2) {
    const unnamed = [...typesBelow.keys()].filter((column) => line.cellAt(column) === NO_CELL).length;
    const isSparse = unnamed * 4 > typesBelow.size && below[0]?.hasFigures;
    const isPlain =
      standsOut(first, last) &&
      below.length > 0 &&
      line.count * 2 > run.widest &&
      contrastOf(line, typesAbove).labels < 2;
    if (isSparse || isPlain || (labels > 0 && values > 0)) return true;
  }
  if (periods > 0 && !run.hasFullHeader) return false;
  return isLikeRecords(line, first, [...recordsAmong(above), ...recordsAmong(below)], typesBelow);
}

export function sharesHeading({ line: { grid, cells }, run }: Seam): boolean {
  return cells.some((cell) => {
    const heading = run.first.cellAt(grid.columns[cell]);
    return heading !== NO_CELL && grid.isSameText(cell, heading);
  });
}

/**
 * Words in place of figures make no header if they are one remark, if the records above have words there too, or if the
 * header above is bold and they are not.
 *
 *   Chain
 *   Stainless    on request   on request   ← a record
 *   Galvanised   89.00        71.20
 */
export function isRecordWithRemarks({ line, run: { first, last }, above, typesBelow: types }: Seam): boolean {
  const { labels, periods } = contrastOf(line, types, line.start + 1);
  if (periods > 0 || line.left !== last.left || !startsAtStub(line, types)) return false;
  const remarks = [...remarksOf(line, types)];
  if (remarks.length === 1 && (labels > 1 || remarks[0].length === 1)) return true;
  if (remarks.length >= MANY_WORDS || line.right > first.right || line.emphasis !== last.emphasis) return false;
  const hasRemarksAbove = (column: number): boolean => line.cellAt(column) === NO_CELL || isMixedIn(above, column);
  const hasSameColumns = line.right === first.right && line.count === last.count;
  return (hasSameColumns && standsOut(first, last)) || figureColumns(types).every(hasRemarksAbove);
}

/** One amount that happens to lie near 2000 heads nothing, unless a title, its style or the header above says so. */
export function isAmountLikeYear({ at, line, run, typesBelow }: Seam): boolean {
  const { labels, periods } = contrastOf(line, typesBelow);
  const hasYear = ({ grid, cells }: Line): boolean => cells.some((cell) => grid.type(cell) === ContentType.Year);
  const isLikeLast = run.lastAt === at - 1 && line.left === run.last.left && line.emphasis === run.last.emphasis;
  return labels === 0 && periods === 1 && isLikeLast && hasYear(line) && !hasYear(run.first);
}
