import { SheetchunkError } from "../../model/errors.js";
import { notOneSelect } from "./statement.js";
import type { TableFinder } from "./table-finder.js";

/** The name in SQLite's complaint about a table that it lacks. */
export function missingTable(complaint: string): string | undefined {
  return /^no such table: (.*)$/s.exec(complaint)?.[1];
}

export function missingColumn(complaint: string): string | undefined {
  return /^no such column: (.*)$/s.exec(complaint)?.[1];
}

/** SQLite's complaint, with what there is to query instead. */
export async function queryError(complaint: string, finder: TableFinder): Promise<SheetchunkError> {
  if (complaint.includes("readonly database")) return notOneSelect("would write");
  if (/^out of memory|^string or blob too big/.test(complaint)) {
    const message = "The query needs too much memory. Check that each join has a condition, or select less.";
    return new SheetchunkError("LIMIT_EXCEEDED", message);
  }
  const missing = missingTable(complaint);
  const tables = await finder.choices(missing);
  const message = `The query failed: ${complaint}. ${hintFor(complaint)}${tables}`;
  return new SheetchunkError(missing === undefined ? "INVALID_QUERY" : "TABLE_NOT_FOUND", message);
}

function hintFor(complaint: string): string {
  const isMatterOfQuotes = /^no such column|syntax error$|^unrecognized token/.test(complaint);
  return isMatterOfQuotes ? "Write names as they are listed here, and text in single quotes. " : "";
}
