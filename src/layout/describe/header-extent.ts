import type { SheetData } from "../../model/sheet-data.js";
import type { TableBlock } from "../blocks.js";

/** A merge that runs on for longer than this is no heading's height. */
const TALLEST_HEADING = 20;

/** The header's filled rows, and the empty ones that its merges cover. */
export function headerRowsOf(sheet: SheetData, { rect, headerRows, body }: TableBlock): number[] {
  const rows = new Set(headerRows);
  const last = (body.rows[0] ?? rect.bottom + 1) - 1;
  if (sheet.facts.merges.length === 0) return [...rows];
  for (const row of headerRows) {
    sheet.cells.forEach({ ...rect, top: row, bottom: row }, (_cell, _row, column) => {
      const bottom = Math.min(sheet.mergeAt(row, column)?.bottom ?? row, last, row + TALLEST_HEADING);
      for (let covered = row + 1; covered <= bottom; covered++) rows.add(covered);
    });
  }
  return [...rows].sort((a, b) => a - b);
}
