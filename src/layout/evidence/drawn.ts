import { NO_CELL } from "../../model/cell-store.js";
import { Drawn, drawnBy } from "../../model/drawn-blanks.js";
import type { SheetData } from "../../model/sheet-data.js";

const BORDERS = Drawn.Ruled | Drawn.Boxed;

/** The bits of `Drawn` at a place, whether or not it has a value. */
export function drawnAt(sheet: SheetData, row: number, column: number): number {
  const cell = sheet.cells.find(row, column);
  return cell === NO_CELL ? sheet.facts.drawnBlanks.at(row, column) : drawnBy(sheet.style(cell));
}

export function hasBorder(drawn: number): boolean {
  return (drawn & BORDERS) !== 0;
}

export function hasFill(drawn: number): boolean {
  return (drawn & Drawn.Filled) !== 0;
}

export function isBox(drawn: number): boolean {
  return (drawn & Drawn.Boxed) !== 0;
}

/** What is drawn along a row: a bit for each of some columns. */
export interface DrawnRow {
  readonly width: number;
  readonly borders: number;
  readonly boxes: number;
  readonly fills: number;
}

export function drawnAlong(sheet: SheetData, row: number, columns: readonly number[]): DrawnRow {
  const along = { width: columns.length, borders: 0, boxes: 0, fills: 0 };
  for (let at = 0; at < columns.length; at++) {
    const drawn = drawnAt(sheet, row, columns[at]);
    if (hasBorder(drawn)) along.borders |= 1 << at;
    if (isBox(drawn)) along.boxes |= 1 << at;
    if (hasFill(drawn)) along.fills |= 1 << at;
  }
  return along;
}
