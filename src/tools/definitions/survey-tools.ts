import { describe } from "../../api/describe.js";
import { diff } from "../../api/diff.js";
import { counted } from "../../model/wording.js";
import { descriptionOutline } from "../../query/describe/description-outline.js";
import { diffOutline } from "../../query/diff/diff-outline.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";
import { optional, textParameter } from "../parameters.js";

export function listTool(): ToolDefinition {
  return defineTool({
    name: "list_workbooks",
    description: "List the workbooks' names.",
    parameters: { filter: optional(textParameter("Part of a name")) },
    async run({ filter = "" }, { allowed }) {
      const { workbooks, isComplete, drafts = [] } = await allowed.list(filter);
      const more = isComplete ? "" : " so far. There are more folders: narrow the list with filter.";
      const lines = [...drafts, ...workbooks].map(({ name, facts }) => (facts ? `${name}\t${facts}` : name));
      return [{ heading: counted(lines.length, "workbook") + more, lines }];
    },
  });
}

export function describeTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "describe_workbook",
    description:
      "Start here for a workbook: its sheets, tables, forms and defined names, and each column's type, range and sum.",
    parameters: { workbook: workbookParameter(allowed, allowed.hint), sheet: SHEET_PARAMETER },
    async run({ workbook, sheet }, { options }) {
      return descriptionOutline(await describe(await allowed.open(workbook), { ...options, sheets: sheet }));
    },
  });
}

export function diffTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "diff_workbooks",
    description: "Compare two workbooks: what was added (+), removed (-) or changed (~).",
    parameters: { old: textParameter(), new: textParameter(), sheet: SHEET_PARAMETER },
    async run(input, { options }) {
      const [old, now] = [await allowed.open(input.old), await allowed.open(input.new)];
      return diffOutline(await diff(old, now, { ...options, sheets: input.sheet }));
    },
  });
}
