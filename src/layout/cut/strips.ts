import { type ColumnTypes, recordTypesOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { DEEPEST_HEADER } from "../grid/headings.js";
import { isLabel, type Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { readsAsFootnote } from "../grid/remarks.js";
import { figureAt } from "../table/sums.js";

const SAMPLE_SIZE = 60;
/** A lone column's heading is among its cells, so it takes a clear majority to be one of labels. */
const LABEL_SHARE = 0.7;

/** A run of filled columns between empty ones. */
export interface Strip {
  readonly patch: Patch;
  /** A sample. */
  readonly lines: readonly Line[];
  readonly typesByColumn: ColumnTypes;
  /** From left to right. */
  readonly types: readonly ContentType[];
}

export function readStrip(patch: Patch): Strip {
  const lines = patch.sample(SAMPLE_SIZE);
  const loneType = lines.filter(isLabel).length > LABEL_SHARE * lines.length ? ContentType.Label : ContentType.Figure;
  const typesByColumn = patch.columns.length === 1 ? new Map([[patch.columns[0], loneType]]) : recordTypesOf(lines);
  return { patch, lines, typesByColumn, types: [...typesByColumn.values()] };
}

/** Numbers are the labels of their rows if they count up by one, or rise beside a column of dates. */
export function opensWithSerials({ patch, lines, types }: Strip): boolean {
  const numbers = lines
    .slice(0, DEEPEST_HEADER)
    .map((line) => figureAt(line, patch.columns[0]))
    .filter(Number.isInteger);
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  return types[1] === ContentType.Period
    ? steps.length > 0 && steps.every((step) => step > 0)
    : steps.length > 1 && steps.every((step) => step === 1);
}

/** One label in the strip's corner stands over a heading. */
export function isTitled({ patch, lines }: Strip): boolean {
  const first = lines.findIndex((line) => !line.isLone);
  const [title, below] = [lines[first - 1], lines[first]];
  if (!title || title.count > 1 || title.left !== patch.columns[0] || below.row > title.row + 2) return false;
  return !below.hasFigures && below.count >= patch.columns.length - 1 && isLabel(title) && !readsAsFootnote(title);
}

/** The columns that follow an empty one, or where one declared table touches another. A merge fills its columns. */
export function findEdges(patch: Patch): number[] {
  const { grid, columns } = patch;
  const hasDeclared = grid.sheet.facts.tables.length > 0;
  if (!hasDeclared && columns[columns.length - 1] - columns[0] < columns.length) return [];
  const reach = new Map<number, number>();
  const touching = new Set<number>();
  for (const line of grid.hasMerges || hasDeclared ? patch.sample(SAMPLE_SIZE) : []) {
    // A title may be merged across several tables.
    if (line.isLone && line.left === columns[0]) continue;
    for (const cell of line.cells) {
      const column = grid.columns[cell];
      const table = grid.declaredAt(line.row, column)?.rect;
      if (table?.left === column && grid.declaredAt(line.row, column - 1)) touching.add(column);
      reach.set(column, Math.max(reach.get(column) ?? 0, (table ?? grid.extent(cell, line.row)).right));
    }
  }
  let reached = columns[0];
  return columns.filter((column) => {
    const isEdge = grid.shownColumns.between(reached, column) > 0 || (touching.has(column) && reached < column);
    reached = Math.max(reached, column, reach.get(column) ?? 0);
    return isEdge;
  });
}
