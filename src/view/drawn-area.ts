import { columnLetters, EVERYWHERE, type Position, type Rect } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";

/** With the cap on cells, these keep a sheet's share of the page to a few megabytes. */
const MOST_ROWS = 2000;
const MOST_COLUMNS = 300;
/** A longer run of empty rows or columns is drawn as its first. */
const LONGEST_GAP = 4;

/** The part of a sheet that the page draws: from A1, as far as the caps allow. */
export interface DrawnArea {
  readonly rect: Rect;
  readonly rows: number[];
  readonly columns: number[];
  readonly omissions: string[];
}

export function drawnArea(sheet: SheetData, mostCells: number): DrawnArea {
  const { cells, facts } = sheet;
  const filledColumns = withAnchors(new Set(cells.columns), facts.annotations, "column");
  const right = filledColumns.length > MOST_COLUMNS ? filledColumns[MOST_COLUMNS - 1] : EVERYWHERE.right;
  const filledRows = withAnchors(cells.rowNumbers, facts.annotations, "row");
  const bottom = Math.min(filledRows[MOST_ROWS - 1] ?? EVERYWHERE.bottom, lastAffordableRow(sheet, right, mostCells));
  const rect = { top: 1, left: 1, bottom, right };

  const rows = filledRows.filter((row) => row <= bottom);
  const columns = filledColumns.filter((column) => column <= right);
  const omissions = [
    ...omitted("Row", filledRows.slice(rows.length), (row) => row.toLocaleString("en")),
    ...omitted("Column", filledColumns.slice(columns.length), columnLetters),
  ];
  return { rect, rows: withGaps(rows, bottom), columns: withGaps(columns, right), omissions };
}

function withAnchors(filled: Iterable<number>, anchors: readonly Position[], line: keyof Position): number[] {
  return [...new Set([...filled, ...anchors.map((anchor) => anchor[line])])].sort((a, b) => a - b);
}

function lastAffordableRow({ cells }: SheetData, right: number, mostCells: number): number {
  let count = 0;
  for (let slot = 0; slot < cells.rowCount; slot++) {
    count += cells.cellFrom(slot, right + 1) - cells.rowStarts[slot];
    if (count >= mostCells) return cells.rowNumbers[slot];
  }
  return EVERYWHERE.bottom;
}

/** The filled lines, the short gaps between them, and one line of margin unless the sheet is cut there. */
function withGaps(filled: readonly number[], last: number): number[] {
  const lines: number[] = [];
  let previous = 0;
  for (const line of filled) {
    const gapEnd = line - previous - 1 > LONGEST_GAP ? previous + 1 : line - 1;
    for (let empty = previous + 1; empty <= gapEnd; empty++) lines.push(empty);
    lines.push(line);
    previous = line;
  }
  return previous < last ? [...lines, previous + 1] : lines;
}

function omitted(noun: string, lines: readonly number[], nameOf: (line: number) => string): string[] {
  if (lines.length === 0) return [];
  if (lines.length === 1) return [`${noun} ${nameOf(lines[0])} is not drawn.`];
  return [`${noun}s ${nameOf(lines[0])} to ${nameOf(lines[lines.length - 1])} are not drawn.`];
}
