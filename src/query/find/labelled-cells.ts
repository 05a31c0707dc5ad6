import type { TableBlock } from "../../layout/blocks.js";
import { cellRect, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { CellContext } from "../../render/cell-context.js";

/** How many empty cells may lie between a loose label and its value. */
const GAP_BESIDE = 3;
const GAP_BELOW = 1;
const LABEL_AND_VALUE = /[:：]\s+\S/;

/** The cells that a label stands for; the label itself if there are none, as in "Model: KX-40". */
export function labelledCells(context: CellContext, label: number, row: number, column: number): number[] {
  const { sheet } = context;
  const field = context.fieldLabelledAt(row, column);
  const table = context.tableAt(row, column);
  const extent = sheet.mergeAt(row, column) ?? cellRect(row, column);
  let cells: number[] = [];
  if (field) cells = cellsIn(sheet, field.value);
  else if (table) cells = inTable(sheet, table, extent);
  else if (sheet.cells.kinds[label] === Kind.Text && !LABEL_AND_VALUE.test(sheet.text(label))) {
    cells = nearest(sheet, extent);
  }
  return cells.length > 0 ? cells : [label];
}

/**
 * A row's label stands for the values of its row, and a header for the first row of values below it.
 *
 *   Account   2023   2024      "Cash" → 120, 140
 *   Cash       120    140      "2024" → 140
 */
function inTable(sheet: SheetData, { rect, body, columns, labelColumnCount }: TableBlock, label: Rect): number[] {
  if (body.rows.length === 0) return [];
  if (label.top < body.rows[0]) {
    for (const row of body.rows) {
      const cells = cellsIn(sheet, { ...label, top: row, bottom: row });
      if (cells.length > 0) return cells;
    }
    return [];
  }
  const beside = cellsIn(sheet, { ...label, left: label.right + 1, right: rect.right });
  const namesRow = label.left <= columns[labelColumnCount - 1].column;
  return namesRow ? beside : beside.slice(0, 1);
}

function nearest(sheet: SheetData, { top, left, bottom, right }: Rect): number[] {
  const [beside] = cellsIn(sheet, { top, bottom, left: right + 1, right: right + 1 + GAP_BESIDE });
  const [below] = cellsIn(sheet, { left, right, top: bottom + 1, bottom: bottom + 1 + GAP_BELOW });
  const cell = beside ?? below;
  return cell === undefined ? [] : [cell];
}

function cellsIn(sheet: SheetData, rect: Rect): number[] {
  const cells: number[] = [];
  sheet.cells.forEach(rect, (cell) => cells.push(cell));
  return cells;
}
