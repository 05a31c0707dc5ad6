import { type ColumnTypes, recordTypesOf } from "../grid/column-types.js";
import { DEEPEST_HEADER } from "../grid/headings.js";
import type { Patch } from "../grid/patch.js";
import { endOfHeader } from "./header-end.js";
import { isCaption, isSpanner, opensHeader } from "./header-top.js";
import { SAMPLE_SIZE } from "./table-shape.js";

/** Where a table starts in a patch, and where its body does. The two are equal if it has no header. */
export interface HeaderSpan {
  readonly top: number;
  readonly end: number;
}

/** The types of a table's columns, judged without its first line. Figures that only come far down are strays. */
export function typesOfBody(patch: Patch, first: number): ColumnTypes {
  const sample = patch.slice(first + 1).sample(SAMPLE_SIZE);
  const lines = sample.filter((line) => !line.isLone);
  if (lines.length === 0) return recordTypesOf([patch.line(first)]);
  const hasEarlyFigures = lines.slice(0, DEEPEST_HEADER).some((line) => line.hasFigures);
  return recordTypesOf(hasEarlyFigures ? lines : lines.filter((line) => !line.hasFigures));
}

/**
 * Passes over captions to the first line of the grid, then grows the header up and down from there.
 *
 * @param first The patch's first line of more than one cell.
 */
export function findHeader(patch: Patch, first: number, types: ColumnTypes): HeaderSpan {
  const limit = Math.min(patch.length, first + DEEPEST_HEADER);
  const declared = declaredHeader(patch, first, limit);
  if (declared) return declared;
  let anchor = first;
  for (let at = first; at < limit; at++) {
    if (patch.line(at).isLone) continue;
    anchor = at;
    if (!isCaption(patch, at, types)) break;
  }
  let top = anchor;
  while (top > 0 && anchor - top < DEEPEST_HEADER && isSpanner(patch, top - 1, types)) top--;
  return { top, end: opensHeader(patch, anchor, types) ? endOfHeader(patch, top, anchor, types) : anchor };
}

function declaredHeader(patch: Patch, first: number, limit: number): HeaderSpan | undefined {
  for (let at = first; at < limit; at++) {
    const { grid, row, left } = patch.line(at);
    const table = grid.declaredAt(row, left);
    if (table?.rect.top === row) return { top: at, end: Math.min(patch.length, at + table.headerRowCount) };
  }
  return undefined;
}
