import type { CellValue } from "../model/cell.js";
import { distinctNames } from "../render/distinct-names.js";
import type { RecordTable } from "../render/record-table.js";

/** A row by its headers. An empty cell is null. */
export type TableRecord = Record<string, CellValue | null>;

/** Gives a function that makes the record of an entry. */
export function recordMaker(table: RecordTable, allRows: boolean): (entry: number) => TableRecord {
  const { keys } = table;
  // Unlike assignment, `fromEntries` keeps a column headed "__proto__" a column. But a copy is much quicker.
  const blank: TableRecord = Object.fromEntries(keys.map((key) => [key, null]));
  if (table.hasHeadings) blank._section = null;
  return (entry) => {
    const cells = table.cellsOf(entry, allRows);
    const record = { ...blank };
    for (let at = 0; at < keys.length; at++) record[keys[at]] = table.value(cells[at]);
    if (table.hasHeadings) record._section ??= table.sectionOf(entry) || null;
    return record;
  };
}

/** A record with a key of ours. A column that has that name gives way, and becomes `_row_2` as in SQL. */
export function withAddedKey(record: object, key: string, value: CellValue): object {
  if (!Object.hasOwn(record, key)) return { ...record, [key]: value };
  const others = Object.keys(record).filter((own) => own !== key);
  const moved = distinctNames([key, ...others, key]).at(-1);
  const entries = Object.entries(record).map(([own, held]) => [own === key ? moved : own, held]);
  return Object.fromEntries([...entries, [key, value]]);
}
