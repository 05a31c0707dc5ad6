import { z } from "zod";
import { calculate } from "../../api/calculate.js";
import { mapFormulas } from "../../api/map-formulas.js";
import { trace } from "../../api/trace.js";
import type { CalculatedValues } from "../../cross-sheet/what-if.js";
import { SheetchunkError } from "../../model/errors.js";
import { formulaMapOutline } from "../../query/formula-map/formula-map-outline.js";
import type { Section } from "../../query/outline.js";
import { traceOutline } from "../../query/trace/trace-outline.js";
import { valueText } from "../../query/value-text.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";

const DEEPEST_TRACE = 20;
const WRITTEN_FIGURE = /^[-+]?\p{Sc}?[\d.][\d.,]* ?[%\p{Sc}]?$/u;

export function traceTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "trace_cell",
    description:
      "Show how a cell is computed, or what depends on it: a tree of cells and ranges across sheets, each with its label, value and formula.",
    parameters: {
      workbook: workbookParameter(allowed),
      cell: z.string().min(1).describe("Such as Summary!C9, or a defined name."),
      direction: z.enum(["precedents", "dependents"]).optional().describe("Default: precedents."),
      depth: z.int().min(1).max(DEEPEST_TRACE).optional().describe("How many formulas deep. Default: 3."),
    },
    async run({ workbook, cell, direction, depth }, { options }) {
      return traceOutline(await trace(await allowed.open(workbook), cell, { ...options, direction, depth }));
    },
  });
}

export function mapTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "map_formulas",
    description:
      "Survey or audit a workbook's logic: each formula once, with the cells that it fills and its meaning in the sheet's own words; cells that break their column's pattern; errors, volatile functions and links to other workbooks.",
    parameters: { workbook: workbookParameter(allowed), sheet: SHEET_PARAMETER },
    async run({ workbook, sheet }, { options }) {
      return formulaMapOutline(await mapFormulas(await allowed.open(workbook), { ...options, sheets: sheet }));
    },
  });
}

export function whatIfTool(allowed: AllowedWorkbooks): ToolDefinition {
  const input = z.object({
    cell: z.string().min(1).describe("Such as Inputs!B2, or a defined name."),
    value: z.union([z.number(), z.boolean(), z.string()]).describe("7.5% is 0.075; a date is 2025-03-01."),
  });
  return defineTool({
    name: "what_if",
    description:
      "Recalculate cells with new values in others, and show each before and after. The file is not changed, and nothing carries over to the next call.",
    parameters: {
      workbook: workbookParameter(allowed),
      set: z.array(input).min(1).describe("The cells to change."),
      get: z.array(z.string().min(1)).min(1).describe("The cells, ranges or defined names to recalculate."),
    },
    async run({ workbook, set: inputs, get }, { options }) {
      const opened = await allowed.open(workbook);
      const set = Object.fromEntries(inputs.map(({ cell, value }) => [cell, value]));
      const before = await calculate(opened, { ...options, get: [...Object.keys(set), ...get] });
      for (const { cell, value } of inputs) {
        // As text it would drop out of every SUM without a word.
        if (typeof value !== "string" || !WRITTEN_FIGURE.test(value) || typeof before[cell] === "string") continue;
        throw new SheetchunkError("INVALID_OPTION", `Send the value for ${cell} as a JSON number, such as 0.075.`);
      }
      const after = await calculate(opened, { ...options, set, get });
      return [comparison("changed", before, set), comparison("result", before, after)];
    },
  });
}

function comparison(title: string, before: CalculatedValues, after: CalculatedValues): Section {
  const line = (cell: string): string => [cell, before[cell] ?? "", after[cell] ?? ""].map(valueText).join("\t");
  return { heading: `${title}\tbefore\tafter`, lines: Object.keys(after).map(line) };
}
