import { isTotal } from "../layout/blocks.js";
import { ContentType, typeOfText } from "../layout/grid/content-types.js";
import { type CellValue, Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { Pacer } from "../platform/pacer.js";
import { type ColumnProfile, profileColumns } from "../query/profile/column-profile.js";
import type { NamedTable } from "../query/table-names.js";
import { shortened, valueText } from "../query/value-text.js";
import { entriesWhere } from "../records/doubts/doubt.js";
import { TableDoubts } from "../records/doubts/table-doubts.js";
import { dataEntries } from "../render/data-rows.js";
import type { RecordTable } from "../render/record-table.js";
import { holdsAmounts } from "./amounts.js";

/** A column as a line of text, in two lengths. */
export interface ColumnSummary {
  /** Its name, and its total if it has one. */
  readonly brief: string;
  readonly full: string;
  readonly isAmount: boolean;
}

const LONGEST_NAME = 120;
const MOST_EXAMPLES = 2;

/** Of the columns that records fill, under their names in SQL. */
export async function summariseColumns({ table, columnNames }: NamedTable, pacer: Pacer): Promise<ColumnSummary[]> {
  const doubts = new TableDoubts(table);
  const isBeyondDoubt = sumJudge(table, doubts);
  const entries = dataEntries(table);
  const summaries: ColumnSummary[] = [];
  for (const [at, profile] of (await profileColumns(table, doubts, pacer)).entries()) {
    if (pacer.isDue()) await pacer.pause();
    if (profile.type === "empty") continue;
    const name = shortened(columnNames[at], LONGEST_NAME);
    if (profile.type !== "number") {
      summaries.push({ brief: name, full: `${name}: ${valuesText(profile)}`, isAmount: false });
      continue;
    }
    const cells = entries.map((entry) => table.cellAt(entry, at)).filter((cell) => cell !== NO_CELL);
    const numbers = cells.filter((cell) => table.sheet.cells.kinds[cell] === Kind.Number);
    const isAmount = holdsAmounts(table, at, numbers, doubts.isConfirmed(at));
    const isSure = isAmount && profile.sum !== undefined && isBeyondDoubt(at, cells);
    const total = isAmount && (isSure ? `total ${valueText(profile.sum as number)}` : "total in doubt");
    const range = rangeText(table, numbers);
    summaries.push({
      brief: total ? `${name}: ${total}` : name,
      full: total ? `${name}: ${total}; ${range}` : `${name}: ${range}`,
      isAmount,
    });
  }
  return summaries;
}

/** Tells whether a column's sum may be stated, given the cells of its records. */
function sumJudge(table: RecordTable, doubts: TableDoubts): (at: number, cells: Int32Array) => boolean {
  const leftOut = doubts.leftOut().flatMap(({ entries }) => entries);
  const totals = entriesWhere(table, (entry) => isTotal(table.roleOf(entry)));
  return (at, cells) => {
    const isFilled = (entry: number): boolean => table.shownAt(entry, at) !== NO_CELL;
    if (doubts.ofSum(at).length > 0 || cells.some((cell) => mayHideAmount(table, cell))) return false;
    if (doubts.isConfirmed(at)) return true;
    // Subtotals without a grand total may be those of assets and of debts, which nobody adds up.
    if (totals.some(isFilled) || leftOut.some(isFilled)) return false;
    return !doubts.emptied(at).some(({ code }) => code === "ROWS_LEFT_OUT");
  };
}

/** "n/a" among numbers adds nothing. "12 kg", "see note" or an error stands for an amount that a sum would lack. */
function mayHideAmount({ sheet }: RecordTable, cell: number): boolean {
  const kind = sheet.cells.kinds[cell];
  return kind === Kind.Text ? typeOfText(sheet.text(cell)) !== ContentType.Mark : kind !== Kind.Number;
}

/** As the sheet shows them, with their currency or their unit. */
function rangeText({ sheet }: RecordTable, numbers: Int32Array): string {
  const { values } = sheet.cells;
  const least = numbers.reduce((best, cell) => (values[cell] < values[best] ? cell : best));
  const greatest = numbers.reduce((best, cell) => (values[cell] > values[best] ? cell : best));
  const [from, to] = [least, greatest].map((cell) => shortened(sheet.text(cell)) || valueText(values[cell]));
  return between(from, to);
}

function valuesText({ min, max, distinctCount, commonest, examples }: ColumnProfile): string {
  if (min !== undefined && max !== undefined) return between(valueText(min), valueText(max));
  const quoted = (values: readonly CellValue[]): string =>
    values.map((value) => `"${shortened(valueText(value))}"`).join(", ");
  if (distinctCount === commonest.length) return quoted(commonest.map(({ value }) => value));
  if (distinctCount === examples.length) return quoted(examples);
  return `${distinctCount ?? "many"} different, such as ${quoted(examples.slice(0, MOST_EXAMPLES))}`;
}

function between(least: string, greatest: string): string {
  return least === greatest ? least : `from ${least} to ${greatest}`;
}
