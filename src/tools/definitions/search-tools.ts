import { find } from "../../api/find.js";
import { query } from "../../api/query.js";
import { counted } from "../../model/wording.js";
import { findOutline } from "../../query/find/find-outline.js";
import { resultSection } from "../../query/sql/result-section.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";
import { choiceParameter, flagParameter, optional, textParameter } from "../parameters.js";

/** Many pages already. Beyond these, a narrower call serves a model better. */
const MOST_HITS = 500;
const MOST_ROWS = 2000;

export function findTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "find_cells",
    description:
      "Find cells by value, formula or style, or the value beside a label. To count or add up, use query_tables.",
    parameters: {
      workbook: workbookParameter(allowed),
      text: textParameter("Plain text, a number or 2024-03-31. A style: red, green fill, bold, strike"),
      by: optional(choiceParameter(["value", "formula", "label", "style"])),
      exact: optional(flagParameter("Match whole cells")),
      sheet: SHEET_PARAMETER,
    },
    async run({ workbook, text, by, exact, sheet }, { options }) {
      const choices = { by, exact, sheets: sheet, maxResults: MOST_HITS };
      return findOutline(await find(await allowed.open(workbook), text, { ...options, ...choices }));
    },
  });
}

export function queryTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "query_tables",
    description:
      "Run one SQLite SELECT over all rows: use it for every sum, count, ranking, filter or join. describe_workbook lists tables and columns. Values are raw (7.5% is 0.075), dates and times ISO text (hours(x) gives a number), booleans 1 and 0. Total rows are left out. Select _row to cite rows. Multiply by 1.0 before dividing. Heed notes above the result.",
    parameters: { workbook: workbookParameter(allowed, allowed.hint), sql: textParameter() },
    async run({ workbook, sql }, { options }) {
      const result = await query(await allowed.open(workbook), sql, { ...options, maxRows: MOST_ROWS });
      const count = counted(result.rows.length, "row");
      const heading = result.truncated ? `The result is cut after ${count}. Aggregate, or narrow the query.` : count;
      return [{ heading, lines: [] }, resultSection(result)];
    },
  });
}
