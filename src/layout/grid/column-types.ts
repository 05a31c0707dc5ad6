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
