import { NO_PARENT, RowRole } from "../../layout/blocks.js";
import { oneLine } from "../../render/clean-text.js";
import type { TablePassage } from "../../render/passages.js";

/** One level of parents is repeated for each so many tokens of the budget. The innermost come first. */
const TOKENS_A_LEVEL = 24;
const MOST_LEVELS = 12;
/** Each set of columns and each chunk asks about the same few parents again. */
const MOST_REMEMBERED = 64;
const NONE: readonly number[] = [];

/** The sections and less indented rows that a table's rows sit under. */
export class Lineage {
  private readonly depth: number;
  private readonly cellsByParent = new Map<number, readonly string[]>();

  constructor(
    private readonly table: TablePassage,
    maxTokens: number,
  ) {
    this.depth = Math.min(MOST_LEVELS, Math.ceil(maxTokens / TOKENS_A_LEVEL));
  }

  isSection(entry: number): boolean {
    return this.table.block.body.roles[entry] === RowRole.Section;
  }

  /** Whether a row only carries on the one before it. */
  continues(entry: number): boolean {
    return this.table.block.body.continues?.[entry] === 1;
  }

  /** Whether a row counts towards `maxRows`. */
  isRecord(entry: number): boolean {
    return !this.isSection(entry) && !this.continues(entry);
  }

  /**
   * Moves a cut after so many rows up, until it parts no section from its rows and no row from its continuation.
   * It is 0 if there is no such place.
   */
  cleanCut(rows: readonly { readonly entry: number }[], count: number): number {
    let kept = count;
    while (kept > 0 && (this.isSection(rows[kept - 1].entry) || this.continues(rows[kept].entry))) kept--;
    return kept;
  }

  /** From the outermost. */
  parentsOf(entry: number): readonly number[] {
    const { parents } = this.table.block.body;
    if (parents[entry] === NO_PARENT) return NONE;
    const found: number[] = [];
    for (let at = parents[entry]; at !== NO_PARENT && found.length < this.depth; at = parents[at]) found.unshift(at);
    return found;
  }

  /** What names a parent, by column: all of a section row, and the labels of a row that has values of its own. */
  cellsOf(parent: number): readonly string[] {
    const known = this.cellsByParent.get(parent);
    if (known) return known;
    const { rows, block } = this.table;
    const count = this.isSection(parent) ? block.columns.length : block.labelColumnCount;
    const cells = rows.labels(parent, count).map(oneLine);
    if (this.cellsByParent.size === MOST_REMEMBERED) this.cellsByParent.clear();
    this.cellsByParent.set(parent, cells);
    return cells;
  }

  namesAbove(entry: number): string[] {
    return this.parentsOf(entry)
      .map((parent) => this.cellsOf(parent).filter(Boolean).join(" "))
      .filter(Boolean);
  }
}
