import type { Pausable } from "../../model/pausable.js";
import { chooseCut } from "../boundaries.js";
import type { ColumnGroup, GroupRow } from "./column-group.js";
import { RowQueue } from "./row-queue.js";
import { UsedColumns } from "./used-columns.js";

/** A bar and its spaces, even where each character is a token. */
const MOST_TOKENS_OF_EMPTY_CELL = 3;
/** Fewer sparse rows than this, among rows that are too wide, go with those: alone they would be a scrap. */
const LEAST_SPARSE_RUN = 8;
/** Halving fewer rows, to make room for notes, would only trade one scrap for another. */
const LEAST_ROWS_TO_HALVE = 4;

/** Takes a table's rows in order, and makes chunks of them. */
export interface RowSink {
  /** Whether one of its chunks can hold several rows. */
  readonly joinsRows: boolean;
  add(row: GroupRow): Pausable;
  /**
   * No more rows will join those that it holds.
   *
   * @param spare The tokens to leave free in the last chunk, if some rows can stay there.
   */
  flush(spare?: number): Pausable;
}

/** Packs a group's rows into chunks. A row that does not fit a chunk even alone goes to `overflow`. */
export class RowPacker implements RowSink {
  readonly joinsRows = true;
  private readonly used: UsedColumns;
  private queue: RowQueue;
  /** Sections, and sparse rows after wide ones. They go the way of the row after them. */
  private readonly undecided: GroupRow[] = [];
  /** Undefined until a row has decided it. */
  private isOverflowing: boolean | undefined;

  constructor(
    private readonly group: ColumnGroup,
    private readonly overflow: RowSink,
  ) {
    this.used = new UsedColumns(group);
    this.queue = new RowQueue(this.used);
  }

  *add(row: GroupRow): Pausable {
    const fits = this.staysWhole(row);
    if (fits === undefined) {
      this.undecided.push(row);
      return;
    }
    if (fits === this.isOverflowing) yield* this.endRun();
    this.isOverflowing = !fits;
    if (this.undecided.length > 0) yield* this.passUndecided();
    if (!fits) return yield* this.overflow.add(row);
    this.queue.push(row);
    if (this.queue.fill > 1) yield* this.takeFull();
  }

  *flush(spare = 0): Pausable {
    yield* this.passUndecided();
    yield* this.endRun(spare);
  }

  /** Undefined if the rows after it are to decide. */
  private staysWhole(row: GroupRow): boolean | undefined {
    const { group, used, overflow } = this;
    const { lineage } = group.frame;
    const followsWideRows = overflow.joinsRows && this.isOverflowing !== false;
    if (followsWideRows && lineage.continues(row.entry)) return undefined;
    if (!fitsAlone(group, row)) {
      // Narrowing writes a header for each row, which doubles the time of a wide table with a few gaps.
      if (row.cost - emptyCount(row) * MOST_TOKENS_OF_EMPTY_CELL > group.frame.rules.budget.max) return false;
      const shown = used.with([row]);
      if (shown === used.all || !fitsAlone(shown.group, used.narrow(row, shown))) return false;
      if (followsWideRows && this.undecided.length + 1 < LEAST_SPARSE_RUN) return undefined;
    }
    return lineage.isSection(row.entry) ? undefined : true;
  }

  private *passUndecided(): Pausable {
    for (const row of this.undecided.splice(0)) {
      if (this.isOverflowing) yield* this.overflow.add(row);
      else {
        this.queue.push(row);
        yield* this.takeFull();
      }
    }
  }

  private *takeFull(): Pausable {
    while (this.queue.rows.length > 1 && this.queue.fill > 1) yield* this.takeChunk(this.nextCut());
  }

  private *endRun(spare = 0): Pausable {
    const { rows } = this.queue;
    const { lineage } = this.group.frame;
    const canHalve = spare > 0 && rows.filter(({ entry }) => lineage.isRecord(entry)).length >= LEAST_ROWS_TO_HALVE;
    if (canHalve && this.queue.room < spare) {
      const half = lineage.cleanCut(rows, Math.ceil(rows.length / 2));
      if (half > 0) yield* this.takeChunk(half);
    }
    while (this.queue.rows.length > 0) yield* this.takeChunk(this.nextCut());
    yield* this.overflow.flush(spare);
  }

  private *takeChunk(most: number): Pausable {
    const { queue } = this;
    const { frame } = this.group;
    const fitted = frame.rules.budget.fitMost(most, (count) => queue.write(count));
    let taken = 0;
    if (fitted) {
      // The count may refuse a row that the estimate let in, and so move the cut to a bad place.
      taken = fitted.count === most ? most : frame.lineage.cleanCut(queue.rows, fitted.count) || fitted.count;
      const shorter = taken < fitted.count && frame.rules.budget.fit(queue.write(taken).text);
      if (!shorter) taken = fitted.count;
      const { group, rows } = queue.first(taken);
      group.add(shorter || fitted, rows);
    } else if (frame.intro.length > 0) yield* frame.settleIntro();
    else {
      yield* this.overflow.add(queue.rows[taken++].row);
      yield* this.overflow.flush();
    }
    this.queue = new RowQueue(this.used);
    for (const { row } of queue.rows.slice(taken)) this.queue.push(row);
    yield;
  }

  private nextCut(): number {
    const { rows } = this.queue;
    const { lineage, rules } = this.group.frame;
    const count = chooseCut(rows, rules.boundaries);
    if (count === rows.length) return count;
    // Rows that belong together may go on past a stable cut, or fill more than a chunk.
    const most = chooseCut(rows, "packed");
    const clean = lineage.cleanCut(rows, count) || lineage.cleanCut(rows, most);
    // With nothing but sections before the cut, the row after them is worth a try.
    return clean || (lineage.isSection(rows[most - 1].entry) ? most + 1 : most);
  }
}

function emptyCount({ cells }: GroupRow): number {
  let count = 0;
  for (let at = cells.indexOf(""); at >= 0; at = cells.indexOf("", at + 1)) count++;
  return count;
}

function fitsAlone(group: ColumnGroup, row: GroupRow): boolean {
  const { budget } = group.frame.rules;
  const parents = group.parentLines(row.entry);
  let cost = row.cost;
  for (const parent of parents) cost += parent.cost;
  if (cost <= group.room) return true;
  if (!budget.mayFit(budget.max - group.room + cost)) return false;
  return budget.fit(group.write([...parents.map(({ line }) => line), row.line], [row.asides], [])) !== undefined;
}
