import type { LookOperation } from "./looks/look-operation.js";

/** Text stays text, even "=1+1". ISO 8601 text such as "2025-03-01" is a date, unless the cell holds text. Null empties the cell. */
export type EditValue = string | number | boolean | Date | null;

/** Sets values, and keeps the cells' styles. It takes `value` or `values`. */
export interface SetOperation {
  readonly op: "set";
  /** "Sheet!B2", "Sheet!B2:D9", a defined name or a table's name. */
  readonly range: string;
  /** For every cell of the range. */
  readonly value?: EditValue | undefined;
  /** Rows of values, which fill the range or start at its one cell. */
  readonly values?: readonly (readonly EditValue[])[] | undefined;
}

/** Takes values and formulas out, and keeps the cells' styles. */
export interface ClearOperation {
  readonly op: "clear";
  readonly range: string;
}

/** Sets a formula. In a range it is the first cell's, and is filled into the others as in Excel. */
export interface SetFormulaOperation {
  readonly op: "setFormula";
  readonly range: string;
  /** In English and A1 notation, with or without its "=". */
  readonly formula: string;
}

/** Replaces text in cells that hold text: in a range, a sheet, or by default the whole workbook. */
export interface ReplaceOperation {
  readonly op: "replace";
  readonly find: string;
  readonly with: string;
  readonly sheet?: string | undefined;
  readonly range?: string | undefined;
  /** Default: false. */
  readonly matchCase?: boolean | undefined;
  /** Only cells that hold nothing else. Default: false. */
  readonly wholeCell?: boolean | undefined;
}

/** One step of `editWorkbook`, as plain JSON. */
export type Operation = SetOperation | ClearOperation | SetFormulaOperation | ReplaceOperation | LookOperation;
