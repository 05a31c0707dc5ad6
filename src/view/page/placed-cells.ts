import { cellRect, contains, type Rect } from "../../model/address.js";
import type { Role, Tint, ViewCell, ViewSheet } from "../view-data.js";

export interface PlacedCell extends ViewCell {
  readonly role: Role | undefined;
  /** Its merge, or the empty cells to its right that its text runs over, or just itself. */
  readonly extent: Rect;
}

const RUNS_OVER: readonly (Role | undefined)[] = ["title", "note", "text", "section"];

export function placeCells({ cells, tints, columns }: ViewSheet): PlacedCell[] {
  let row = 0;
  let tintsOfRow: Tint[] = [];
  return cells.map((cell, at) => {
    if (cell.row !== row) {
      row = cell.row;
      tintsOfRow = tints.filter(({ rect }) => rect.top <= row && rect.bottom >= row);
    }
    const tint = tintsOfRow.findLast(({ rect }) => contains(rect, row, cell.column));
    const alone = cellRect(row, cell.column);
    if (cell.merge || !tint || !RUNS_OVER.includes(tint.role) || cell.align === "right") {
      return { ...cell, role: tint?.role, extent: cell.merge ?? alone };
    }
    const walls = [
      cells[at + 1]?.row === row ? cells[at + 1].column - 1 : Math.max(cell.column, columns[columns.length - 2]),
      ...(tint.role === "section" ? [tint.rect.right] : []),
      ...tintsOfRow.filter(({ rect }) => rect.left > cell.column).map(({ rect }) => rect.left - 1),
    ];
    return { ...cell, align: undefined, role: tint.role, extent: { ...alone, right: Math.min(...walls) } };
  });
}
