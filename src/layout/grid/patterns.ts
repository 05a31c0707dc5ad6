import { ContentType } from "./content-types.js";
import type { Line } from "./line.js";
import type { SheetGrid } from "./sheet-grid.js";

/** Longer text with a digit in it is a phrase, and no code. */
const LONGEST_CODE = 16;
const ADDRESS = /^(?:[^\s@]+@[^\s@]+\.\p{L}+|https?:\/\/\S+)$/u;

/** "A-17", or an e-mail or web address. */
export function isCode(text: string): boolean {
  return (text.length <= LONGEST_CODE && /^\S*\d\S*$/.test(text)) || isAddress(text);
}

function isAddress(text: string): boolean {
  return (text.includes("@") || text.startsWith("http")) && ADDRESS.test(text);
}

/** What a column's cells have in common if they are not words: "A-17" and "B-204" are both "a-9". Words give "". */
export function patternOf(grid: SheetGrid, cell: number): string {
  if (grid.type(cell) !== ContentType.Label) return grid.type(cell) === ContentType.Mark ? "" : "9";
  const text = grid.text(cell);
  if (!isCode(text)) return "";
  return isAddress(text) ? "@" : text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");
}

/** Whether a line opens with a code, a date or a number like the one above it: "A-20" under "A-17". */
export function hasNextKey({ grid, start, left }: Line, above: Line): boolean {
  if (left !== above.left || grid.type(start) !== grid.type(above.start)) return false;
  const pattern = patternOf(grid, start);
  return pattern !== "" && pattern === patternOf(grid, above.start);
}
