import type { Rect } from "../../model/address.js";

/** From rows and columns as the files count them, from 0, and in either order. */
export function rectOf(firstRow: number, lastRow: number, firstColumn: number, lastColumn: number): Rect {
  return {
    top: Math.min(firstRow, lastRow) + 1,
    left: Math.min(firstColumn, lastColumn) + 1,
    bottom: Math.max(firstRow, lastRow) + 1,
    right: Math.max(firstColumn, lastColumn) + 1,
  };
}
