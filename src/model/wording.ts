import type { SheetInfo } from "./sheet-info.js";

const MOST_LISTED = 8;

/** "1 row", "12 rows" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : noun.endsWith("x") ? "es" : "s"}`;
}

/** "a, b, c and 4 more" */
export function listed(items: readonly (string | number)[], most = MOST_LISTED): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** "a, b, c, …" */
export function firstFew(items: readonly (string | number)[], most = MOST_LISTED): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ", …" : "");
}

/** "120 hits, of which the first 100 are listed" */
export function countedAndListed(count: number, noun: string, listedCount: number): string {
  return counted(count, noun) + (listedCount < count ? `, of which the first ${listedCount} are listed` : "");
}

/** `"Sales"` or `"Rates" (hidden)` */
export function sheetLabel({ name, state }: SheetInfo): string {
  return JSON.stringify(name) + (state === "visible" ? "" : " (hidden)");
}
