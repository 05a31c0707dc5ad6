import type { GoalSeekResult } from "../cross-sheet/goal-seek/verdict.js";
import type { CalculatedValues } from "../cross-sheet/what-if.js";
import { formatGeneral } from "../model/format/general.js";
import { oneLine } from "../render/clean-text.js";
import { linesFrom, type Outline } from "./outline.js";

/** A line for each cell: its reference, a tab and its value. */
export function calculationOutline(values: CalculatedValues): Outline {
  const lines = linesFrom(Object.keys(values), (reference) => {
    const value = values[reference];
    if (typeof value === "boolean") return `${reference}\t${value ? "TRUE" : "FALSE"}`;
    return `${reference}\t${typeof value === "number" ? formatGeneral(value) : oneLine(value ?? "")}`;
  });
  return [{ heading: "", lines }];
}

export function goalSeekOutline({ message }: GoalSeekResult): Outline {
  return [{ heading: "", lines: [message] }];
}
