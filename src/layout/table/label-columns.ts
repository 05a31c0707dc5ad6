import { NO_CELL } from "../../model/cell-store.js";
import type { ColumnTypes } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";

/** Labels are repeated with each group of a wide table's columns, so more would crowd out the values. */
const MOST_LABEL_COLUMNS = 3;
/** Codes are short, so more of them may come before a name. */
const MOST_CODES = 3;
/** Real labels repeat now and then, as "Other" does. */
const DISTINCT_SHARE = 0.9;

/**
 * The row labels are the first columns, as many as it takes to tell the rows apart. Codes bring their name along.
 *
 *   Site   Crew │ Shift   Hours        Code   Port │ Cod
 *   Quay   Red  │ Day     8            101    Oban │ 12
 *   Quay   Blue │ Night   9            102    Mull │ 31
 */
export function countLabelColumns(records: readonly Line[], columns: readonly number[], types: ColumnTypes): number {
  const codes = countCodes(records, columns, types);
  const keys = records.map(() => "");
  let count = 0;
  while (count < Math.min(Math.max(MOST_LABEL_COLUMNS, codes + 1), columns.length - 1)) {
    const column = columns[count];
    const isCode = types.get(columns[count + 1]) === ContentType.Label && isWhole(records, column);
    if (count > codes && types.get(column) === ContentType.Figure && !(isCode && count === 1)) break;
    records.forEach((line, at) => {
      const cell = line.cellAt(column);
      if (cell !== NO_CELL) keys[at] += `${line.grid.text(cell)}\n`;
    });
    count++;
    if (count > codes && new Set(keys.filter(Boolean)).size >= DISTINCT_SHARE * records.length) break;
  }
  return Math.max(1, count);
}

/** The columns of whole numbers before the first column of names; 0 if there is no such column. */
function countCodes(records: readonly Line[], columns: readonly number[], types: ColumnTypes): number {
  const first = columns.slice(0, MOST_CODES + 1);
  const name = first.findIndex((column) => types.get(column) !== ContentType.Figure || !isWhole(records, column));
  return types.get(first[name]) === ContentType.Label && name < columns.length - 1 ? name : 0;
}

function isWhole(records: readonly Line[], column: number): boolean {
  return records.every((line) => Number.isInteger(line.grid.sheet.cells.values[line.cellAt(column)] ?? 0));
}
