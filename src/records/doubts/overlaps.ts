import { isTotal, RowRole } from "../../layout/blocks.js";
import { namesResult, PART_WORD } from "../../layout/table/row-words.js";
import { NO_CELL } from "../../model/cell-store.js";
import { firstAtLeast } from "../../model/search.js";
import { parentEntries } from "../../render/data-rows.js";
import type { RecordTable } from "../../render/record-table.js";
import { ColumnSums } from "./column-sums.js";
import { type Doubt, rowsText } from "./doubt.js";
import { recordsNamed } from "./row-doubts.js";
import { type SheetSum, sumsOfColumn } from "./sheet-sums.js";

/** A longer table is no statement, and its subtotals would have shown by their digits. */
const LONGEST_STATEMENT = 2000;
const FEWEST_PARTS = 2;
const MOST_PARTS = 12;
const TELLING_DIGITS = 4;
const FEWEST_GROUPS = 2;
/** One sum alone must have two digits. */
const LEAST_LONE_SUM = 10;
const NOISE = 1e-6;

/** The records whose figures may hold those of others: parents, profits and balances. */
export class Overlaps {
  private readonly parents: readonly number[];
  private readonly namedResults: readonly number[];
  private readonly isShort: boolean;

  constructor(private readonly table: RecordTable) {
    const { body, labelColumnCount } = table.block;
    this.isShort = body.rows.length <= LONGEST_STATEMENT;
    this.parents = parentEntries(table);
    this.namedResults =
      this.isShort && labelColumnCount === 1
        ? recordsNamed(table, 1, (name) => namesResult(name) || PART_WORD.test(name))
        : [];
  }

  in(at: number): Doubt[] {
    const doubt = (all: readonly number[], before: string, after: string): Doubt[] => {
      const entries = [...new Set(all)].filter((entry) => this.table.cellAt(entry, at) !== NO_CELL);
      const message = `${before} ${rowsText(
        this.table,
        entries.sort((a, b) => a - b),
      )}${after}`;
      return entries.length > 0
        ? [{ code: "NESTED_ROWS", message, entries, at, otherwise: { kind: "withoutRows" } }]
        : [];
    };
    const sums = this.isShort ? new ColumnSums(this.table, at) : undefined;
    return [
      ...doubt(
        [...this.workedOut(at), ...this.namedResults],
        "What stands in",
        " is a result of other rows, such as a profit or a balance, or is a part of one. A sum over both counts twice.",
      ),
      ...doubt(this.parents, "There are other rows under", ". If those are parts of them, a sum counts twice."),
      ...doubt(
        sums ? [...this.possibleSubtotals(sums), ...this.exactSums(sums)] : [],
        "The figures in",
        " equal the sums of the rows next to them. If they are subtotals, a sum counts twice.",
      ),
    ];
  }

  /** The records whose formula is a difference of the table's rows, or copies one of its totals. */
  private workedOut(at: number): number[] {
    const { sheet, block } = this.table;
    const { rows } = block.body;
    const { column } = block.columns[at];
    const roleIn = (row: number): number => {
      const entry = firstAtLeast(rows, row);
      return rows[entry] === row ? this.table.roleOf(entry) : RowRole.Note;
    };
    const readsTable = ({ kind, terms }: SheetSum): boolean =>
      kind === "copy"
        ? isTotal(roleIn(terms[0].top))
        : kind !== "summary" && terms.some(({ top, bottom }) => bottom >= rows[0] && top <= rows[rows.length - 1]);
    return sumsOfColumn(sheet, column)
      .filter((sum) => sheet.cells.columns[sum.cell] === column && roleIn(sum.row) === RowRole.Data && readsTable(sum))
      .map(({ row }) => firstAtLeast(rows, row));
  }

  /** The records that are, in enough digits to be odd, the sum of three or more right above them. */
  private exactSums(sums: ColumnSums): number[] {
    const digitsOf = (entry: number): number =>
      sums
        .sum({ from: entry, to: entry + 1 })
        .toFixed(2)
        .replace(/[-.]/g, "")
        .replace(/^0+|0+$/g, "").length;
    const found = sums.entriesIn({ from: 0, to: this.table.block.body.rows.length }).filter((to) => {
      const figure = sums.sum({ from: to, to: to + 1 });
      for (let from = to - FEWEST_PARTS - 1; from >= Math.max(0, to - MOST_PARTS); from--) {
        if (sums.count({ from, to }) > FEWEST_PARTS && Math.abs(sums.sum({ from, to }) - figure) < NOISE) return true;
      }
      return false;
    });
    // In a short table, two such rows vouch for each other.
    const isHabit = found.length > 1 && found.length * MOST_PARTS >= this.table.block.body.rows.length;
    return found.filter((entry) => digitsOf(entry) >= (isHabit ? TELLING_DIGITS / 2 : TELLING_DIGITS));
  }

  /**
   * Small figures add up by chance, so these stay records. But where they part a whole column into groups, each with its
   * sum at the same end, that is worth a word.
   *
   *   15  4  9  2    18  12  6
   */
  private possibleSubtotals(sums: ColumnSums): number[] {
    const entries = sums.entriesIn({ from: 0, to: this.table.block.body.rows.length });
    const figureOf = (entry: number): number => sums.sum({ from: entry, to: entry + 1 });
    for (const ordered of [entries, entries.toReversed()]) {
      const heads: number[] = [];
      let [left, parts] = [0, FEWEST_PARTS];
      const isComplete = (): boolean => parts >= FEWEST_PARTS && Math.abs(left) < NOISE;
      for (const entry of ordered) {
        if (isComplete()) {
          heads.push(entry);
          [left, parts] = [figureOf(entry), 0];
        } else [left, parts] = [left - figureOf(entry), parts + 1];
      }
      const isLargeSum = parts > FEWEST_PARTS && Math.abs(figureOf(heads[0])) >= LEAST_LONE_SUM;
      if (isComplete() && (heads.length >= FEWEST_GROUPS || isLargeSum)) return heads;
    }
    return [];
  }
}
