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
    let count = chooseCut(waiting, frame.rules.boundaries);
    while (count > 1 && frame.lineage.isSection(window[count - 1].entry)) count--;
    yield* this.split(window.splice(0, count));
  }

  *flush(): Pausable {
    if (this.window.length > 0) yield* this.split(this.window.splice(0));
  }

  private *split(rows: readonly GroupRow[]): Pausable {
    const { frame } = this;
    this.labels ??= new RowLabels(frame);
    const { labels } = this;
    this.headers ??= frame.table.headers.map(
      (text, at) => labels.headers[at] ?? frame.shorten([text], HEADER_SHARE)[0],
    );
    const { headers } = this;
    const keys = Array.from(labels.headers.keys());
    const groupOf = (own: readonly number[], firstOwn: number): ColumnGroup => {
      const columns = [...keys, ...own];
      return new ColumnGroup(
        frame,
        columns,
        columns.map((at) => headers[at]),
        firstOwn,
      );
    };
    const shortLabels = rows.map(({ entry }) => labels.of(entry).map(frame.rules.markup.cell));

    const groups = yield* planGroups({ keys: groupOf([], 0), headers, rows, shortLabels });
    for (const [index, own] of groups.entries()) {
      // The first group has every row and its labels in full, so that the others may shorten and skip.
      const isFirst = index === 0;
      const group = groupOf(own, isFirst ? 0 : labels.count);
      const packer = new RowPacker(group, new RowCutter(group, labels));
      for (let at = 0; at < rows.length; at++) {
        const { entry, cells } = rows[at];
        const shown = isFirst ? cells.slice(0, labels.count) : shortLabels[at].slice();
        let isFilled = isFirst && shown.some(Boolean);
        for (const column of own) {
          shown.push(cells[column]);
          isFilled ||= cells[column] !== "";
        }
        if (isFilled) yield* packer.add(group.row(entry, shown));
      }
      yield* packer.flush();
    }
  }
}
