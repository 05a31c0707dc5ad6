import { calculate } from "../../api/calculate.js";
import { goalSeek } from "../../api/goal-seek.js";
import type { CalculatedValues } from "../../cross-sheet/what-if.js";
import type { CellValue } from "../../model/cell.js";
import { SheetchunkError } from "../../model/errors.js";
import { goalSeekOutline } from "../../query/calculation-outline.js";
import type { Section } from "../../query/outline.js";
import { valueText } from "../../query/value-text.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, type ToolDefinition, workbookParameter } from "../definition.js";
import { checked, listParameter, numberParameter, objectParameter, optional, textParameter } from "../parameters.js";

const PLAIN_NUMBER = /^[-+]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d{1,2})?$/i;
export const WRITTEN_FIGURE = /^[-+]?\p{Sc}?[\d.][\d.,]* ?[%\p{Sc}]?$/u;

/** Gemini takes no union of types, so a model is asked for text. JSON's numbers and booleans are taken too. */
const VALUE_PARAMETER = checked<CellValue>(
  { type: "string", description: "0.075 for 7.5%, 2025-03-01, TRUE or text" },
  "a number, a date, true, false or text",
  (value) => typeof value === "string" || typeof value === "boolean" || Number.isFinite(value),
);

const SET_PARAMETER = listParameter(objectParameter({ cell: textParameter(), value: VALUE_PARAMETER }));

export function whatIfTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "what_if",
    description:
      "Set cells (Inputs!B2, or a defined name) and get others recalculated. Nothing is saved or carries over.",
    parameters: {
      workbook: workbookParameter(allowed),
      set: SET_PARAMETER,
      get: listParameter(textParameter()),
    },
    async run({ workbook, set: inputs, get }, { options }) {
      const opened = await allowed.open(workbook);
      const before = await calculate(opened, { ...options, get: [...inputs.map(({ cell }) => cell), ...get] });
      const set = typedInputs(inputs, before);
      const after = await calculate(opened, { ...options, set, get });
      return [comparison("changed", before, set), comparison("result", before, after)];
    },
  });
}

export function goalSeekTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "goal_seek",
    description: "Find the value of the input cell change at which the formula cell get reaches target.",
    parameters: {
      workbook: workbookParameter(allowed),
      get: textParameter(),
      target: numberParameter(),
      change: textParameter(),
      min: optional(numberParameter()),
      max: optional(numberParameter()),
      set: optional(SET_PARAMETER),
    },
    async run({ workbook, set: inputs = [], ...goal }, { options }) {
      const opened = await allowed.open(workbook);
      const get = inputs.map(({ cell }) => cell);
      const set = get.length > 0 ? typedInputs(inputs, await calculate(opened, { ...options, get })) : {};
      return goalSeekOutline(await goalSeek(opened, { ...options, ...goal, set }));
    },
  });
}

function typedInputs(
  inputs: readonly { cell: string; value: CellValue }[],
  before: CalculatedValues,
): CalculatedValues {
  return Object.fromEntries(inputs.map(({ cell, value }) => [cell, typed(value, cell, before[cell])]));
}

/** What text means in a cell that now holds `held`. Digits stay text in the place of a code such as "0450". */
function typed(value: CellValue, cell: string, held: CellValue | null): CellValue {
  if (typeof value !== "string") return value;
  const holdsText = typeof held === "string";
  if (holdsText && WRITTEN_FIGURE.test(held)) return value;
  const trimmed = value.trim();
  if (PLAIN_NUMBER.test(trimmed)) return Number(trimmed);
  if (holdsText) return value;
  if (/^(?:true|false)$/i.test(trimmed)) return trimmed.toLowerCase() === "true";
  if (!WRITTEN_FIGURE.test(trimmed)) return value;
  // As text it would drop out of every SUM without a word.
  throw new SheetchunkError("INVALID_OPTION", `Send the value for ${cell} as a plain number, such as 0.075 or 1200.`);
}

function comparison(title: string, before: CalculatedValues, after: CalculatedValues): Section {
  const line = (cell: string): string => [cell, before[cell] ?? "", after[cell] ?? ""].map(valueText).join("\t");
  return { heading: `${title}\tbefore\tafter`, lines: Object.keys(after).map(line) };
}
