import type { Limits } from "../../model/limits.js";
import type { Warn } from "../../model/warnings.js";
import type { TableOptions } from "../../options/options.js";
import { QueryDatabase } from "./database.js";
import { loadTables } from "./load-tables.js";
import { pitfalls } from "./pitfalls.js";
import { queryError } from "./query-error.js";
import type { QueryResult } from "./result.js";
import { stackWarnings } from "./stack-warnings.js";
import type { Statement } from "./statement.js";
import type { TableFinder } from "./table-finder.js";
import { doubtWarnings, isNothing, type Rerun } from "./trials.js";

export interface QueryOptions extends TableOptions {
  /** Of the result. Default: 10,000. */
  readonly maxRows?: number | undefined;
  /** Of the result, at 8 for each value and 2 for each character. Default: 32 MiB. */
  readonly maxBytes?: number | undefined;
  /** Also puts totals, section rows and remarks into the tables. Default: false. */
  readonly allRows?: boolean | undefined;
  /** Types the numbers and dates that a workbook stores as text, by column. Default: true. */
  readonly typeText?: boolean | undefined;
}

const DEFAULT_MAX_ROWS = 10_000;
const DEFAULT_MAX_BYTES = 2 ** 25;
const SQLITE_LISTINGS = ["sqlite_master", "sqlite_schema", "pragma_table_list", "pragma_table_info"];

/** Loads the tables that a statement names, runs it, and warns of what could make its answer wrong. */
export async function runQuery(
  call: { readonly limits: Limits; readonly warn: Warn },
  finder: TableFinder,
  statement: Statement,
  options: QueryOptions,
): Promise<QueryResult> {
  const { maxRows = DEFAULT_MAX_ROWS, maxBytes = DEFAULT_MAX_BYTES, allRows = false, typeText = true } = options;
  // Tables are loaded as they are named, so SQLite's own list of them is empty.
  const listing = SQLITE_LISTINGS.find((name) => statement.words.has(name));
  if (listing) throw await queryError(`no such table: ${listing}`, finder);
  const database = new QueryDatabase(call.limits, options.signal);
  try {
    await database.start();
    const tables = await loadTables(database, finder, statement, { allRows, typeText });
    const { result, complaint = "" } = await database.select(statement.sql, maxRows, maxBytes);
    if (!result) throw await queryError(complaint, finder);
    const rerun: Rerun = (changes) => database.selectWith(changes, statement.sql, maxRows, maxBytes);
    for (const table of tables) {
      if (table.loads[0].request.isStacked) {
        for await (const warning of stackWarnings(table, statement, result, rerun)) call.warn(warning);
      }
      for (const load of table.loads) {
        const { job } = load.request;
        for (const warning of pitfalls(load, statement, isNothing(result, statement))) job.warn(warning);
        for await (const warning of doubtWarnings(table, load, statement, result, rerun)) job.warn(warning);
        if (job.pacer.isDue()) await job.pacer.pause();
      }
    }
    return result;
  } finally {
    database.close();
  }
}
