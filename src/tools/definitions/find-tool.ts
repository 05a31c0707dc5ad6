import { type FindOptions, find } from "../../api/find.js";
import { jsonLength } from "../../model/json-length.js";
import type { WorkbooksFindResult } from "../../query/find/find-in-workbooks.js";
import { findOutline, workbooksFindOutline } from "../../query/find/find-outline.js";
import type { FindResult, Hit } from "../../query/find/hit-list.js";
import { sheetNamed } from "../../select/choose-sheets.js";
import { type AllowedWorkbooks, chosenWorkbooks, isOneName } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, someWorkbooksParameter, type ToolDefinition } from "../definition.js";
import { choiceParameter, flagParameter, optional, textParameter } from "../parameters.js";
import { Sweep, type SweptWorkbook } from "../sweep.js";
import { sweepNotes } from "../sweep-notes.js";

/** Many pages already. Beyond these, a narrower call serves a model better. */
const MOST_HITS = 500;
/** Of many workbooks, each lists at least so many, and those with more are named. */
const LEAST_HITS_A_WORKBOOK = 5;

export function findTool(allowed: AllowedWorkbooks): ToolDefinition {
  /** Kept for the next page, or for the call that goes on where time ran out. */
  let last: { readonly key: string; readonly sweep: Sweep<FindResult> } | undefined;

  return defineTool({
    name: "find_cells",
    description:
      "Find cells by value, formula or style, or the value beside a label. To count or add up, use query_tables.",
    parameters: {
      workbook: someWorkbooksParameter(allowed),
      text: textParameter("Plain text, a number or 2024-03-31. A style: red, green fill, bold, strike"),
      by: optional(choiceParameter(["value", "formula", "label", "style"])),
      exact: optional(flagParameter("Match whole cells")),
      sheet: SHEET_PARAMETER,
    },
    async run({ workbook, text, by, exact, sheet }, { options }) {
      if (isOneName(allowed, workbook)) {
        const choices = { by, exact, sheets: sheet, maxResults: MOST_HITS };
        return findOutline(await find(await allowed.open(workbook), text, { ...options, ...choices }));
      }
      const listing = await chosenWorkbooks(allowed, workbook);
      const maxResults = Math.max(LEAST_HITS_A_WORKBOOK, Math.floor(MOST_HITS / listing.workbooks.length));
      const key = JSON.stringify([text, by, exact, sheet, maxResults]);
      if (last?.key !== key)
        last = { key, sweep: sweepFor(allowed, text, sheet, { ...options, by, exact, maxResults }) };
      const outcome = await last.sweep.over(listing.workbooks, options.signal);
      const result = joined(outcome.swept, text);
      const isShown = (name: string, shown: string | undefined): boolean =>
        result.hits.some((hit) => hit.workbook === name && hit.sheet === shown);
      return [sweepNotes(listing, outcome, isShown, options.onWarning), ...workbooksFindOutline(result)];
    },
  });
}

/** @param sheet A workbook that has no such sheet has no hits. */
function sweepFor(
  allowed: AllowedWorkbooks,
  text: string,
  sheet: string | undefined,
  choices: FindOptions,
): Sweep<FindResult> {
  return new Sweep<FindResult>(allowed, {
    async work(workbook, _, options) {
      if (sheet !== undefined && !sheetNamed(workbook.sheets, sheet)) return { hits: [], count: 0, truncated: false };
      return find(workbook, text, { ...choices, ...options, sheets: sheet });
    },
    lengthOf: (result) => jsonLength(result, Number.POSITIVE_INFINITY),
  });
}

/** Whole matches come first, as they do within a workbook. */
function joined(swept: readonly SweptWorkbook<FindResult>[], text: string): WorkbooksFindResult {
  const workbooks = swept.flatMap(({ name, result: { count } }) => (count > 0 ? { name, count } : []));
  const count = workbooks.reduce((sum, one) => sum + one.count, 0);
  const isWhole = (hit: Hit): boolean => (hit.label ?? hit).text.trim().toLowerCase() === text.trim().toLowerCase();
  const hits = swept
    .flatMap(({ name, result }) => result.hits.map((hit) => ({ ...hit, workbook: name })))
    .sort((one, other) => Number(isWhole(other)) - Number(isWhole(one)))
    .slice(0, MOST_HITS);
  return { hits, count, truncated: hits.length < count, workbooks, failures: [] };
}
