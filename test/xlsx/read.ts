import { type OpenOptions, openWorkbook, type Sheet, type Warning } from "../../src/index.js";

export async function readFirstSheet(bytes: Uint8Array, options: OpenOptions = {}) {
  const warnings: Warning[] = [];
  const workbook = await openWorkbook(bytes, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { workbook, sheet: await workbook.sheet(0), warnings };
}

/** One member of each filled cell, by address. */
export function cellsOf(sheet: Sheet, member: "value" | "text" | "formula" | "link" = "value") {
  const cells = [...sheet.rows()].flatMap((row) => row.cells);
  return Object.fromEntries(cells.flatMap((cell) => (member in cell ? [[cell.address, cell[member]]] : [])));
}
