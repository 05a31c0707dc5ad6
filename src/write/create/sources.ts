import { invalidArgument, SheetchunkError } from "../../model/errors.js";
import { counted } from "../../model/wording.js";
import { isObject } from "../../options/check-options.js";
import { cannotWrite, checkSheetName, LONGEST_SHEET_NAME, NOT_IN_SHEET_NAMES } from "../excel-rules.js";
import { checkedSheet, isQueryResult, isTable, type SheetSource, type WriteContext } from "./input.js";
import { type MarkdownTable, markdownTables } from "./markdown.js";
import { typedMarkdownRows } from "./typed-rows.js";

/** Checks all that can be checked before a row is read. */
export function sheetSources(workbook: unknown, context: WriteContext): SheetSource[] {
  if (typeof workbook === "string") return withSheetNames(markdownSources(workbook, "", context));
  if (isTable(workbook)) return [sheetSource("Sheet1", workbook, context)];
  const sheets = workbook instanceof Map ? [...workbook] : isObject(workbook) ? Object.entries(workbook) : [];
  if (sheets.length === 0) {
    throw invalidArgument(
      "The workbook",
      "one or more sheets by name, as in { Stock: records }, or Markdown",
      workbook,
    );
  }
  const names = sheets.map(([name]) => String(name));
  for (const [at, name] of names.entries()) checkSheetName(name, names.slice(0, at));
  return sheets.map(([, content], at) => sheetSource(names[at], content, context));
}

export function sheetSource(name: string, content: unknown, context: WriteContext): SheetSource {
  const { rows, headers, columns } = checkedSheet(name, content);
  if (headers && (typeof rows === "string" || isQueryResult(rows))) {
    throw new SheetchunkError(
      "INVALID_OPTION",
      `The rows of ${name} bring their headers, so leave out ${name}.headers.`,
    );
  }
  if (typeof rows === "string") {
    const [first, ...others] = markdownSources(rows, name, context);
    if (others.length === 0) return { ...first, name, columns };
    const advice = "To get a sheet for each, pass the Markdown in place of the object of sheets.";
    throw cannotWrite(`The Markdown for the sheet ${name} has ${others.length + 1} tables. ${advice}`);
  }
  if (!isQueryResult(rows)) return { name, rows, headers, columns };
  if (rows.truncated) {
    const message = `The query for ${name} was cut off after ${counted(rows.rows.length, "row")}. Raise its maxRows or maxBytes.`;
    context.onWarning({ code: "ROWS_LEFT_OUT", message, sheet: name });
  }
  return { name, rows: rows.rows, headers: rows.columns, columns };
}

/** @param name For a table without a heading. The names are not yet fit for sheets. */
export function markdownSources(markdown: string, name: string, context: WriteContext): SheetSource[] {
  const sourceOf = ({ heading = name, rows }: MarkdownTable): SheetSource => ({
    name: heading,
    rows: typedMarkdownRows(heading, rows, context),
    mendsHeaders: true,
  });
  const tables = markdownTables(markdown);
  if (tables.length > 0) return tables.map(sourceOf);
  const message = "The Markdown has no table. A table is a row of headers with a line such as |---|---| under it.";
  throw new SheetchunkError("TABLE_NOT_FOUND", message);
}

/** Turns headings and the names of files into names that sheets can have. */
export function withSheetNames(sources: readonly SheetSource[]): SheetSource[] {
  const taken = new Set(["history"]);
  return sources.map((source, at) => {
    const words = source.name
      .split(NOT_IN_SHEET_NAMES)
      .join(" ")
      .replace(/\s+/g, " ")
      .replace(/^[ ']+/, "");
    const cut = (length: number): string => words.slice(0, length).replace(/[ '\p{Cs}]+$/u, "") || `Sheet${at + 1}`;
    let name = cut(LONGEST_SHEET_NAME);
    for (let number = 2; taken.has(name.toLowerCase()); number++) {
      name = `${cut(LONGEST_SHEET_NAME - ` ${number}`.length)} ${number}`;
    }
    taken.add(name.toLowerCase());
    return { ...source, name };
  });
}
