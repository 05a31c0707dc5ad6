import type { Warning } from "../../model/warnings.js";
import { type Doubt, warningOf } from "../../records/doubts/doubt.js";
import { foldName, quoteName, UNIT_SUFFIX } from "../table-names.js";
import type { TableEdit } from "./database.js";
import type { QueryResult, SqlValue } from "./result.js";
import type { SqlTable } from "./sql-table.js";
import type { Statement } from "./statement.js";
import { doubtsFor } from "./statement-doubts.js";
import type { TableLoad } from "./table-load.js";

/** Runs the statement again on tables that are changed for the while. Undefined if that fails. */
export type Rerun = (changes: readonly TableEdit[]) => Promise<QueryResult | undefined>;

/** Past so many more runs of a statement, a doubt is told without being tried. */
const MOST_TRIALS = 24;

/**
 * Warns of the doubts that an answer depends on. The statement is run again with each doubt's other reading of the
 * table, and where it gives the same, there is nothing to say.
 */
export async function* doubtWarnings(
  table: SqlTable,
  load: TableLoad,
  statement: Statement,
  result: QueryResult,
  rerun: Rerun,
): AsyncGenerator<Warning> {
  const told = new Set<string>();
  let trials = 0;
  for (const doubt of doubtsFor(load, statement, isNothing(result, statement))) {
    const subject = `${doubt.code} ${doubt.at}`;
    if (doubt.entries.length === 0 || told.has(subject) || told.has(doubt.message)) continue;
    if (trials++ < MOST_TRIALS && !(await bearsOn(result, doubt, table, load, statement, rerun))) continue;
    told.add(subject).add(doubt.message);
    yield warningOf(load.table, doubt);
  }
}

async function bearsOn(
  result: QueryResult,
  doubt: Doubt,
  table: SqlTable,
  load: TableLoad,
  statement: Statement,
  rerun: Rerun,
): Promise<boolean> {
  const { entries, otherwise, at } = doubt;
  const keys = entries.map((entry) => table.keyOf(load, entry));
  const columns = load.columns.filter((column) => column.at === at);
  const setting = (values: readonly SqlValue[]): TableEdit[] =>
    columns.map(({ name }) => ({
      sql: `UPDATE ${table.quotedName} SET ${quoteName(name)} = ? WHERE ${table.keyColumn} = ?`,
      rows: keys.map((key, nth) => [values[nth] ?? null, key]),
    }));
  switch (otherwise.kind) {
    case "withRows":
      return differs(
        result,
        await rerun([{ sql: table.insertSql, rows: entries.map((entry) => table.rowOf(load, entry)) }]),
      );
    case "withoutRows":
      return differs(result, await rerun(at === undefined ? without(table, keys) : setting([])));
    case "withCells":
      return differs(result, await rerun(setting(otherwise.cells.map((cell) => load.sqlValue(cell)))));
    case "byUnit": {
      const names = columns.map(({ name }) => foldName(name));
      return mixesUnits({ ...otherwise, table, keys, names }, statement, result, rerun);
    }
  }
}

/** Rows of which only those of one unit add up. */
interface UnitTrial {
  readonly table: SqlTable;
  readonly keys: readonly number[];
  /** One for each key. */
  readonly units: readonly string[];
  /** The folded names of the column that has the amounts. None if whole rows differ. */
  readonly names: readonly string[];
  /** Another column tells the units apart. */
  readonly isStated: boolean;
}

export async function mixesUnits(
  { table, keys, units, names, isStated }: UnitTrial,
  statement: Statement,
  result: QueryResult,
  rerun: Rerun,
): Promise<boolean> {
  // A ranking need show no number. It compares units if rows of each pass its filter, and it does not part them.
  const { words, ranked } = statement;
  const ranks = words.has("order") || words.has("printf") || names.some((name) => ranked.has(name));
  const partsUnits = isStated
    ? words.has("group") || words.has("partition")
    : names.some((name) => words.has(name + UNIT_SUFFIX));
  const mayCompare = names.length > 0 && ranks && !partsUnits;
  for (const halves of halvings(keys, units)) {
    const others = [await rerun(without(table, halves[0])), await rerun(without(table, halves[1]))];
    if (others.some((other) => hasOtherNumbers(result, other))) return true;
    if (mayCompare && others.every((other) => other && !isNothing(other, statement))) return true;
  }
  return false;
}

function without({ quotedName, keyColumn }: SqlTable, keys: readonly number[]): TableEdit[] {
  return [{ sql: `DELETE FROM ${quotedName} WHERE ${keyColumn} = ?`, rows: keys.map((key) => [key]) }];
}

export function isNothing({ rows }: QueryResult, { aggregates }: Statement): boolean {
  return rows.every((row) => row.every((value) => value === null || (value === 0 && aggregates)));
}

/** Some ways to halve the rows, such that one of them parts any two units. */
function* halvings(keys: readonly number[], units: readonly string[]): Generator<number[][]> {
  const numbers = new Map([...new Set(units)].map((unit, number) => [unit, number]));
  for (let bit = 1; bit < numbers.size; bit *= 2) {
    yield [bit, 0].map((half) => keys.filter((_, nth) => ((numbers.get(units[nth]) as number) & bit) === half));
  }
}

function differs({ rows }: QueryResult, other: QueryResult | undefined): boolean {
  if (other?.rows.length !== rows.length) return true;
  return rows.some((row, at) => row.some((value, column) => !isSame(value, other.rows[at][column])));
}

/** Adding in another order changes the last digits. */
function isSame(a: SqlValue, b: SqlValue): boolean {
  return typeof a === "number" && typeof b === "number" ? a.toPrecision(12) === b.toPrecision(12) : a === b;
}

/** A sum of one unit stays or goes when the rows of some units go. One that changes was of several. */
function hasOtherNumbers({ rows }: QueryResult, other: QueryResult | undefined): boolean {
  const known = new Set(rows.flat());
  return !other || other.rows.flat().some((value) => typeof value === "number" && value !== 0 && !known.has(value));
}
