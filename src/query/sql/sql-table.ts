import { SheetchunkError } from "../../model/errors.js";
import { addToList } from "../../model/lists-by-key.js";
import { foldName, quoteName, ROW_COLUMN, sqlName } from "../table-names.js";
import { type ColumnKinds, sqlTypeOf } from "./column-kinds.js";
import type { SqlValue } from "./result.js";
import type { TableLoad } from "./table-load.js";

/** SQLite's SQLITE_MAX_COLUMN, less the two that we add. */
const MOST_COLUMNS = 1998;
/** More than any sheet has, so that a file's number and a row's make one key. */
const KEYS_IN_FILE = 2 ** 32;
/** SQLite's name for the key of a table that declares none. */
const HIDDEN_KEY = "_rowid_";

/** A table in SQLite: one of a workbook's, or like tables of several, stacked with their columns matched by name. */
export class SqlTable {
  readonly quotedName: string;
  /** What tells its rows apart. */
  readonly keyColumn: string;
  readonly createSql: string;
  readonly insertSql: string;
  /** For each load: where each of the table's columns is in its rows, or -1. */
  private readonly places = new Map<TableLoad, { readonly firstKey: number; readonly indexes: readonly number[] }>();

  /** @param name As the statement spells it. */
  constructor(
    readonly name: string,
    readonly loads: readonly TableLoad[],
  ) {
    const isStacked = loads.length > 1;
    const kinds = new Map<string, ColumnKinds[]>();
    for (const column of loads.flatMap(({ columns }) => columns)) addToList(kinds, foldName(column.name), column.kinds);
    if (kinds.size > MOST_COLUMNS) throw tooWide(name);
    const all = [
      ...loads.flatMap(({ columns }) => columns.map((column) => column.name)),
      ...loads.flatMap(({ added }) => added.map((column) => column.name)),
    ];
    const spellings = new Map(all.toReversed().map((one) => [foldName(one), quoteName(one)]));
    const names = [...new Set(all.map(foldName))];
    const definitions = names.map((one) => `${spellings.get(one)} ${sqlTypeOf(kinds.get(one) ?? [])}`);
    definitions.push(`${ROW_COLUMN} INTEGER${isStacked ? "" : " PRIMARY KEY"}`);
    const inserted = [...names.map((one) => spellings.get(one)), ROW_COLUMN, ...(isStacked ? [HIDDEN_KEY] : [])];
    this.quotedName = quoteName(name);
    this.keyColumn = isStacked ? HIDDEN_KEY : ROW_COLUMN;
    this.createSql = `CREATE TABLE ${this.quotedName} (${definitions.join(", ")})`;
    this.insertSql = `INSERT INTO ${this.quotedName} (${inserted.join(", ")}) VALUES (${inserted.map(() => "?").join(", ")})`;
    for (const [nth, load] of loads.entries()) {
      const own = new Map([...load.columns, ...load.added].map((column, at) => [foldName(column.name), at]));
      const indexes = [...names.map((one) => own.get(one) ?? -1), own.size];
      this.places.set(load, { firstKey: nth * KEYS_IN_FILE, indexes });
    }
  }

  *rows(): Generator<SqlValue[]> {
    for (const load of this.loads) for (const entry of load.entries) yield this.rowOf(load, entry);
  }

  rowOf(load: TableLoad, entry: number): SqlValue[] {
    const row = load.rowOf(entry);
    if (this.loads.length === 1) return row;
    const indexes = this.places.get(load)?.indexes ?? [];
    return [...indexes.map((at) => (at < 0 ? null : row[at])), this.keyOf(load, entry)];
  }

  keyOf(load: TableLoad, entry: number): number {
    return (this.places.get(load)?.firstKey ?? 0) + load.table.block.body.rows[entry];
  }
}

function tooWide(name: string): SheetchunkError {
  const message = `The table ${sqlName(name)} has more than the ${MOST_COLUMNS} columns that SQLite can hold. Name those you need, instead of *.`;
  return new SheetchunkError("INVALID_QUERY", message);
}
