import type { Block } from "./blocks.js";
import { readTable } from "./table/read-table.js";
import type { Area } from "./view/area.js";
import { CellType } from "./view/cell-types.js";
import { readsAsNote } from "./view/remarks.js";

/** Beside other content, fewer short lines than this are a title or an address. */
const SHORTEST_LIST = 7;
const SAMPLE_SIZE = 20;

/**
 * Lone cells under one another are a table of one column if they are values or short labels, or all that the sheet has.
 *
 *   Port
 *   Oban
 *   Mull
 */
export function readList(band: Area, isWholeSheet: boolean): Block | undefined {
  if (band.length < 2 || band.columns.length > 1) return undefined;
  const { view } = band;
  const [first, ...items] = band.sample(SAMPLE_SIZE);
  const isLabel = view.type(first.start) === CellType.Label;
  const values = items.filter(({ start }) => view.type(start) !== CellType.Label).length;
  const notes = items.filter((line) => view.type(line.start) === CellType.Label && readsAsNote(line)).length;
  const isValues = values * 2 > items.length && items.length >= 2;
  const isHeaded = isLabel && !readsAsNote(first);
  const isDeclared = view.declaredAt(first.row, first.left) !== undefined;
  const isItems = notes * 4 <= items.length && (band.length >= SHORTEST_LIST || isWholeSheet);
  const isExport = isWholeSheet && isHeaded && (first.emphasis === "" || band.length > SAMPLE_SIZE);
  return isDeclared || isValues || (isItems && isHeaded) || isExport ? readTable(band, isLabel ? 1 : 0) : undefined;
}
