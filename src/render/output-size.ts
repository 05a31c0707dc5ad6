import type { Block } from "../layout/blocks.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";
import { LONGEST_REPEATED_TEXT } from "./table-grid.js";

/**
 * About how long a sheet's text is at the least, found without making it. A tiny file can ask for gigabytes:
 * by one long string in a million cells, a label merged down a million rows, or a wide table that is nearly empty.
 */
export function leastOutputLength(sheet: SheetData, blocks: readonly Block[]): number {
  const { cells } = sheet;
  const lengthOf = (cell: number): number =>
    cells.kinds[cell] === Kind.Text ? sheet.string(cells.values[cell]).length : 1;
  let length = 0;
  for (let cell = 0; cell < cells.count; cell++)
    length += cells.kinds[cell] === Kind.Text ? sheet.leastLength(cells.values[cell]) : 1;
  for (const { top, left, bottom } of sheet.facts.merges) {
    const cell = bottom > top ? cells.find(top, left) : NO_CELL;
    if (cell === NO_CELL || lengthOf(cell) > LONGEST_REPEATED_TEXT) continue;
    length += lengthOf(cell) * (cells.slotFrom(bottom + 1) - cells.slotFrom(top + 1));
  }
  for (const block of blocks) {
    if (block.kind === "table") length += block.body.rows.length * (block.columns.length - 1);
  }
  return length;
}
