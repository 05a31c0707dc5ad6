import type { Block, TableBlock } from "../../layout/blocks.js";
import { cellRect, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { RectIndex } from "../../model/rect-index.js";
import { firstAtLeast } from "../../model/search.js";
import type { SheetData } from "../../model/sheet-data.js";

/** A cell of text that may be part of a legend. */
export interface Label {
  readonly cell: number;
  /** Its merge, or just the cell. */
  readonly rect: Rect;
  readonly text: string;
  /** The table whose header or body it is in. */
  readonly table: TableBlock | undefined;
  /** The block that it is a title of. */
  readonly titleOf: Block | undefined;
}

/** A legend stands near the top or the bottom of what it explains, so a long block's middle is never looked at. */
const EDGE_ROWS = 40;
const MOST_LABELS = 20_000;
const LONGEST_LABEL = 400;

/** In reading order. */
export function possibleLabels(sheet: SheetData, blocks: readonly Block[]): Label[] {
  const { cells } = sheet;
  const tables = new RectIndex(
    blocks.filter((block) => block.kind === "table"),
    ({ rect }) => rect,
  );
  const labels: Label[] = [];
  const add = (cell: number, row: number, column: number, titleOf?: Block): void => {
    if (cells.kinds[cell] !== Kind.Text || labels.length === MOST_LABELS) return;
    const text = sheet.text(cell);
    if (text.length > LONGEST_LABEL) return;
    const rect = sheet.mergeAt(row, column) ?? cellRect(row, column);
    labels.push({ cell, rect, text: text.trim(), table: tables.at(row, column), titleOf });
  };
  for (const block of blocks) {
    for (const title of block.titles) cells.forEach(title, (cell, row, column) => add(cell, row, column, block));
    for (const part of [...block.notes, ...edgesOf(block.rect)]) cells.forEach(part, add);
  }
  return labels.sort((one, other) => one.cell - other.cell);
}

function edgesOf(rect: Rect): Rect[] {
  if (rect.bottom - rect.top < 2 * EDGE_ROWS) return [rect];
  return [
    { ...rect, bottom: rect.top + EDGE_ROWS },
    { ...rect, top: rect.bottom - EDGE_ROWS + 1 },
  ];
}

/** Whether a label in a table is all that its row has there, as when a legend follows the last record. */
export function isAloneInRow({ cells }: SheetData, { rect, table }: Label): boolean {
  const slot = cells.slotFrom(rect.top);
  if (!table || cells.rowNumbers[slot] !== rect.top) return true;
  return cells.cellFrom(slot, table.rect.right + 1) - cells.cellFrom(slot, table.rect.left) <= 1;
}

export function isInHeader({ rect, table }: Label): boolean {
  return table !== undefined && table.body.rows.length > 0 && firstAtLeast(table.body.rows, rect.top + 1) === 0;
}
