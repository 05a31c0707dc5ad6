import { columnTypesOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { type BodySample, findLabelColumns, type LabelColumns } from "./label-columns.js";
import { hasNumberedLevels } from "./numbered-levels.js";

export const SAMPLE_SIZE = 60;

/** What the rules about a table's rows need to know of the whole. */
export interface TableShape extends BodySample, LabelColumns {
  readonly header: readonly Line[];
  readonly body: Patch;
  readonly lastLabelColumn: number;
  /** Whether any column right of the labels holds figures. */
  readonly hasFigures: boolean;
  /** How many cells a record has, by the median. One remark more does not move it. */
  readonly usualCount: number;
  readonly isNumbered: boolean;
}

export function shapeOf(patch: Patch, headerCount: number): TableShape {
  const { columns } = patch;
  const body = patch.slice(headerCount);
  const lines = body.sample(SAMPLE_SIZE);
  const records = lines.filter((line) => !line.isLone);
  const types = columnTypesOf(records);
  const sample = { lines, records, columns, types };
  const isNumbered = hasNumberedLevels(body);
  const labels = findLabelColumns(sample, isNumbered);
  const lastLabelColumn = columns[labels.labelCount - 1];
  const counts = records.map(({ count }) => count).sort((a, b) => a - b);
  return {
    header: patch.lines(0, headerCount),
    body,
    lastLabelColumn,
    hasFigures: [...types].some(([column, type]) => column > lastLabelColumn && type === ContentType.Figure),
    usualCount: counts[counts.length >> 1] ?? 0,
    isNumbered,
    ...sample,
    ...labels,
  };
}
