import type { Pausable } from "../../model/pausable.js";
import { writeLines } from "../../render/document.js";
import { chooseCut, type Waiting } from "../boundaries.js";
import type { Counted } from "../budget.js";
import type { ColumnGroup, GroupRow, RowInChunk } from "./column-group.js";

/** Takes a table's rows in order, and makes chunks of them. */
export interface RowSink {
  add(row: GroupRow): Pausable;
  /** No more rows will join those that it holds. */
  flush(): Pausable;
}

/** Packs a group's rows into chunks. A row that does not fit a chunk even alone goes to `overflow`. */
export class RowPacker implements RowSink {
  private waiting: (Waiting & RowInChunk)[] = [];
  private repeatedParents: number[] = [];
  private cost = 0;
  private dataRowCount = 0;
  /** Section rows go the way of the row after them, so that none is left alone in a chunk. */
  private sections: GroupRow[] = [];
  private isOverflowing = false;

  constructor(
    private readonly group: ColumnGroup,
    private readonly overflow: RowSink,
  ) {}

  *add(row: GroupRow): Pausable {
    const fits = this.fitsAlone(row);
    if (fits && this.group.frame.lineage.isSection(row.entry)) {
      this.sections.push(row);
      return;
    }
    if (fits === this.isOverflowing) yield* this.endRun();
    this.isOverflowing = !fits;
    if (this.sections.length > 0) yield* this.passSections();
    yield* this.pass(row);
  }

  *flush(): Pausable {
    yield* this.passSections();
    yield* this.endRun();
  }

  private *passSections(): Pausable {
    for (const section of this.sections.splice(0)) yield* this.pass(section);
  }

  private *pass(row: GroupRow): Pausable {
    if (this.isOverflowing) return yield* this.overflow.add(row);
    this.queue(row);
    while (this.waiting.length > 1 && this.waiting[this.waiting.length - 1].fill > 1) yield* this.takeChunk();
  }

  private *endRun(): Pausable {
    while (this.waiting.length > 0) yield* this.takeChunk();
    yield* this.overflow.flush();
  }

  private fitsAlone(row: GroupRow): boolean {
    const { group } = this;
    const { budget } = group.frame.rules;
    const parents = group.parentLines(row.entry);
    let cost = row.cost;
    for (const parent of parents) cost += parent.cost;
    if (cost <= group.room) return true;
    if (!budget.mayFit(budget.max - group.room + cost)) return false;
    return budget.fit(group.write([...parents.map(({ line }) => line), row.line], [row.asides], [])) !== undefined;
  }

  private queue(row: GroupRow): void {
    const { group, waiting } = this;
    const { rules, intro, lineage } = group.frame;
    if (waiting.length === 0 && intro.length > 0) {
      this.cost = rules.budget.estimate(`${writeLines(intro, rules.markup)}\n\n`);
    }
    let text = "";
    for (const parent of group.parentLines(row.entry)) {
      if (this.has(parent.entry)) continue;
      this.repeatedParents.push(parent.entry);
      text += parent.line + rules.markup.rowBreak;
      this.cost += parent.cost;
    }
    this.cost += row.cost;
    if (!lineage.isSection(row.entry)) this.dataRowCount++;
    const fill = Math.max(this.cost / Math.max(1, group.room), this.dataRowCount / rules.maxRows);
    this.waiting.push({ row, line: row.line, text: text + row.line, fill });
  }

  /** Whether the next chunk has a row's line already. */
  private has(entry: number): boolean {
    return this.repeatedParents.includes(entry) || this.waiting.some(({ row }) => row.entry === entry);
  }

  private *takeChunk(): Pausable {
    const { group, waiting } = this;
    const { frame } = group;
    const write = (count: number): Counted => group.writeCounted(waiting.slice(0, count));
    const fitted = frame.rules.budget.fitMost(this.beforeSections(chooseCut(waiting, frame.rules.boundaries)), write);
    const rows = waiting.map(({ row }) => row);
    if (fitted) group.add(fitted, rows.splice(0, fitted.count));
    else if (frame.intro.length > 0) yield* frame.sayIntroAlone();
    else {
      // The estimate let in a row that the count refuses.
      yield* this.overflow.add(rows.shift() as GroupRow);
      yield* this.overflow.flush();
    }
    this.waiting = [];
    this.repeatedParents = [];
    this.cost = 0;
    this.dataRowCount = 0;
    for (const row of rows) this.queue(row);
    yield;
  }

  /** Moves a cut up past section rows, which belong with the rows below them. */
  private beforeSections(count: number): number {
    if (count === this.waiting.length) return count;
    let kept = count;
    while (kept > 0 && this.group.frame.lineage.isSection(this.waiting[kept - 1].row.entry)) kept--;
    // With nothing but sections before the cut, the row after them is worth a try.
    return kept || count + 1;
  }
}
