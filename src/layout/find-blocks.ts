import type { Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";
import { type Block, type LayoutOverrides, NO_PARENT, RowRole, type TableBlock } from "./blocks.js";

/** The tables, forms and loose text of a sheet without blank formulas, in reading order. */
export function findBlocks(sheet: SheetData, overrides: LayoutOverrides = {}): Block[] {
  const bounds = sheet.cells.bounds();
  if (!bounds) return [];
  if (overrides.isOneTable) return [readTable(sheet, bounds, [], overrides)];
  const blocks: Block[] = [];
  let titles: Rect[] = [];
  for (const area of bandsOf(sheet, bounds).flatMap((band) => splitAtGutters(sheet, band))) {
    const rows = rowsOf(sheet, area);
    const first = rows.findIndex((row) => cellsIn(sheet, area, row).length > 1);
    for (const row of first < 0 ? rows : rows.slice(0, first)) titles.push({ ...area, top: row, bottom: row });
    if (first < 0) continue;
    blocks.push(readTable(sheet, { ...area, top: rows[first], bottom: rows[rows.length - 1] }, titles, overrides));
    titles = [];
  }
  return [...blocks, ...titles.map((rect): Block => ({ kind: "text", rect, titles: [], notes: [] }))];
}

function bandsOf({ cells }: SheetData, bounds: Rect): Rect[] {
  const bands: Rect[] = [];
  let top = bounds.top;
  cells.rowNumbers.forEach((row, slot) => {
    if (cells.rowNumbers[slot + 1] === row + 1) return;
    bands.push({ ...bounds, top, bottom: row });
    top = cells.rowNumbers[slot + 1];
  });
  return bands;
}

function splitAtGutters(sheet: SheetData, band: Rect): Rect[] {
  const columns = columnsOf(sheet, band);
  const lefts = columns.filter((column, at) => columns[at - 1] !== column - 1);
  const rights = columns.filter((column, at) => columns[at + 1] !== column + 1);
  return lefts.map((left, at) => ({ ...band, left, right: rights[at] }));
}

function columnsOf(sheet: SheetData, rect: Rect): number[] {
  const columns = new Set<number>();
  sheet.cells.forEach(rect, (_cell, _row, column) => columns.add(column));
  return [...columns].sort((a, b) => a - b);
}

function rowsOf(sheet: SheetData, rect: Rect): number[] {
  const rows: number[] = [];
  sheet.cells.forEach(rect, (_, row) => rows.at(-1) === row || rows.push(row));
  return rows;
}

function cellsIn(sheet: SheetData, rect: Rect, row: number): number[] {
  const cells: number[] = [];
  sheet.cells.forEach({ ...rect, top: row, bottom: row }, (cell) => cells.push(cell));
  return cells;
}

function readTable(sheet: SheetData, rect: Rect, titles: Rect[], overrides: LayoutOverrides): TableBlock {
  const rows = rowsOf(sheet, rect);
  const isSpanned = (cell: number): boolean => sheet.mergeAt(rows[0], sheet.cells.columns[cell]) !== undefined;
  const headerRows = rows.slice(0, overrides.headerRowCount ?? (cellsIn(sheet, rect, rows[0]).some(isSpanned) ? 2 : 1));
  const columns = columnsOf(sheet, rect).map((column) => {
    const labels = headerRows.map((row) => {
      const merge = sheet.mergeAt(row, column);
      const own = sheet.cells.find(row, column);
      return own === NO_CELL && merge ? sheet.cells.find(merge.top, merge.left) : own;
    });
    return { column, path: [...new Set(labels)].filter((cell) => cell !== NO_CELL).map((cell) => sheet.text(cell)) };
  });
  const bodyRows = Int32Array.from(rows.slice(headerRows.length));
  const roles = new Uint8Array(bodyRows.length);
  const parents = new Int32Array(bodyRows.length);
  let section = NO_PARENT;
  bodyRows.forEach((row, at) => {
    const [first, ...rest] = cellsIn(sheet, rect, row);
    const isLabel = sheet.cells.columns[first] === rect.left && sheet.cells.kinds[first] === Kind.Text;
    const isSection = isLabel && rest.length === 0 && columns.length > 1;
    roles[at] = isSection ? RowRole.Section : RowRole.Data;
    parents[at] = isSection ? NO_PARENT : section;
    if (isSection) section = at;
  });
  const body = { rows: bodyRows, roles, parents };
  return { kind: "table", rect, titles, notes: [], headerRows, columns, labelColumnCount: 1, body };
}
