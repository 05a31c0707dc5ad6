import { contains, EVERYWHERE, intersection, LAST_COLUMN, LAST_ROW, type Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { CellWriter } from "../model/cell-writer.js";
import type { SheetData } from "../model/sheet-data.js";

/** The part of a sheet that a call reads. */
export interface Cutout {
  readonly rect: Rect;
  readonly hiddenRows: boolean;
  readonly hiddenColumns: boolean;
}

/** Tells whether a place is in the cutout. Undefined if every place is. */
export function keepsCell(
  { facts }: SheetData,
  cutout: Cutout,
): ((row: number, column: number) => boolean) | undefined {
  const rowsOut = cutout.hiddenRows || facts.hiddenRows.isEmpty ? undefined : facts.hiddenRows;
  const columnsOut = cutout.hiddenColumns || facts.hiddenColumns.isEmpty ? undefined : facts.hiddenColumns;
  if (cutout.rect === EVERYWHERE && !rowsOut && !columnsOut) return undefined;
  return (row, column) => contains(cutout.rect, row, column) && !rowsOut?.get(row) && !columnsOut?.get(column);
}

/** The sheet with only the cells and annotations of the cutout. Addresses stay as they are. */
export function narrowSheet(sheet: SheetData, cutout: Cutout): SheetData {
  const { hiddenRows, hiddenColumns } = sheet.facts;
  const isKept = keepsCell(sheet, cutout);
  if (!isKept) return sheet;
  return keepOnly(sheet, {
    rect: cutout.rect,
    isKept,
    keepsRow: (row) => cutout.hiddenRows || !hiddenRows.get(row),
    keepsColumn: (column) => cutout.hiddenColumns || !hiddenColumns.get(column),
  });
}

/** The sheet without the cells and annotations of some ranges. Whole rows and columns go as hidden ones do. */
export function withoutIgnored(sheet: SheetData, ignored: readonly Rect[]): SheetData {
  if (ignored.length === 0) return sheet;
  const rows = ignored.filter(({ right }) => right === LAST_COLUMN);
  const columns = ignored.filter(({ bottom }) => bottom === LAST_ROW);
  return keepOnly(sheet, {
    rect: EVERYWHERE,
    isKept: (row, column) => !ignored.some((rect) => contains(rect, row, column)),
    keepsRow: (row) => !rows.some(({ top, bottom }) => row >= top && row <= bottom),
    keepsColumn: (column) => !columns.some(({ left, right }) => column >= left && column <= right),
  });
}

interface KeptPlaces {
  /** None is outside it. */
  readonly rect: Rect;
  isKept(row: number, column: number): boolean;
  /** False for a line that goes as a whole. */
  keepsRow(row: number): boolean;
  keepsColumn(column: number): boolean;
}

function keepOnly(sheet: SheetData, { rect, isKept, keepsRow, keepsColumn }: KeptPlaces): SheetData {
  const { cells, facts } = sheet;
  const writer = new CellWriter();
  cells.forEach(rect, (cell, row, column) => {
    if (isKept(row, column)) writer.copy(cells, cell, row);
  });

  // A merge shows its text in whatever part of it is left, so the text moves there.
  const merges: Rect[] = [];
  for (const merge of facts.merges) {
    const part = intersection(merge, rect);
    const top = part && firstKept(keepsRow, part.top, part.bottom);
    const left = part && firstKept(keepsColumn, part.left, part.right);
    if (!part || !top || !left || !isKept(top, left)) continue;
    merges.push({ ...part, top, left });
    const origin = cells.find(merge.top, merge.left);
    if (origin === NO_CELL || cells.find(top, left) !== NO_CELL || cells.kinds[origin] === Kind.Uncalculated) continue;
    writer.add(top, left, cells.kinds[origin], cells.values[origin], cells.styles[origin]);
    if (cells.spellings?.[origin]) writer.setSpelling(cells.spellings[origin]);
  }

  const annotations = facts.annotations.filter(({ row, column }) => isKept(row, column));
  return sheet.with({ cells: writer.finish(), facts: facts.with({ merges, annotations }) });
}

function firstKept(keeps: (line: number) => boolean, from: number, to: number): number | undefined {
  let line = from;
  while (line <= to && !keeps(line)) line++;
  return line <= to ? line : undefined;
}
