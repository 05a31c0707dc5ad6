import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, columnTypesOf } from "../view/column-types.js";
import type { Line } from "../view/line.js";
import { countLabelColumns } from "./label-columns.js";

export const SAMPLE_SIZE = 60;

/** What the rules about a table's rows need to know of the whole. */
export interface TableShape {
  readonly header: readonly Line[];
  readonly body: Area;
  readonly columns: readonly number[];
  /** A sample of the body's lines of more than one cell. */
  readonly records: readonly Line[];
  readonly types: ColumnTypes;
  readonly labelCount: number;
  readonly lastLabelColumn: number;
  /** Whether any column right of the labels holds figures. */
  readonly hasFigures: boolean;
}

export function shapeOf(area: Area, headerCount: number): TableShape {
  const { columns } = area;
  const body = area.slice(headerCount);
  const records = body.sample(SAMPLE_SIZE).filter((line) => !line.isLone);
  const types = columnTypesOf(records);
  const labelCount = countLabelColumns(records, columns, types);
  const lastLabelColumn = columns[labelCount - 1];
  const hasFigures = [...types].some(([column, type]) => column > lastLabelColumn && type === CellType.Figure);
  return { header: area.lines(0, headerCount), body, columns, records, types, labelCount, lastLabelColumn, hasFigures };
}
