import { mapFormulas } from "../../api/map-formulas.js";
import { trace } from "../../api/trace.js";
import { formulaMapOutline } from "../../query/formula-map/formula-map-outline.js";
import { traceOutline } from "../../query/trace/trace-outline.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, SHEET_PARAMETER, type ToolDefinition, workbookParameter } from "../definition.js";
import { choiceParameter, countParameter, optional, textParameter } from "../parameters.js";

const DEEPEST_TRACE = 20;

export function traceTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "trace_cell",
    description: "Show how a cell is computed, or what depends on it.",
    parameters: {
      workbook: workbookParameter(allowed),
      cell: textParameter("Summary!C9, or a defined name"),
      direction: optional(choiceParameter(["precedents", "dependents"])),
      depth: optional(countParameter(DEEPEST_TRACE)),
    },
    async run({ workbook, cell, direction, depth }, { options }) {
      return traceOutline(await trace(await allowed.open(workbook), cell, { ...options, direction, depth }));
    },
  });
}

export function mapTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "map_formulas",
    description: "Audit formulas: each pattern once, cells that break it, errors and outside links.",
    parameters: { workbook: workbookParameter(allowed), sheet: SHEET_PARAMETER },
    async run({ workbook, sheet }, { options }) {
      return formulaMapOutline(await mapFormulas(await allowed.open(workbook), { ...options, sheets: sheet }));
    },
  });
}
