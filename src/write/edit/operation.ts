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

/** Adds records to a table, above its totals. They take the styles and formulas of the row above. */
export interface AppendOperation {
  readonly op: "append";
  /** Its name, title or sheet, or a cell in it. Default: the only table. */
  readonly table?: string | undefined;
  /** Values by header. */
  readonly records: readonly Readonly<Record<string, EditValue | undefined>>[];
}

/** Fills in the cell that belongs to a label, in a form or a questionnaire. */
export interface SetFieldOperation {
  readonly op: "setField";
  /** The text of the label's cell, in any case, and with or without its colon. */
  readonly label: string;
  readonly value: EditValue;
  /** The header above the answer, where the label's row has several fields. */
  readonly column?: string | undefined;
  /** Default: all visible sheets. */
  readonly sheet?: string | undefined;
}

/** Inserts or deletes whole rows or columns. New ones take the place of the range, which moves on. */
export interface LinesOperation {
  readonly op: "insertRows" | "deleteRows" | "insertColumns" | "deleteColumns";
  /** "Sheet!5:7" or "Sheet!C:C". */
  readonly range: string;
}

export interface AddSheetOperation {
  readonly op: "addSheet";
  readonly name: string;
  /** The sheet to put it before. Default: it goes last. */
  readonly before?: string | undefined;
}

export interface RenameSheetOperation {
  readonly op: "renameSheet";
  readonly sheet: string;
  readonly name: string;
}

export interface CopySheetOperation {
  readonly op: "copySheet";
  readonly sheet: string;
  readonly name: string;
  /** The sheet to put the copy before. Default: it goes last. */
  readonly before?: string | undefined;
}

export interface DeleteSheetOperation {
  readonly op: "deleteSheet";
  readonly sheet: string;
}

/** One step of `editWorkbook`, as plain JSON. */
export type Operation =
  | SetOperation
  | ClearOperation
  | SetFormulaOperation
  | ReplaceOperation
  | AppendOperation
  | SetFieldOperation
  | LinesOperation
  | AddSheetOperation
  | RenameSheetOperation
  | CopySheetOperation
  | DeleteSheetOperation
  | LookOperation;
