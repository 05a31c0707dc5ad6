/** A cell's place. Rows and columns count from 1. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, with all four edges included. */
export interface Rect {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** The size of Excel's grid, which is what a whole row or column in a reference means. */
export const GRID_ROWS = 1_048_576;
export const GRID_COLUMNS = 16_384;

/** How far a format's sheets go. A word that is spelt like a cell past the edge, as `RA1` is in xls, is a name. */
export interface GridSize {
  readonly rows: number;
  readonly columns: number;
}

export const FULL_GRID: GridSize = { rows: GRID_ROWS, columns: GRID_COLUMNS };
export const XLS_GRID: GridSize = { rows: 65_536, columns: 256 };

/** Text files may run past Excel's grid. These bounds are what the cell store's arrays can hold. */
export const LAST_ROW = 0x7fff_fff0;
export const LAST_COLUMN = 0xffff;
export const EVERYWHERE: Rect = { top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN };

const ALPHABET_SIZE = 26;
const LETTER_A = 65;

/** 1 → "A", 27 → "AA" */
export function columnLetters(column: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / ALPHABET_SIZE)) {
    letters = String.fromCharCode(LETTER_A + ((rest - 1) % ALPHABET_SIZE)) + letters;
  }
  return letters;
}

/** "A" → 1, "aa" → 27 */
export function columnNumber(letters: string): number {
  let column = 0;
  // The low five bits of an ASCII letter are its place in the alphabet, in either case.
  for (let at = 0; at < letters.length; at++) column = column * ALPHABET_SIZE + (letters.charCodeAt(at) & 0x1f);
  return column;
}

export function formatAddress(row: number, column: number): string {
  return columnLetters(column) + row;
}

/** "B3:D9", or "B3" for a single cell. */
export function formatRange({ top, left, bottom, right }: Rect): string {
  const first = formatAddress(top, left);
  return top === bottom && left === right ? first : `${first}:${formatAddress(bottom, right)}`;
}

/** Reads "B3" or "$b$3". */
export function parseAddress(address: string): Position | undefined {
  const match = /^\$?([A-Z]{1,4})\$?(\d{1,10})$/i.exec(address);
  if (!match) return undefined;
  const row = Number(match[2]);
  const column = columnNumber(match[1]);
  return row >= 1 && row <= LAST_ROW && column <= LAST_COLUMN ? { row, column } : undefined;
}

/** How files spell nearly every merge and link. */
const PLAIN_RANGE = /^([A-Z]{1,3})([1-9]\d{0,6})(?::([A-Z]{1,3})([1-9]\d{0,6}))?$/;

/** Reads "B3", "B3:D9", "B:D" or "3:9", with the corners in any order. */
export function parseRange(range: string): Rect | undefined {
  const [, left, top, right = left, bottom = top] = PLAIN_RANGE.exec(range) ?? [];
  if (left) return ordered(Number(top), columnNumber(left), Number(bottom), columnNumber(right));
  const corners = withBothCorners(range.trim()).split(":");
  if (corners.length > 2) return undefined;
  const from = parseAddress(corners[0]);
  const to = parseAddress(corners[corners.length - 1]);
  return from && to && ordered(from.row, from.column, to.row, to.column);
}

function ordered(row: number, column: number, otherRow: number, otherColumn: number): Rect {
  return union(cellRect(row, column), cellRect(otherRow, otherColumn));
}

function withBothCorners(range: string): string {
  const columns = /^(\$?[A-Z]{1,3}):(\$?[A-Z]{1,3})$/i.exec(range);
  if (columns) return `${columns[1]}1:${columns[2]}${LAST_ROW}`;
  const rows = /^(\$?\d+):(\$?\d+)$/.exec(range);
  return rows ? `A${rows[1]}:${columnLetters(LAST_COLUMN)}${rows[2]}` : range;
}

/** "'Q1 ''24'!A1:B2" → { sheet: "Q1 '24", rest: "A1:B2" }. Without a sheet, `rest` is the whole text. */
export function splitSheetName(reference: string): { sheet?: string; rest: string } {
  const match = /^(?:'((?:[^']|'')+)'|([^'!](?:[^!]*[^'!])?))!(.*)$/s.exec(reference);
  return match ? { sheet: match[1]?.replaceAll("''", "'") ?? match[2], rest: match[3] } : { rest: reference };
}

/** A sheet's name as a formula spells it: in quotes, unless it is one word that cannot be taken for a cell. */
export function quoteSheetName(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) && !/^(?:[A-Z]{1,3}\d+|R\d*C?\d*|C\d*)$/i.test(name);
  return isPlain ? name : `'${name.replaceAll("'", "''")}'`;
}

/** "'Q1 sales'!B3" */
export function onSheet(sheet: string, cells: string): string {
  return `${quoteSheetName(sheet)}!${cells}`;
}

export function cellRect(row: number, column: number): Rect {
  return { top: row, left: column, bottom: row, right: column };
}

export function contains(rect: Rect, row: number, column: number): boolean {
  return row >= rect.top && row <= rect.bottom && column >= rect.left && column <= rect.right;
}

/** The smallest rectangle that holds both. */
export function union(a: Rect, b: Rect): Rect {
  return {
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  };
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.top <= b.bottom && a.bottom >= b.top && a.left <= b.right && a.right >= b.left;
}

export function intersection(a: Rect, b: Rect): Rect | undefined {
  const top = Math.max(a.top, b.top);
  const left = Math.max(a.left, b.left);
  const bottom = Math.min(a.bottom, b.bottom);
  const right = Math.min(a.right, b.right);
  return top <= bottom && left <= right ? { top, left, bottom, right } : undefined;
}

export function isOneCell({ top, left, bottom, right }: Rect): boolean {
  return top === bottom && left === right;
}

export function firstCellOf({ top, left }: Rect): Position {
  return { row: top, column: left };
}

export function cellCountOf({ top, left, bottom, right }: Rect): number {
  return (bottom - top + 1) * (right - left + 1);
}

/** In rows or columns, whichever is more: 1 for rectangles that touch. */
export function gapBetween(a: Rect, b: Rect): number {
  return Math.max(a.top - b.bottom, b.top - a.bottom, a.left - b.right, b.left - a.right);
}

/** One number for a place, to key a map by. */
export function placeKey(row: number, column: number): number {
  return row * (LAST_COLUMN + 1) + column;
}

export function byReadingOrder(a: Position, b: Position): number {
  return a.row - b.row || a.column - b.column;
}
