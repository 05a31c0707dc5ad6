import { SheetchunkError, withSource } from "../../model/errors.js";
import { distinctNames } from "../../render/distinct-names.js";
import { columnsCalled, FILE_COLUMN, foldName } from "../table-names.js";
import type { QueryDatabase } from "./database.js";
import { misreadingOf } from "./pitfalls.js";
import { missingColumn, missingTable, queryError } from "./query-error.js";
import { SqlTable } from "./sql-table.js";
import type { Statement } from "./statement.js";
import type { FoundTable, TableFinder } from "./table-finder.js";
import { TableLoad, type TableRequest } from "./table-load.js";

export interface LoadChoices {
  readonly allRows: boolean;
  readonly typeText: boolean;
}

/**
 * SQLite itself says which tables a statement names, and which columns it spells in another way: it is given each one
 * that it misses, until it misses none. The rows follow then.
 */
export async function loadTables(
  database: QueryDatabase,
  finder: TableFinder,
  statement: Statement,
  { allRows, typeText }: LoadChoices,
): Promise<SqlTable[]> {
  const tables = new Map<string, SqlTable>();
  for (;;) {
    const complaint = await database.complaintAbout(statement.strictSql);
    if (complaint === undefined) break;
    const name = missingTable(complaint);
    const wanted =
      name === undefined
        ? [...tables.values()].map((table) => withAlias(table, missingColumn(complaint)))
        : [(await finder.find(name)).map((found) => requestFor(found, name, allRows))];
    if (wanted.flat().length === 0) throw await queryError(complaint, finder);
    for (const requests of wanted.filter(({ length }) => length > 0)) {
      const loads: TableLoad[] = [];
      for (const request of requests) loads.push(await loadOf(request, statement, typeText));
      const table = new SqlTable(requests[0].name, loads);
      tables.set(table.name, table);
      await database.create(table);
    }
  }
  for (const table of tables.values()) await database.fill(table);
  return [...tables.values()];
}

function requestFor(found: FoundTable, name: string, allRows: boolean): TableRequest {
  const own = found.named.columnNames;
  // In a stack, a sheet's own _file gives way to the one that tells the workbooks apart.
  const columnNames = found.isStacked ? distinctNames([FILE_COLUMN, ...own], foldName).slice(1) : own;
  const named = { ...found.named, columnNames };
  return { ...found, named, name, allRows: allRows || found.isTwin, aliases: new Map() };
}

async function loadOf(request: TableRequest, statement: Statement, typeText: boolean): Promise<TableLoad> {
  const { job, workbook = "" } = request;
  const load = await job.pacer.run(TableLoad.of(request, statement, typeText ? job.habits : undefined));
  const misreading = load.columns.map((one) => misreadingOf(one, statement)).find(Boolean);
  if (misreading) throw withSource(new SheetchunkError("INVALID_QUERY", misreading), workbook);
  return load;
}

/** A table's requests anew, with a name for the one column that answers to it. None if there is no such column. */
function withAlias({ loads }: SqlTable, missing: string | undefined): TableRequest[] {
  // The complaint has the table's name or alias too, if the statement does.
  const spellings = missing?.split(".").map((_, at, parts) => parts.slice(at).join(".")) ?? [];
  const requests = loads.map(({ request, columns }) => {
    const alias = spellings.find((name) => columnsCalled(request.named, name).length === 1);
    if (alias === undefined || columns.some(({ name }) => foldName(name) === foldName(alias))) return request;
    return { ...request, aliases: new Map([...request.aliases, [alias, columnsCalled(request.named, alias)[0]]]) };
  });
  return requests.some((request, at) => request !== loads[at].request) ? requests : [];
}
