import { z } from "zod";
import { describe } from "../../query/describe/describe.js";
import { descriptionOutline } from "../../query/describe/description-outline.js";
import { diff } from "../../query/diff/diff.js";
import { diffOutline } from "../../query/diff/diff-outline.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";
import type { Shelf } from "../shelf.js";

export function listTool(): ToolDefinition {
  return defineTool({
    name: "list_workbooks",
    description: "List the spreadsheets that the other tools can read, by the names that they take.",
    parameters: { filter: z.string().optional().describe("Only names that contain this text.") },
    run: ({ filter = "" }, { shelf }) => shelf.list(filter),
  });
}

export function describeTool(shelf: Shelf): ToolDefinition {
  return defineTool({
    name: "describe_workbook",
    description:
      "Start here. Lists a workbook's sheets, tables, forms and defined names, and each table's columns with type, range, sum and commonest values over all rows. Tables and columns are spelt as query_tables takes them.",
    parameters: { workbook: workbookParameter(shelf), sheet: SHEET_PARAMETER },
    async run({ workbook, sheet }, { options }) {
      return descriptionOutline(await describe(await shelf.open(workbook), { ...options, sheets: sheet }));
    },
  });
}

export function diffTool(shelf: Shelf): ToolDefinition {
  return defineTool({
    name: "diff_workbooks",
    description:
      "Compare two versions of a workbook. Lists the sheets, columns and rows that were added (+), removed (-) or changed (~), with old and new values and formulas.",
    parameters: {
      old: z.string().min(1).describe(`The earlier workbook. ${shelf.hint}`),
      new: z.string().min(1).describe("The later workbook."),
      sheet: SHEET_PARAMETER,
    },
    async run(input, { options }) {
      const [old, now] = [await shelf.open(input.old), await shelf.open(input.new)];
      return diffOutline(await diff(old, now, { ...options, sheets: input.sheet }));
    },
  });
}
