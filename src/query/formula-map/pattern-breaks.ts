import { rectOf } from "../../formula/scope.js";
import { readSyntax } from "../../formula/syntax.js";
import type { TableBlock } from "../../layout/blocks.js";
import { formatAddress } from "../../model/address.js";
import type { Formula } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { Labels } from "../../render/explain/labels.js";
import { contentOf } from "../cell-content.js";
import type { PatternBreak } from "./formula-map.js";

/** A column has a pattern if at least this many of its records, and this share of them, hold it. */
const LEAST_COPIES = 3;
const LEAST_SHARE = 0.6;
/** A formula that reads only the one cell above it is no sum. */
const LEAST_SUMMED_ROWS = 2;

/**
 * The cells of a table's records that do not hold their column's formula.
 *
 *   Qty  Price  Total
 *     2      5  =A2*B2
 *     3      4  11        ← typed over
 *     1      9  =A4*B4
 */
export function patternBreaks(table: TableBlock, labels: Labels): PatternBreak[] {
  const { sheet } = labels;
  const rows = labels.dataRowsOf(table);
  const columns = new Set<number>();
  sheet.cells.forEach(table.rect, (cell, _, column) => {
    if (sheet.formula(cell)) columns.add(column);
  });
  return [...columns].flatMap((column) => {
    const filled = rows.filter((row) => sheet.cells.find(row, column) !== NO_CELL);
    const usual = usualFormula(sheet, filled, column);
    if (!usual) return [];
    return Array.from(filled).flatMap((row) => {
      const cell = sheet.cells.find(row, column);
      const formula = sheet.formula(cell);
      if (formula?.pattern === usual.pattern) return [];
      // The first row of a running balance has no row above it to add to, and a sum of the column is no record.
      const isOpening = row === filled[0] && readsOwnColumn(usual, filled[1], column);
      const isSum =
        row === filled[filled.length - 1] && formula && readsOwnColumn(formula, row, column, LEAST_SUMMED_ROWS);
      if (isOpening || isSum || (formula && followsItsRow(sheet, formula, row, column))) return [];
      return { address: formatAddress(row, column), ...contentOf(sheet, cell), expected: usual.textAt(row, column) };
    });
  });
}

function usualFormula(sheet: SheetData, rows: Int32Array, column: number): Formula | undefined {
  const counts = new Map<string, number>();
  for (const row of rows) {
    const formula = sheet.formula(sheet.cells.find(row, column));
    if (!formula) continue;
    const count = (counts.get(formula.pattern) ?? 0) + 1;
    if (count >= LEAST_COPIES && count >= rows.length * LEAST_SHARE) return formula;
    counts.set(formula.pattern, count);
  }
  return undefined;
}

function readsOwnColumn(formula: Formula, row: number, column: number, leastRows = 1): boolean {
  const { tokens, origin } = readSyntax(formula.textAt(row, column), { row, column });
  return tokens.some((token) => {
    const rect = token.kind === "range" && token.sheet === undefined && rectOf(token, origin, origin);
    return rect && rect.left === column && rect.bottom < row && rect.bottom - rect.top + 1 >= leastRows;
  });
}

/** In a statement, a row such as a margin has a formula of its own across the columns. */
function followsItsRow(sheet: SheetData, { pattern }: Formula, row: number, column: number): boolean {
  return [column - 1, column + 1].some((beside) => sheet.formula(sheet.cells.find(row, beside))?.pattern === pattern);
}
