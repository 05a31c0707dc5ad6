import { NO_CELL } from "../../model/cell-store.js";
import type { ColumnTypes } from "./column-types.js";
import { ContentType } from "./content-types.js";
import { remarksOf } from "./headings.js";
import type { Line } from "./line.js";
import { opensWithMark, startsSmall } from "./remarks.js";
import type { SheetGrid } from "./sheet-grid.js";

/** Longer text with a digit in it is a phrase, and no code. */
const LONGEST_CODE = 16;
const ADDRESS = /^(?:[^\s@]+@[^\s@]+\.\p{L}+|https?:\/\/\S+)$/u;

/** An e-mail or web address, which is a value wherever it stands. */
export function isAddress(text: string): boolean {
  return ADDRESS.test(text);
}

/** What a column's cells have in common if they are not words: "A-17" and "B-204" are both "a-9". Words give "". */
export function patternOf(grid: SheetGrid, cell: number): string {
  if (grid.type(cell) !== ContentType.Label) return grid.type(cell) === ContentType.Mark ? "" : "9";
  const text = grid.text(cell);
  if (isAddress(text)) return "@";
  if (text.length > LONGEST_CODE || !/^\S*\d\S*$/.test(text)) return "";
  return text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");
}

/**
 * Whether a line opens with a code, a date or a number like the one above it, and so is one more record.
 *
 *   A-17   18     Cellar
 *   A-20   none            ← a record
 */
export function hasNextKey(line: Line, above: Line): boolean {
  const { grid, start, firstText } = line;
  if (line.left !== above.left || grid.type(start) !== grid.type(above.start) || line.emphasis !== above.emphasis)
    return false;
  const pattern = patternOf(grid, start);
  if (pattern === "" || pattern !== patternOf(grid, above.start) || opensWithMark(firstText)) return false;
  return Math.abs(firstText.length - above.firstText.length) <= 1;
}

/**
 * Words where the others have figures look like headings. The line is a record all the same if as many of its cells
 * are at home in their columns: they recur there, follow its pattern, or are in small letters under a capital heading.
 *
 *   Code    Item    Count   Store
 *   A-17    Hinge   18      Cellar
 *   B-204   Paint   lots    Cellar   ← a record
 */
export function isLikeRecords(line: Line, header: Line, records: readonly Line[], types: ColumnTypes): boolean {
  const { grid } = line;
  const remarks = new Set(records.flatMap((record) => [...remarksOf(record, types)].map((text) => text.toLowerCase())));
  let [atHome, strange] = [0, 0];
  for (const cell of line.cells) {
    if (grid.type(cell) !== ContentType.Label) continue;
    const column = grid.columns[cell];
    const heading = header.cellAt(column);
    if (heading !== NO_CELL && grid.isSameText(cell, heading)) return false;
    const others = records.map((record) => record.cellAt(column)).filter((other) => other !== NO_CELL);
    const pattern = patternOf(grid, cell);
    const isAlike = (other: number): boolean =>
      grid.isSameText(cell, other) || (pattern !== "" && pattern === patternOf(grid, other));
    if (others.some(isAlike)) atHome++;
    else if ((types.get(column) ?? ContentType.Label) === ContentType.Label) continue;
    else if (remarks.has(grid.text(cell).toLowerCase())) atHome++;
    else if (heading !== NO_CELL && isSmallUnderCapital(grid, cell, heading) && startsLike(line, records)) atHome++;
    else strange++;
  }
  return atHome > 0 && atHome >= strange;
}

function isSmallUnderCapital(grid: SheetGrid, cell: number, heading: number): boolean {
  return startsSmall(grid.text(cell)) && /^\p{Lu}/u.test(grid.text(heading));
}

/** The rest of a wrapped heading is in small letters throughout, and a record's label is not. */
function startsLike({ grid, start, left, firstText }: Line, records: readonly Line[]): boolean {
  const isAlike = (other: Line): boolean => other.left === left && grid.type(other.start) === grid.type(start);
  return !startsSmall(firstText) && records.some(isAlike);
}
