import { onSheet } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import type { Warn } from "../model/warnings.js";
import type { RowIssue } from "./row-checker.js";

/** A row that the schema refused. */
export interface InvalidRow {
  readonly sheet: string;
  /** From 1. */
  readonly row: number;
  readonly issues: readonly RowIssue[];
  /** All its issues in one line, each with its cell. */
  readonly message: string;
}

/** "throw" stops the read, "skip" warns and goes on, and a function hears of the row and may throw itself. */
export type InvalidRowChoice = "throw" | "skip" | ((row: InvalidRow) => void);

const LONGEST_SHOWN_VALUE = 60;

export function reportInvalidRow(
  sheet: string,
  row: number,
  issues: readonly RowIssue[],
  choice: InvalidRowChoice,
  warn: Warn,
): void {
  const message = issues.map((issue) => describeIssue(sheet, issue)).join(" ");
  if (typeof choice === "function") choice({ sheet, row, issues, message });
  else if (choice === "skip") {
    warn({ code: "INVALID_ROW", sheet, range: issues[0]?.address, message: `${message} The row was left out.` });
  } else throw new SheetchunkError("INVALID_ROW", `${message} To read past such rows, set the option onInvalidRow.`);
}

/** `Orders!C7 (quantity) is "many": expected number.` */
function describeIssue(sheet: string, { address, field, value, message }: RowIssue): string {
  const shown = value === null ? "empty" : JSON.stringify(value ?? "");
  const holds = value === undefined ? "" : ` is ${shown.length > LONGEST_SHOWN_VALUE ? "a long text" : shown}`;
  const cell = onSheet(sheet, address) + (field === undefined ? "" : ` (${field})`);
  return `${cell}${holds}: ${message.endsWith(".") ? message : `${message}.`}`;
}
