import { isTotal, RowRole } from "../../layout/blocks.js";
import { TOTAL_WORD } from "../../layout/table/row-words.js";
import { Kind } from "../../model/cell.js";
import { entriesWhere } from "../../records/doubts/doubt.js";
import { oneLine } from "../../render/clean-text.js";
import { dataEntries } from "../../render/data-rows.js";
import type { RecordTable } from "../../render/record-table.js";
import { foldName } from "../table-names.js";
import { hasPieces } from "../wildcards.js";
import type { Statement } from "./statement.js";

/** No name of a row is longer, and no more texts than this are looked for among them. */
const LONGEST_NAME = 200;
const MOST_TEXTS = 50;

/** The entries that go into SQL: the records, and those totals that a statement cannot add to their own rows. */
export function chosenEntries(table: RecordTable, statement: Statement): Int32Array {
  const records = dataEntries(table);
  const named = statement.keepsRowsApart ? totalsNamed(table, statement).filter(({ isSole }) => isSole) : [];
  // Among the rows directly under one section, a subtotal stands for the rows under itself.
  const leading = statement.picksLevel
    ? entriesWhere(table, (entry) => table.roleOf(entry) === RowRole.LeadingTotal)
    : [];
  const others = new Set([...named.map(({ entry }) => entry), ...leading]);
  if (others.size === 0) return records;
  const entries = new Int32Array(records.length + others.size);
  entries.set(records);
  entries.set([...others], records.length);
  return entries.sort();
}

interface NamedTotal {
  readonly entry: number;
  /** No record answers to the same text. */
  readonly isSole: boolean;
}

/** The totals that one of a statement's texts matches, whole or as a pattern for LIKE. */
export function totalsNamed(table: RecordTable, { sought: texts, words, aggregates }: Statement): NamedTotal[] {
  const { sheet } = table;
  const nameIn = (cell: number): string | undefined =>
    sheet.cells.kinds[cell] === Kind.Text && sheet.text(cell).length <= LONGEST_NAME
      ? foldName(oneLine(sheet.text(cell)))
      : undefined;
  const totals = texts.length > 0 ? entriesWhere(table, (entry) => isTotal(table.roleOf(entry))) : [];
  // A total goes by its labels, and not by the owner or the status that it may have beside them.
  const isLabel = (name: string | undefined, at: number): boolean =>
    name !== undefined && (at < table.block.labelColumnCount || TOTAL_WORD.test(name));
  const names = totals.map((entry) =>
    Array.from(table.cellsOf(entry), nameIn).map((name, at) => (isLabel(name, at) ? name : undefined)),
  );
  return texts.slice(0, MOST_TEXTS).flatMap((text) => {
    const pieces = words.has("like") ? oneLine(text).split("%") : [oneLine(text)];
    const matches = (name: string | undefined): boolean => name !== undefined && hasPieces(name, pieces);
    const columns = names.map((row) => row.findIndex(matches));
    const isRecords = (at: number): boolean =>
      dataEntries(table).some((entry) => matches(nameIn(table.cellAt(entry, at))));
    // A pattern may take in subtotals with their grand total.
    const isSeveral = aggregates && new Set(names.map((row, nth) => row[columns[nth]]).filter(Boolean)).size > 1;
    const isSole = !isSeveral && ![...new Set(columns)].some((at) => at >= 0 && isRecords(at));
    return totals.filter((_, nth) => columns[nth] >= 0).map((entry) => ({ entry, isSole }));
  });
}
