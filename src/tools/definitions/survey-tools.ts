import { z } from "zod";
import { describe } from "../../api/describe.js";
import { diff } from "../../api/diff.js";
import { descriptionOutline } from "../../query/describe/description-outline.js";
import { diffOutline } from "../../query/diff/diff-outline.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";

export function listTool(): ToolDefinition {
  return defineTool({
    name: "list_workbooks",
    description: "List the spreadsheets that the other tools can read, by the names that they take.",
    parameters: { filter: z.string().optional().describe("Only names that contain this text.") },
    run: ({ filter = "" }, { allowed }) => allowed.list(filter),
  });
}

export function describeTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "describe_workbook",
    description:
      "Start here. Lists a workbook's sheets, tables, forms and defined names, and each table's columns with type, range, sum and commonest values over all rows. Tables and columns are spelt as query_tables takes them.",
    parameters: { workbook: workbookParameter(allowed), sheet: SHEET_PARAMETER },
    async run({ workbook, sheet }, { options }) {
      return descriptionOutline(await describe(await allowed.open(workbook), { ...options, sheets: sheet }));
    },
  });
}

export function diffTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "diff_workbooks",
    description:
      "Compare two versions of a workbook. Lists the sheets, columns and rows that were added (+), removed (-) or changed (~), with old and new values and formulas.",
    parameters: {
      old: z.string().min(1).describe(`The earlier workbook. ${allowed.hint}`),
      new: z.string().min(1).describe("The later workbook."),
      sheet: SHEET_PARAMETER,
    },
    async run(input, { options }) {
      const [old, now] = [await allowed.open(input.old), await allowed.open(input.new)];
      return diffOutline(await diff(old, now, { ...options, sheets: input.sheet }));
    },
  });
}
