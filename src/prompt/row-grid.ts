import { RowRole } from "../layout/blocks.js";
import { columnLetters } from "../model/address.js";
import { hiddenColumnsOf } from "../render/hidden-marks.js";
import type { TablePassage } from "../render/passages.js";
import { firstCellRoom, type PromptRules, shortenTo } from "./excerpt.js";
import type { TablePart } from "./parts.js";
import { withShortNumbers } from "./short-numbers.js";

/** So a cell with no more characters than its room divided by this fits, and needs no count. */
const MOST_TOKENS_A_CHARACTER = 4;

/** Writes a table's rows after their numbers on the sheet, in the columns that matter most, with long cells cut. */
export class RowGrid {
  /** What one cell may take. */
  textRoom: number;
  /** All columns, those that matter most first: the labels, then by score, by prominence and from the left. Hidden ones come last. */
  private readonly ranked: number[];
  private readonly table: TablePassage;
  private columns: number[] = [];
  private headers: string[] = [];

  /** @param scores How well each column matches the question. */
  constructor(
    private readonly rules: PromptRules,
    private readonly part: TablePart,
    scores: readonly number[] = [],
  ) {
    const { sheet, passage, columnScores } = part;
    this.table = passage;
    this.textRoom = firstCellRoom(rules);
    const isHidden = hiddenColumnsOf(sheet, passage.block);
    const labelCount = passage.block.labelColumnCount;
    const rank = (at: number): number => (at < labelCount ? Number.MAX_VALUE : (scores[at] ?? 0));
    const prominence = (at: number): number => (at < labelCount ? 0 : columnScores[at]);
    this.ranked = Array.from(passage.headers.keys()).sort(
      (a, b) => Number(isHidden[a]) - Number(isHidden[b]) || rank(b) - rank(a) || prominence(b) - prominence(a),
    );
  }

  get columnCount(): number {
    return this.columns.length;
  }

  showColumns(count: number): void {
    const { rules, table } = this;
    this.columns = this.ranked.slice(0, count).sort((a, b) => a - b);
    const names = this.columns.map((at) => shortenTo(rules, table.headers[at], this.textRoom));
    const numberHeader = table.headers.some((header) => /^row$/i.test(header)) ? "Sheet row" : "Row";
    this.headers = [numberHeader, ...names].map(rules.markup.cell);
  }

  header(): string {
    return this.rules.markup.header(this.headers);
  }

  row(entry: number): string {
    const { rules, table } = this;
    const all = table.rows.escaped(entry);
    if (rules.cutsDecimals) {
      table.rows.forEachCell(entry, (cell, at) => {
        all[at] = withShortNumbers(all[at], this.part.sheet, [cell]);
      });
    }
    const cells = this.columns.map((at) => {
      const isShort =
        all[at].length * MOST_TOKENS_A_CHARACTER <= this.textRoom || rules.budget.estimate(all[at]) <= this.textRoom;
      return isShort ? all[at] : this.shortened(entry, at);
    });
    // A section's label may stand over a column that is left out.
    const isLabelHidden = !cells.some(Boolean) && all.filter(Boolean).length === 1;
    if (isLabelHidden && table.block.body.roles[entry] === RowRole.Section) {
      cells[0] = this.shortened(entry, all.findIndex(Boolean));
    }
    return rules.markup.row([String(table.block.body.rows[entry]), ...cells], this.headers);
  }

  /** "A, C:F" */
  letters(): string {
    const runs: { first: number; last: number }[] = [];
    for (const at of this.columns) {
      const { column } = this.table.block.columns[at];
      const run = runs.at(-1);
      if (run?.last === column - 1) run.last = column;
      else runs.push({ first: column, last: column });
    }
    return runs
      .map(({ first, last }) => columnLetters(first) + (last > first ? `:${columnLetters(last)}` : ""))
      .join(", ");
  }

  /** The ranking of `showColumns`, for what else is told column by column. */
  rankedColumns(): readonly number[] {
    return this.ranked;
  }

  private shortened(entry: number, at: number): string {
    return this.rules.markup.cell(shortenTo(this.rules, this.table.rows.plain(entry, at), this.textRoom));
  }
}
