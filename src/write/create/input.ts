import { invalidArgument, invalidOption } from "../../model/errors.js";
import type { Warn } from "../../model/warnings.js";
import { checkAgainst, isObject, NAME, RULES, type Rule } from "../../options/check-options.js";
import type { OpenOptions } from "../../options/options.js";
import type { QueryResult } from "../../query/sql/result.js";
import { checkStyle, STYLE_RULES } from "../check-style.js";
import type { Style } from "../style.js";
import { WIDEST_COLUMN } from "../text-width.js";

/**
 * Records, or arrays of which the first has the headers. A value is a string, a number, a bigint, a boolean, a `Date`,
 * or null or undefined for an empty cell.
 */
export type RowsToWrite = Iterable<object> | AsyncIterable<object>;

/** Rows, the result of `query`, or Markdown with a table. */
export type TableToWrite = RowsToWrite | QueryResult | string;

export interface ColumnToWrite {
  /** A number format, such as "#,##0.00". With "@", text that looks like a date stays text. */
  readonly format?: string | undefined;
  /** Of the cells below the header. */
  readonly style?: Style | undefined;
  /** "=[@Qty]*[@Price]", or "=B2*C2" as it reads in the first row. It replaces the column's values, or adds a column. */
  readonly formula?: string | undefined;
  /** In characters. Default: fitted to the values. */
  readonly width?: number | undefined;
}

export interface SheetToWrite {
  readonly rows: TableToWrite;
  /** For arrays that have no row of headers. For records, these keys come first, whether or not a record has them. */
  readonly headers?: readonly string[] | undefined;
  /** By header. */
  readonly columns?: Readonly<Record<string, ColumnToWrite>> | undefined;
}

/** Sheets by name, Markdown with a table for each sheet, or the rows of a single sheet. */
export type WorkbookToWrite =
  | Readonly<Record<string, TableToWrite | SheetToWrite>>
  | ReadonlyMap<string, TableToWrite | SheetToWrite>
  | TableToWrite;

export interface WriteOptions extends Pick<OpenOptions, "signal" | "onWarning" | "decimalSeparator" | "dateOrder"> {
  /** Whose clock a `Date` is read on: "UTC", "local", or a name such as "Asia/Tokyo". Default: "UTC". */
  readonly timeZone?: string | undefined;
}

/** A call's options, with somewhere for warnings to go. */
export interface WriteContext extends WriteOptions {
  readonly onWarning: Warn;
}

/** A sheet in the one form that every kind of input is brought to. */
export interface SheetSource extends Omit<SheetToWrite, "rows"> {
  readonly name: string;
  readonly rows: RowsToWrite;
  /** Its author cannot be asked for other headers, so those that a table cannot have are mended. */
  readonly mendsHeaders?: boolean;
}

const { signal, onWarning, decimalSeparator, dateOrder } = RULES;
const TIME_ZONE: Rule = { expected: '"UTC", "local", or a name such as "Asia/Tokyo"', accepts: isTimeZone };
const SHEET_RULES: Readonly<Record<keyof SheetToWrite, Rule>> = {
  rows: { expected: "records, arrays, the result of query, or Markdown", accepts: isTable },
  headers: {
    expected: "a list of strings",
    accepts: (value) => Array.isArray(value) && value.every(RULES.name.accepts),
  },
  columns: { expected: 'an object such as { Price: { format: "0.00" } }', accepts: isObject },
};
const COLUMN_RULES: Readonly<Record<keyof ColumnToWrite, Rule>> = {
  format: STYLE_RULES.format,
  style: { expected: "an object such as { bold: true }", accepts: isObject },
  formula: NAME,
  width: {
    expected: `a number from 1 to ${WIDEST_COLUMN}`,
    accepts: (value) => typeof value === "number" && value >= 1 && value <= WIDEST_COLUMN,
  },
};

export function checkWriteOptions(options: unknown): void {
  checkAgainst({ signal, onWarning, decimalSeparator, dateOrder, timeZone: TIME_ZONE }, options, "");
}

export function checkedSheet(name: string, content: unknown): SheetToWrite {
  if (isTable(content)) return { rows: content };
  if (!isObject(content) || content.rows === undefined) {
    throw invalidArgument(`The sheet ${name}`, `${SHEET_RULES.rows.expected}, or { rows, columns }`, content);
  }
  checkAgainst(SHEET_RULES, content, `${name}.`);
  for (const [header, column] of Object.entries(content.columns ?? {})) {
    const path = `${name}.columns.${header}`;
    if (!isObject(column)) throw invalidOption(path, 'an object such as { format: "0.00" }', column);
    checkAgainst(COLUMN_RULES, column, `${path}.`);
    if (column.style) checkStyle(column.style, `${path}.style`);
  }
  return content as unknown as SheetToWrite;
}

export function isTable(value: unknown): value is TableToWrite {
  if (typeof value === "string" || isQueryResult(value)) return true;
  return !(value instanceof Map) && (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value));
}

export function isQueryResult(value: unknown): value is QueryResult {
  if (!isObject(value) || !Array.isArray(value.rows)) return false;
  return typeof value.truncated === "boolean" && Array.isArray(value.columns);
}

function isTimeZone(timeZone: unknown): boolean {
  try {
    return typeof timeZone === "string" && (timeZone === "local" || Boolean(Intl.DateTimeFormat("en", { timeZone })));
  } catch {
    return false;
  }
}
