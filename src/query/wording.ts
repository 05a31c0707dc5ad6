import { quoteSheetName } from "../model/address.js";

const MOST_LISTED = 8;

/** "1 row", "12 rows" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : noun.endsWith("x") ? "es" : "s"}`;
}

/** "a, b, c and 4 more" */
export function listed(items: readonly (string | number)[], most = MOST_LISTED): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** "'Q1 sales'!B3" */
export function reference(sheet: string, cells: string): string {
  return `${quoteSheetName(sheet)}!${cells}`;
}
