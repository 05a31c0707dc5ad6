import type { Pausable } from "../../model/pausable.js";
import { chooseCut } from "../boundaries.js";
import { ColumnGroup, type GroupRow } from "./column-group.js";
import { planGroups } from "./plan-groups.js";
import { RowCutter } from "./row-cutter.js";
import { RowLabels } from "./row-labels.js";
import { RowPacker, type RowSink } from "./row-packer.js";
import type { TableFrame } from "./table-frame.js";

/**
 * Columns are grouped for a window of rows at a time. That bounds memory, keeps the parts of a row near each other,
 * and lets a group leave out the columns that are empty there.
 */
const MOST_WINDOW_ROWS = 240;
const LEAST_WINDOW_ROWS = 12;
const WINDOW_CELLS = 60_000;
const HEADER_SHARE = 1 / 4;

/** Splits rows that are too wide for a chunk into groups of columns, each with the row's labels. */
export class ColumnSplitter implements RowSink {
  readonly joinsRows = true;
  private readonly window: GroupRow[] = [];
  private readonly windowRows: number;
  private labels: RowLabels | undefined;
  private headers: string[] | undefined;

  constructor(private readonly frame: TableFrame) {
    const rows = Math.floor(WINDOW_CELLS / frame.table.headers.length);
    this.windowRows = Math.min(MOST_WINDOW_ROWS, Math.max(LEAST_WINDOW_ROWS, rows));
  }

  *add(row: GroupRow): Pausable {
    const { window, frame } = this;
    if (row.asides !== "") frame.closing.push(...(frame.table.asides.get(row.entry) ?? []));
    if (window.push(row) <= this.windowRows) return yield;
    const waiting = window.map(({ line }, at) => ({ line, fill: (at + 1) / this.windowRows }));
    const count = chooseCut(waiting, frame.rules.boundaries);
    yield* this.split(window.splice(0, frame.lineage.cleanCut(window, count) || count));
  }

  *flush(spare = 0): Pausable {
    if (this.window.length > 0) yield* this.split(this.window.splice(0), spare);
  }

  private *split(rows: readonly GroupRow[], spare = 0): Pausable {
    const { frame } = this;
    this.labels ??= new RowLabels(frame);
    const { labels } = this;
    this.headers ??= frame.table.headers.map(
      (text, at) => labels.headers[labels.columns.indexOf(at)] ?? frame.shorten([text], HEADER_SHARE)[0],
    );
    const { headers } = this;
    const shortLabels = rows.map(({ entry }) => labels.of(entry).map(frame.rules.markup.cell));
    const keys = new ColumnGroup(frame, labels.columns, labels.headers);

    const groups = yield* planGroups({ keys, from: labels.count, headers, rows, shortLabels });
    for (const [index, planned] of groups.entries()) {
      // The first group has every row and its labels in full, so that the others may shorten and skip.
      const own = index === 0 ? [...labels.columns.slice(0, labels.count), ...planned] : planned;
      if (own.length === 0) continue;
      const columns = [...new Set([...labels.columns, ...own])].sort((a, b) => a - b);
      const group = new ColumnGroup(
        frame,
        columns,
        columns.map((at) => headers[at]),
        own,
      );
      const packer = new RowPacker(group, new RowCutter(group, labels));
      for (const row of this.rowsIn(group, labels.columns, rows, shortLabels)) yield* packer.add(row);
      yield* packer.flush(index === groups.length - 1 ? spare : 0);
    }
  }

  /**
   * The rows with a cell in a group's own columns, and the rows that those carry on, which name them. With `map`, whose
   * arrays change their kind once it is optimized, the engine compiled this and its caller five times over.
   */
  private *rowsIn(
    group: ColumnGroup,
    labelColumns: readonly number[],
    rows: readonly GroupRow[],
    shortLabels: readonly (readonly string[])[],
  ): Generator<GroupRow> {
    const { columns, own } = group;
    const labels = Int32Array.from(columns, (column) => (own.includes(column) ? -1 : labelColumns.indexOf(column)));
    const write = (at: number): GroupRow => {
      const { entry, cells } = rows[at];
      const shown = new Array<string>(columns.length);
      for (let place = 0; place < shown.length; place++) {
        shown[place] = labels[place] < 0 ? cells[columns[place]] : shortLabels[at][labels[place]];
      }
      return group.row(entry, shown);
    };
    let head = -1;
    for (let at = 0; at < rows.length; at++) {
      const { entry, cells } = rows[at];
      if (!this.frame.lineage.continues(entry)) head = at;
      if (own.every((column) => cells[column] === "")) continue;
      if (head >= 0 && head < at) yield write(head);
      yield write(at);
      head = -1;
    }
  }
}
