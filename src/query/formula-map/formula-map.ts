import type { CellContent } from "../cell-content.js";

export interface FormulaMap {
  readonly sheets: readonly SheetFormulas[];
}

/** Some cells of a sheet. */
export interface CellGroup {
  readonly ranges: readonly string[];
  readonly count: number;
}

/** Cells that hold copies of one formula. */
export interface FormulaPattern extends CellGroup {
  /** Without "=", as it reads in the first cell. */
  readonly formula: string;
  readonly isArray?: true;
  /** In the sheet's own words, where it has them: "Total = Quantity * Unit price". */
  readonly explanation?: string;
}

/** A typed value or another formula, in a table's column or row that otherwise has one pattern. */
export interface PatternBreak extends CellContent {
  readonly address: string;
  readonly along: "column" | "row";
  /** What the pattern's formula would be in this cell. */
  readonly expected: string;
}

export interface SheetFormulas {
  readonly sheet: string;
  readonly formulaCount: number;
  /** In reading order. */
  readonly patterns: readonly FormulaPattern[];
  readonly breaks: readonly PatternBreak[];
  /** By function: the formulas that a spreadsheet program calculates again at every change. */
  readonly volatile: readonly (CellGroup & { readonly function: string })[];
  /** By code, such as "#REF!". */
  readonly errors: readonly (CellGroup & { readonly error: string })[];
  /** By workbook: its path as the file has it, or else its number. None is ever opened. */
  readonly externalLinks: readonly (CellGroup & { readonly workbook: string })[];
}
