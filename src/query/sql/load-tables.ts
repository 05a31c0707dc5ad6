import type { Job } from "../../job/job.js";
import type { Catalog } from "./catalog.js";
import type { QueryDatabase } from "./database.js";
import { missingTable, queryError } from "./query-error.js";
import type { Statement } from "./statement.js";
import { TableLoad } from "./table-load.js";

/** SQLite itself says which tables a statement names: it is given each one that it misses, until it misses none. */
export async function loadTables(
  job: Job,
  database: QueryDatabase,
  catalog: Catalog,
  statement: Statement,
  allRows: boolean,
): Promise<void> {
  for (;;) {
    const complaint = await database.complaintAbout(statement.strictSql);
    if (complaint === undefined) return;
    const name = missingTable(complaint);
    const table = name === undefined ? undefined : await catalog.find(name);
    if (name === undefined || !table) throw await queryError(complaint, catalog);
    const load = new TableLoad(table, name, statement, allRows);
    for (const warning of load.warnings) job.warn(warning);
    await database.load(load);
  }
}
