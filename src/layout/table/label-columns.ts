import { NO_CELL } from "../../model/cell-store.js";
import { CellType } from "../view/cell-types.js";
import type { ColumnTypes } from "../view/column-types.js";
import type { Line } from "../view/line.js";

/** Labels are repeated with each group of a wide table's columns, so more would crowd out the values. */
const MOST_LABEL_COLUMNS = 3;
/** Real labels repeat now and then, as "Other" does. */
const DISTINCT_SHARE = 0.9;

/**
 * The row labels are the first columns, as many as it takes to tell the rows apart. A code brings its name along.
 *
 *   Site   Crew │ Shift   Hours
 *   Quay   Red  │ Day     8
 *   Quay   Blue │ Night   9
 */
export function countLabelColumns(records: readonly Line[], columns: readonly number[], types: ColumnTypes): number {
  const keys = records.map(() => "");
  let count = 0;
  while (count < Math.min(MOST_LABEL_COLUMNS, columns.length - 1)) {
    const type = types.get(columns[count]);
    const isBeforeName = types.get(columns[count + 1]) === CellType.Label && !records.some(hasFraction(columns[count]));
    if (count > 0 && type === CellType.Figure && !(isBeforeName && count === 1)) break;
    let filled = 0;
    records.forEach((line, at) => {
      const cell = line.cellAt(columns[count]);
      if (cell !== NO_CELL) keys[at] += `${line.view.text(cell)}\n`;
      if (keys[at] !== "") filled++;
    });
    count++;
    const isTelling = Math.min(filled, new Set(keys).size) >= DISTINCT_SHARE * records.length;
    if (isTelling && !(type === CellType.Figure && isBeforeName)) break;
  }
  return Math.max(1, count);
}

function hasFraction(column: number): (line: Line) => boolean {
  return (line) => !Number.isInteger(line.view.sheet.cells.values[line.cellAt(column)] ?? 0);
}
