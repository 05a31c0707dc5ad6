import type { Pausable } from "../../model/pausable.js";
import { type ColumnGroup, type GroupRow, MOST_TRAILING_TOKENS } from "./column-group.js";

/** A group takes columns while about this many rows still fit a chunk: fewer, and the header is most of it. */
const ROWS_A_CHUNK = 6;

export interface WideRows {
  /** The label columns alone. */
  readonly keys: ColumnGroup;
  /** The first column that is no label. */
  readonly from: number;
  /** Of all columns, as they will be shown. */
  readonly headers: readonly string[];
  /** With all columns. */
  readonly rows: readonly GroupRow[];
  readonly shortLabels: readonly (readonly string[])[];
}

/**
 * Groups the data columns from left to right, leaving out those that are empty in these rows. A column with a cell
 * too long for any chunk ends up alone. There is always a first group, if only an empty one.
 */
export function* planGroups({ keys, from, headers, rows, shortLabels }: WideRows): Pausable<number[][]> {
  const { budget, markup } = keys.frame.rules;
  const labelCosts = rows.map(({ entry }, at) => keys.row(entry, shortLabels[at]).cost);
  const parents = rows.map(({ entry }) => keys.parentLines(entry));
  const parentCosts = parents.map((lines) => lines.reduce((sum, { cost }) => sum + cost, 0));
  const rowsWanted = Math.min(ROWS_A_CHUNK, rows.length, keys.frame.rules.maxRows);
  const emptyCost = budget.estimate(markup.row(["x", "", "x"], [])) - budget.estimate(markup.row(["x", "x"], []));

  const cellCosts = new Float64Array(rows.length);
  const rowCosts = Float64Array.from(labelCosts);

  // These two run for every cell of a wide table. As loops over the same arrays they take half the time.
  const countCells = (column: number, eachCell: number): void => {
    for (let at = 0; at < rows.length; at++) {
      const cell = rows[at].cells[column];
      cellCosts[at] = cell ? budget.estimate(cell) + eachCell : emptyCost;
    }
  };
  /** Adds the counted cells to the rows, and gives the room that those then need. */
  const widenRows = (trailingCost: number): number => {
    let sum = 0;
    let most = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < rows.length; at++) {
      rowCosts[at] += cellCosts[at];
      sum += rowCosts[at];
      most = Math.max(most, rowCosts[at] + parentCosts[at] + parents[at].length * trailingCost);
    }
    return Math.max(most, (sum / rows.length) * rowsWanted);
  };

  const groups: number[][] = [[]];
  let headerCost = 0;
  for (let column = from; column < headers.length; column++) {
    if (rows.every(({ cells }) => cells[column] === "")) continue;
    const cost = costOfColumn(keys, headers[column]);
    countCells(column, cost.eachCell);
    const group = groups[groups.length - 1];
    const needed = widenRows(Math.min((group.length + 1) * emptyCost, MOST_TRAILING_TOKENS));
    if (group.length === 0 || headerCost + cost.header + needed <= keys.room) {
      group.push(column);
      headerCost += cost.header;
    } else {
      groups.push([column]);
      headerCost = cost.header;
      rowCosts.set(labelCosts);
      widenRows(0);
    }
    yield;
  }
  return groups;
}

/** What one more column adds to the header, and to each of its cells. */
function costOfColumn({ frame }: ColumnGroup, name: string): { header: number; eachCell: number } {
  const { budget, markup } = frame.rules;
  const header = markup.cell(name);
  const added = (wider: string, narrower: string): number => budget.estimate(wider) - budget.estimate(narrower);
  return {
    header: added(markup.header(["x", header]), markup.header(["x"])),
    eachCell: added(markup.row(["0", "0"], ["", header]), markup.row(["0"], [""])) - budget.estimate("0"),
  };
}
