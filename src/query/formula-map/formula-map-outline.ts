import { counted, listed } from "../../model/wording.js";
import { contentText } from "../cell-content.js";
import type { Outline, Section } from "../outline.js";
import { shortened } from "../value-text.js";
import type { CellGroup, FormulaMap, FormulaPattern, SheetFormulas } from "./formula-map.js";

const LONGEST_FORMULA = 400;

/** For each sheet, what calls for a look, and then its patterns. */
export function formulaMapOutline({ sheets }: FormulaMap): Outline {
  return sheets.map(sheetSection);
}

function sheetSection(formulas: SheetFormulas): Section {
  const { sheet, formulaCount, patterns, breaks, volatile, errors, externalLinks } = formulas;
  const summary =
    formulaCount === 0
      ? "no formulas"
      : `${counted(formulaCount, "formula")} in ${counted(patterns.length, "pattern")}`;
  const lines = [
    ...errors.map((group) => `Error ${group.error}: ${where(group)}`),
    ...breaks.map(
      (cell) =>
        `Breaks its ${cell.along}'s pattern: ${cell.address} is ${cut(contentText(cell))}, not =${cut(cell.expected)}`,
    ),
    ...volatile.map((group) => `Volatile ${group.function}: ${where(group)}`),
    ...externalLinks.map((group) => `Link to ${group.workbook}: ${where(group)}`),
    ...patterns.map(patternLine),
  ];
  return { heading: `Sheet ${sheet}: ${summary}`, lines: lines.map((line) => `  ${line}`) };
}

function patternLine(pattern: FormulaPattern): string {
  const formula = pattern.isArray ? `{=${cut(pattern.formula)}}` : `=${cut(pattern.formula)}`;
  return `${where(pattern)}  ${formula}${pattern.explanation ? `  → ${cut(pattern.explanation)}` : ""}`;
}

function where({ ranges, count }: CellGroup): string {
  return listed(ranges) + (count > 1 ? ` (${count})` : "");
}

function cut(text: string): string {
  return shortened(text, LONGEST_FORMULA);
}
