import { NO_CELL } from "../../model/cell-store.js";
import { ContentType } from "./content-types.js";
import type { Line } from "./line.js";

/** What most cells of each column hold, from left to right. Years count as periods, and marks as figures. */
export type ColumnTypes = ReadonlyMap<number, ContentType>;

export function columnTypesOf(lines: readonly Line[]): ColumnTypes {
  const tallies = new Map<number, number[]>();
  for (const { grid, start, end } of lines) {
    for (let cell = start; cell < end; cell++) {
      let tally = tallies.get(grid.columns[cell]);
      if (!tally) {
        tally = [0, 0, 0, 0, 0, 0];
        tallies.set(grid.columns[cell], tally);
      }
      tally[grid.type(cell)]++;
    }
  }
  const types = new Map<number, ContentType>();
  for (const [column, tally] of [...tallies].sort((a, b) => a[0] - b[0])) types.set(column, commonType(tally));
  return types;
}

function commonType(tally: readonly number[]): ContentType {
  const labels = tally[ContentType.Label];
  const figures = tally[ContentType.Figure];
  const periods = tally[ContentType.Year] + tally[ContentType.Period];
  if (labels > figures + periods + (figures > 0 ? tally[ContentType.Mark] : 0)) return ContentType.Label;
  return periods > figures ? ContentType.Period : ContentType.Figure;
}

/** How a line's cells compare with the columns that they stand in. */
export interface Contrast {
  /** Labels in columns of figures or periods. */
  labels: number;
  /** Years and other periods in columns of figures. */
  periods: number;
  /** Values of the column's own type. */
  values: number;
  marks: number;
}

/** @param from The first cell to look at. */
export function contrastOf(line: Line, types: ColumnTypes, from = line.start): Contrast {
  const contrast = { labels: 0, periods: 0, values: 0, marks: 0 };
  for (let cell = from; cell < line.end; cell++) {
    const type = line.grid.type(cell);
    const usual = types.get(line.grid.columns[cell]);
    if (usual === ContentType.Label || usual === undefined) continue;
    if (type === ContentType.Label) contrast.labels++;
    else if (type === ContentType.Mark) contrast.marks++;
    else if (type === ContentType.Figure || usual === ContentType.Period) contrast.values++;
    else contrast.periods++;
  }
  return contrast;
}

/** The records among some lines: those from the first with figures on, or else all. */
export function recordsAmong(lines: readonly Line[]): Line[] {
  const wide = lines.filter((line) => !line.isLone);
  const first = wide.findIndex((line) => line.hasFigures);
  return wide.slice(Math.max(0, first));
}

export function recordTypesOf(lines: readonly Line[]): ColumnTypes {
  return columnTypesOf(recordsAmong(lines));
}

export function figureColumns(types: ColumnTypes): number[] {
  return [...types.keys()].filter((column) => types.get(column) === ContentType.Figure);
}

/** Whether some of the lines have a label in a column, and some have a value. Its type then says little. */
export function isMixedIn(lines: readonly Line[], column: number): boolean {
  const types = lines.flatMap(({ grid }, at) => {
    const cell = lines[at].cellAt(column);
    return cell === NO_CELL || grid.type(cell) === ContentType.Mark ? [] : [grid.type(cell) === ContentType.Label];
  });
  return types.includes(true) && types.includes(false);
}
