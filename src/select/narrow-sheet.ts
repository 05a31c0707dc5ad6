import { contains, EVERYWHERE, intersection, type Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { CellWriter } from "../model/cell-writer.js";
import type { LineValues } from "../model/line-values.js";
import type { SheetData } from "../model/sheet-data.js";
import { SheetFacts } from "../model/sheet-facts.js";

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
  const { cells, facts } = sheet;
  const isKept = keepsCell(sheet, cutout);
  if (!isKept) return sheet;

  const writer = new CellWriter();
  cells.forEach(cutout.rect, (cell, row, column) => {
    if (isKept(row, column)) writer.copy(cells, cell, row);
  });

  // A merge shows its text in whatever part of it is left, so the text moves there.
  const merges: Rect[] = [];
  for (const merge of facts.merges) {
    const part = intersection(merge, cutout.rect);
    const top = part && firstShown(cutout.hiddenRows ? undefined : facts.hiddenRows, part.top, part.bottom);
    const left = part && firstShown(cutout.hiddenColumns ? undefined : facts.hiddenColumns, part.left, part.right);
    if (!part || !top || !left) continue;
    merges.push({ ...part, top, left });
    const origin = cells.find(merge.top, merge.left);
    if (origin === NO_CELL || cells.find(top, left) !== NO_CELL || cells.kinds[origin] === Kind.Uncalculated) continue;
    writer.add(top, left, cells.kinds[origin], cells.values[origin], cells.styles[origin]);
    if (cells.spellings?.[origin]) writer.setSpelling(cells.spellings[origin]);
  }

  const annotations = facts.annotations.filter(({ row, column }) => isKept(row, column));
  return sheet.with({ cells: writer.finish(), facts: Object.assign(new SheetFacts(), facts, { merges, annotations }) });
}

function firstShown(hidden: LineValues | undefined, from: number, to: number): number | undefined {
  let line = from;
  while (line <= to && hidden?.get(line)) line++;
  return line <= to ? line : undefined;
}
