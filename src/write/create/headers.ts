import { formatAddress, onSheet, quoteSheetName } from "../../model/address.js";
import { showValue } from "../../model/show-value.js";
import { distinctNames } from "../../render/distinct-names.js";
import { cannotWrite, LONGEST_HEADER } from "../excel-rules.js";
import type { SheetSource, WriteContext } from "./input.js";

const lowerCase = (name: string): string => name.toLowerCase();

/** A survey's questions may be longer than a table's headers can be. Such a sheet gets a plain filter instead. */
export function canBeTable(columns: readonly { readonly header: string }[]): boolean {
  return columns.length > 0 && columns.every(({ header }) => header.length <= LONGEST_HEADER);
}

/** A table's headers must be filled, and differ in more than case. */
export function tableHeaders(given: readonly string[], source: SheetSource, context: WriteContext): string[] {
  const filled = given.map((header, at) => (header.trim() === "" ? `Column${at + 1}` : header));
  const headers = distinctNames(filled, lowerCase);
  const changed = headers.flatMap((header, at) => (header === given[at] ? [] : [at]));
  if (changed.length === 0) return headers;
  const [at] = changed;
  const fault = `The header in ${onSheet(source.name, formatAddress(1, at + 1))} ${filled[at] === given[at] ? `repeats ${showValue(given[at])}` : "is empty"}`;
  if (!source.mendsHeaders)
    throw cannotWrite(`${fault}. A table's headers must be filled, and differ in more than case.`);
  const others = changed.length > 1 ? `, and ${changed.length - 1} more were changed likewise` : "";
  const message = `${fault}, which a table does not allow. It was written as ${showValue(headers[at])}${others}.`;
  context.onWarning({ code: "RENAMED_COLUMN", message, sheet: source.name, range: formatAddress(1, at + 1) });
  return headers;
}

/** A table is named after its sheet, as one word that cannot be taken for a cell: "Q1 sales" → Q1_sales, "Q1" → _Q1 */
export function tableNames(sheets: readonly string[]): string[] {
  const words = sheets.map((sheet) => sheet.replace(/(?:[^\p{L}\p{Nd}_]|[\u{10000}-\u{10FFFF}])+/gu, "_"));
  const isName = (word: string): boolean => quoteSheetName(word) === word && !/^(?:true|false)$/i.test(word);
  return distinctNames(
    words.map((word) => (isName(word) ? word : `_${word}`)),
    lowerCase,
  );
}
