import { writeLines } from "../../render/document.js";
import type { Waiting } from "../boundaries.js";
import type { Counted } from "../budget.js";
import type { ColumnGroup, GroupRow, RowInChunk } from "./column-group.js";
import type { Shown, UsedColumns } from "./used-columns.js";

/**
 * No cut is sought among rows that fill less of a chunk than this even with all columns. They are not written in fewer
 * until that is asked for, as the next rows mostly fill the gaps. A wide table would write most rows twice.
 */
const EARLY_FILL = 1 / 2;

/** Rows as they are written in one set of columns. */
interface Written {
  readonly shown: Shown;
  readonly rows: RowInChunk[];
  /** The parents whose lines it has, as rows of its own or repeated. */
  readonly parents: number[];
  cost: number;
}

interface QueuedRow extends Waiting {
  readonly entry: number;
  /** With all columns of its group, as is its `line`: a stable cut must not depend on the rows around it. */
  readonly row: GroupRow;
  /** The chunk that would end with this row. It may go on with later ones. An early row has none yet. */
  written: Written | undefined;
}

/** The rows that wait for the next chunk. Each that fills a new column makes all those before it wider. */
export class RowQueue {
  readonly rows: QueuedRow[] = [];
  private recordCount = 0;
  /** The most that the early rows take, with all columns and each with its parents. */
  private earlyCost = 0;

  constructor(private readonly used: UsedColumns) {}

  /** The share of a chunk that all its rows take. */
  get fill(): number {
    return this.rows.length === 0 ? 0 : this.rows[this.rows.length - 1].fill;
  }

  /** The tokens that are left beside all its rows. */
  get room(): number {
    const { shown, cost } = this.writtenOf(this.rows.length);
    return shown.group.room - cost;
  }

  push(row: GroupRow): void {
    const { rows, used } = this;
    const { frame } = used.all.group;
    if (frame.lineage.isRecord(row.entry)) this.recordCount++;
    const last = rows.length === 0 ? undefined : rows[rows.length - 1].written;
    let fill = last ? 1 : this.earlyFillWith(row);
    let written: Written | undefined;
    if (fill > EARLY_FILL) {
      const shown = last ? used.with([row], last.shown) : used.with([...this.wholeRows(rows.length), row]);
      written = last?.shown === shown ? last : this.writeIn(shown, this.wholeRows(rows.length));
      this.append(written, row);
      fill = written.cost / Math.max(1, shown.group.room);
    }
    fill = Math.max(fill, this.recordCount / frame.rules.maxRows);
    rows.push({ entry: row.entry, row, line: row.line, written, fill });
  }

  /** The chunk of the first so many rows. */
  write(count: number): Counted {
    const { shown, rows } = this.writtenOf(count);
    return shown.group.writeCounted(rows.slice(0, count));
  }

  /** The columns and the rows of that chunk. */
  first(count: number): { group: ColumnGroup; rows: GroupRow[] } {
    const { shown, rows } = this.writtenOf(count);
    return { group: shown.group, rows: rows.slice(0, count).map(({ row }) => row) };
  }

  private earlyFillWith(row: GroupRow): number {
    const { group } = this.used.all;
    if (group.frame.intro.length > 0 || group.room < 1) return 1;
    this.earlyCost += row.cost;
    for (const parent of group.parentLines(row.entry)) this.earlyCost += parent.cost;
    return this.earlyCost / group.room;
  }

  private wholeRows(count: number): GroupRow[] {
    return this.rows.slice(0, count).map(({ row }) => row);
  }

  private writtenOf(count: number): Written {
    const last = this.rows[count - 1];
    last.written ??= this.writeIn(this.used.with(this.wholeRows(count)), this.wholeRows(count));
    return last.written;
  }

  private writeIn(shown: Shown, rows: readonly GroupRow[]): Written {
    const { rules, intro } = shown.group.frame;
    const cost = intro.length > 0 ? rules.budget.estimate(`${writeLines(intro, rules.markup)}\n\n`) : 0;
    const written = { shown, rows: [], parents: [], cost };
    for (const row of rows) this.append(written, row);
    return written;
  }

  private append(written: Written, whole: GroupRow): void {
    const { group } = written.shown;
    const row = this.used.narrow(whole, written.shown);
    let text = "";
    for (const parent of group.parentLines(row.entry)) {
      if (written.parents.includes(parent.entry)) continue;
      written.parents.push(parent.entry);
      if (written.rows.some((earlier) => earlier.row.entry === parent.entry)) continue;
      text += parent.line + group.frame.rules.markup.rowBreak;
      written.cost += parent.cost;
    }
    written.cost += row.cost;
    written.rows.push({ row, text: text + row.line });
  }
}
