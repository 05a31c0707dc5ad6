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
      const labelPlaces = columns.map((column) => (own.includes(column) ? -1 : labels.columns.indexOf(column)));
      const packer = new RowPacker(group, new RowCutter(group, labels));
      for (const at of this.rowsThatFill(rows, own)) {
        const { entry, cells } = rows[at];
        const shown = labelPlaces.map((label, place) => (label < 0 ? cells[columns[place]] : shortLabels[at][label]));
        yield* packer.add(group.row(entry, shown));
      }
      yield* packer.flush(index === groups.length - 1 ? spare : 0);
    }
  }

  /** The places of the rows with a cell in some columns, and of the rows that those carry on, which name them. */
  private rowsThatFill(rows: readonly GroupRow[], columns: readonly number[]): number[] {
    const places: number[] = [];
    let head = -1;
    for (const [at, { entry, cells }] of rows.entries()) {
      if (!this.frame.lineage.continues(entry)) head = at;
      if (columns.every((column) => cells[column] === "")) continue;
      if (head >= 0 && head < at) places.push(head);
      places.push(at);
      head = -1;
    }
    return places;
  }
}
