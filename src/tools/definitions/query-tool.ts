import { query } from "../../api/query.js";
import { SheetchunkError } from "../../model/errors.js";
import { counted } from "../../model/wording.js";
import type { Workbook } from "../../model/workbook.js";
import type { Outline } from "../../query/outline.js";
import { queryWorkbooks } from "../../query/sql/query-workbooks.js";
import type { QueryResult } from "../../query/sql/result.js";
import { resultSection } from "../../query/sql/result-section.js";
import type { QueryOptions } from "../../query/sql/run-query.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, someWorkbooksParameter, type ToolDefinition } from "../definition.js";
import { textParameter } from "../parameters.js";

/** Many pages already. Beyond these, a narrower call serves a model better. */
const MOST_ROWS = 2000;
/** Among more workbooks than these, a table is not looked for in files that the statement does not name. */
const MOST_SEARCHED = 10;

const DESCRIPTION =
  "Run one SQLite SELECT over all rows: use it for every sum, count, ranking, filter or join. describe_workbook lists tables and columns. Values are raw (7.5% is 0.075), dates and times ISO text (hours(x) gives a number), booleans 1 and 0. Total rows are left out. Select _row to cite rows. Multiply by 1.0 before dividing. Heed notes above the result.";
const ACROSS =
  'Across workbooks, leave workbook out and write "shop.xlsx".Orders; "sales-*".Orders is like files as one table, with _file.';

export interface NotedResult {
  readonly result: QueryResult;
  readonly note: string;
}

export function queryTool(allowed: AllowedWorkbooks): ToolDefinition {
  const hasSeveral = allowed.only === undefined;
  return defineTool({
    name: "query_tables",
    description: hasSeveral ? `${DESCRIPTION} ${ACROSS}` : DESCRIPTION,
    parameters: { workbook: someWorkbooksParameter(allowed, allowed.hint), sql: textParameter() },
    async run({ workbook, sql }, call) {
      const { result, note } = await queryAllowed(allowed, workbook, sql, { ...call.options, maxRows: MOST_ROWS });
      return [{ heading: note, lines: [] }, ...resultOutline(result)];
    },
  });
}

/** A query of one workbook, or else of those that the statement names. */
export async function queryAllowed(
  allowed: AllowedWorkbooks,
  workbook: string | undefined,
  sql: string,
  options: QueryOptions,
): Promise<NotedResult> {
  if (workbook === undefined) return queryAcross(allowed, sql, options);
  const result = await query(await allowed.open(workbook), sql, options).catch((error: unknown) => {
    const lacksTable = error instanceof SheetchunkError && error.code === "TABLE_NOT_FOUND";
    // First, as the end of a long error is cut off.
    if (lacksTable && allowed.only === undefined)
      error.message = error.message.replace("The tables", `${ACROSS} This one's tables`);
    throw error;
  });
  return { result, note: "" };
}

async function queryAcross(allowed: AllowedWorkbooks, sql: string, options: QueryOptions): Promise<NotedResult> {
  const { workbooks, isComplete, drafts = [] } = await allowed.list("");
  const open = (name: string): Promise<Workbook> => {
    allowed.tidy();
    return allowed.open(name);
  };
  const names = [...workbooks, ...drafts.filter(({ name }) => sql.includes(name))].map(({ name }) => name);
  const result = await queryWorkbooks({ names, open, mostSearched: MOST_SEARCHED }, sql, options);
  const partial = `Note: There are too many files to list, and a name with * stands only for some of the first ${names.length}.`;
  return { result, note: isComplete ? "" : partial };
}

function resultOutline(result: QueryResult): Outline {
  const count = counted(result.rows.length, "row");
  const heading = result.truncated ? `The result is cut after ${count}. Aggregate, or narrow the query.` : count;
  return [{ heading, lines: [] }, resultSection(result)];
}
