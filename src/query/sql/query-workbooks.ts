import { JobSet } from "../../job/job-set.js";
import type { WorkbookSet } from "../../open/workbook-set.js";
import { flattenNames } from "./qualified-names.js";
import type { QueryResult } from "./result.js";
import { type QueryOptions, runQuery } from "./run-query.js";
import { SeveralTables } from "./several-tables.js";
import { readStatement } from "./statement.js";

/** `query` over several workbooks, of which it opens those that the statement names. */
export async function queryWorkbooks(workbooks: WorkbookSet, sql: string, options: QueryOptions): Promise<QueryResult> {
  const flat = flattenNames(readStatement(sql).sql);
  const jobs = new JobSet(workbooks, options);
  return jobs.run(async () => {
    const result = await runQuery(jobs, new SeveralTables(jobs, flat, options), readStatement(flat.sql), options);
    return jobs.metered({ ...result, columns: result.columns.map(flat.restored) });
  });
}
