import { Job } from "../job/job.js";
import { metered } from "../job/output-meter.js";
import { isSeveral, type Sources } from "../open/named-sources.js";
import type { Source } from "../open/source.js";
import { setOf } from "../open/workbook-set.js";
import { Catalog } from "../query/sql/catalog.js";
import { queryWorkbooks } from "../query/sql/query-workbooks.js";
import type { QueryResult } from "../query/sql/result.js";
import { type QueryOptions, runQuery } from "../query/sql/run-query.js";
import { readStatement } from "../query/sql/statement.js";
import { workbookTables } from "../query/sql/workbook-tables.js";

export type { QueryOptions };

/**
 * Runs one SELECT over several workbooks. `shop.Orders` is a table of the workbook `shop`, a workbook with one table
 * goes by its name alone, and `*.Orders` is that table of all of them, with a column `_file`.
 */
export function query(sources: Source | Sources, sql: string, options?: QueryOptions): Promise<QueryResult>;
/** Runs one SELECT, in SQLite's dialect, over a workbook's tables, under the names that `describe` gives. */
export function query(source: Source, sql: string, options?: QueryOptions): Promise<QueryResult>;
export async function query(source: Source | Sources, sql: string, options: QueryOptions = {}): Promise<QueryResult> {
  if (isSeveral(source)) return queryWorkbooks(setOf(source), sql, options);
  const statement = readStatement(sql);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const tables = workbookTables(await Catalog.open(job, options));
    return metered(job, await runQuery(job, tables, statement, options));
  });
}
