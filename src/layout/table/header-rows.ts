import type { Area } from "../view/area.js";
import { type ColumnTypes, recordTypesOf } from "../view/column-types.js";
import { DEEPEST_HEADER } from "../view/headings.js";
import { endOfHeader } from "./header-end.js";
import { isCaption, isSpanner, opensHeader } from "./header-top.js";
import { SAMPLE_SIZE } from "./table-shape.js";

/** Where a table starts in an area, and where its body does. The two are equal if it has no header. */
export interface HeaderSpan {
  readonly top: number;
  readonly end: number;
}

/** The types of a table's columns, judged without its first line. Figures that only come far down are strays. */
export function typesOfBody(area: Area, first: number): ColumnTypes {
  const sample = area.slice(first + 1).sample(SAMPLE_SIZE);
  const lines = sample.filter((line) => !line.isLone);
  if (lines.length === 0) return recordTypesOf([area.line(first)]);
  const hasEarlyFigures = lines.slice(0, DEEPEST_HEADER).some((line) => line.hasFigures);
  return recordTypesOf(hasEarlyFigures ? lines : lines.filter((line) => !line.hasFigures));
}

/**
 * Passes over captions to the first line of the grid, then grows the header up and down from there.
 *
 * @param first The area's first line of more than one cell.
 */
export function findHeader(area: Area, first: number, types: ColumnTypes): HeaderSpan {
  const limit = Math.min(area.length, first + DEEPEST_HEADER);
  const declared = declaredHeader(area, first, limit);
  if (declared) return declared;
  let anchor = first;
  for (let at = first; at < limit; at++) {
    if (area.line(at).isLone) continue;
    anchor = at;
    if (!isCaption(area, at, types)) break;
  }
  let top = anchor;
  while (top > 0 && anchor - top < DEEPEST_HEADER && isSpanner(area, top - 1, types)) top--;
  return { top, end: opensHeader(area, anchor, types) ? endOfHeader(area, top, anchor, types) : anchor };
}

function declaredHeader(area: Area, first: number, limit: number): HeaderSpan | undefined {
  for (let at = first; at < limit; at++) {
    const { view, row, left } = area.line(at);
    const table = view.declaredAt(row, left);
    if (table?.rect.top === row) return { top: at, end: Math.min(area.length, at + table.headerRowCount) };
  }
  return undefined;
}
