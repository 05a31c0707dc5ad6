import type { TableBlock } from "../layout/blocks.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";

/** Merged text longer than this is prose rather than a label, and is said once. */
export const LONGEST_REPEATED_TEXT = 256;

/** A table's body as rows of cells, one for each of its columns. */
export class TableGrid {
  /** By sheet column, from the table's left edge: the index into the table's columns. */
  private readonly indexes: Int32Array;
  private readonly bodyTop: number;

  /** @param hasTallMerges Whether the sheet has any merge of several rows. Asked once a sheet, not once a table. */
  constructor(
    private readonly sheet: SheetData,
    private readonly block: TableBlock,
    private readonly hasTallMerges: boolean,
  ) {
    this.indexes = new Int32Array(block.rect.right - block.rect.left + 1);
    block.columns.forEach(({ column }, at) => {
      this.indexes[column - block.rect.left] = at;
    });
    this.bodyTop = block.body.rows[0];
  }

  /** Fills `into` with a row's cells, `NO_CELL` where it is empty. A cell merged down a column is in each of its rows. */
  read(entry: number, into: Int32Array): void {
    const { cells } = this.sheet;
    const { rect, columns, body } = this.block;
    const row = body.rows[entry];
    const slot = cells.slotFrom(row);
    const end = cells.rowStarts[slot + 1];
    into.fill(NO_CELL);
    for (let cell = cells.cellFrom(slot, rect.left); cell < end && cells.columns[cell] <= rect.right; cell++) {
      into[this.indexes[cells.columns[cell] - rect.left]] = cell;
    }
    if (!this.hasTallMerges) return;
    for (let at = 0; at < into.length; at++) {
      if (into[at] === NO_CELL) into[at] = this.mergedFromAbove(row, columns[at].column);
    }
  }

  private mergedFromAbove(row: number, column: number): number {
    const { sheet } = this;
    const merge = sheet.mergeAt(row, column);
    if (!merge || merge.left !== column || merge.top < this.bodyTop) return NO_CELL;
    const cell = sheet.cells.find(merge.top, column);
    const isProse = sheet.cells.kinds[cell] === Kind.Text && sheet.text(cell).length > LONGEST_REPEATED_TEXT;
    return isProse ? NO_CELL : cell;
  }
}

export function hasTallMerges(sheet: SheetData): boolean {
  return sheet.facts.merges.some(({ top, bottom }) => bottom > top);
}
