import { type ColumnTypes, columnTypesOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { countLabelColumns } from "./label-columns.js";

export const SAMPLE_SIZE = 60;

/** What the rules about a table's rows need to know of the whole. */
export interface TableShape {
  readonly header: readonly Line[];
  readonly body: Patch;
  readonly columns: readonly number[];
  /** A sample of the body's lines of more than one cell. */
  readonly records: readonly Line[];
  readonly types: ColumnTypes;
  readonly labelCount: number;
  readonly lastLabelColumn: number;
  /** Whether any column right of the labels holds figures. */
  readonly hasFigures: boolean;
}

export function shapeOf(patch: Patch, headerCount: number): TableShape {
  const { columns } = patch;
  const body = patch.slice(headerCount);
  const records = body.sample(SAMPLE_SIZE).filter((line) => !line.isLone);
  const types = columnTypesOf(records);
  const labelCount = countLabelColumns(records, columns, types);
  const lastLabelColumn = columns[labelCount - 1];
  const hasFigures = [...types].some(([column, type]) => column > lastLabelColumn && type === ContentType.Figure);
  return {
    header: patch.lines(0, headerCount),
    body,
    columns,
    records,
    types,
    labelCount,
    lastLabelColumn,
    hasFigures,
  };
}
