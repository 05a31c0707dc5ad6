import type { Pausable } from "../../model/pausable.js";
import { firstAtLeast } from "../../model/search.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { type CellLook, lookAtCell } from "./row-look.js";

/** The rows of a table's body that are looked at. Each is a bit of a whole number. */
const SAMPLED_ROWS = 30;
const CELLS_A_STEP = 256;

/** One filled column of a table, by its header and a sample of its body. */
export interface ColumnLook {
  readonly column: number;
  /** The header's cells that stand over it, merged ones included, from the top. */
  readonly headings: CellLook[];
  readonly cells: CellLook[];
  /** A bit for each sampled row: where it is filled, where with words, and where with a figure. */
  rows: number;
  wordRows: number;
  figureRows: number;
  /** The rightmost column that its merges reach, and how many merges reach into it from the left. */
  reach: number;
  crossings: number;
}

export function* lookAtColumns(table: Patch, headerCount: number): Pausable<ColumnLook[]> {
  const looks = table.columns.map(
    (column): ColumnLook => ({
      column,
      headings: [],
      cells: [],
      rows: 0,
      wordRows: 0,
      figureRows: 0,
      reach: column,
      crossings: 0,
    }),
  );
  const visit = (line: Line, add: (look: ColumnLook, cell: CellLook, isOwn: boolean) => void): void => {
    for (const index of line.cells) {
      const cell = lookAtCell(line, index);
      const from = firstAtLeast(table.columns, cell.left);
      // A title or a note may be merged across several tables.
      if (line.count > 1) looks[from].reach = Math.max(looks[from].reach, cell.right);
      for (let at = from; at < looks.length && looks[at].column <= cell.right; at++) {
        if (at > from) looks[at].crossings++;
        add(looks[at], cell, at === from);
      }
    }
  };
  for (const line of table.lines(0, headerCount)) visit(line, ({ headings }, cell) => headings.push(cell));
  for (const [nth, line] of sampleOfBody(table.slice(headerCount)).entries()) {
    visit(line, (look, cell, isOwn) => {
      if (!isOwn) return;
      look.cells.push(cell);
      look.rows |= 1 << nth;
      if (cell.isWords) look.wordRows |= 1 << nth;
      if (cell.isFigure) look.figureRows |= 1 << nth;
    });
    if (line.count > CELLS_A_STEP) yield;
  }
  return looks;
}

/** With its last row, so that a side that ends early shows. */
function sampleOfBody(body: Patch): Line[] {
  return body.length <= SAMPLED_ROWS
    ? body.lines()
    : [...body.sample(SAMPLED_ROWS).slice(0, -1), body.line(body.length - 1)];
}
