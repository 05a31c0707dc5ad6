import { atOnce } from "../model/pausable.js";
import type { TableBlock } from "./blocks.js";
import type { Finding } from "./captions.js";
import { isLabel } from "./grid/line.js";
import type { Patch } from "./grid/patch.js";
import { readsAsNote } from "./grid/remarks.js";
import { readTable } from "./table/read-table.js";

/** Beside other content, fewer short lines than this are a title or an address. */
const SHORTEST_LIST = 7;
const SAMPLE_SIZE = 20;

/** Reads the lists among some lone lines, and leaves the rest loose. */
export function findLists(patch: Patch, headerRowCount: number | undefined): Finding[] {
  if (patch.length < 2) return [patch];
  const gaps: number[] = [];
  for (let at = 1; at < patch.length; at++) if (patch.gapAbove(at) > 0) gaps.push(at);
  const isWholeSheet = patch.length === patch.grid.sheet.cells.count;
  if (isWholeSheet && gaps[0] !== 1 && isList(patch, true)) return [readList(patch, headerRowCount)];
  const isTitled = isWholeSheet && gaps.length === 1 && gaps[0] === 1;
  return patch
    .cutAbove(gaps)
    .map((band) => (isList(band, isTitled) && (isTitled || standsAlone(band)) ? readList(band, headerRowCount) : band));
}

/**
 * Lone cells under one another are a table of one column if they are values, or short labels under a heading.
 *
 *   Port
 *   Oban
 *   Mull
 *
 * @param isAlone The sheet has nothing else, so a plain heading over long texts is an export of one field.
 */
export function isList(band: Patch, isAlone: boolean): boolean {
  if (band.length < 2 || band.columns.length > 1) return false;
  const [first, ...items] = band.sample(SAMPLE_SIZE);
  if (band.grid.declaredAt(first.row, first.left)) return true;
  const labels = items.filter(isLabel);
  if (labels.length * 4 <= items.length && (items.length >= 3 || isAlone)) return true;
  if (!isLabel(first) || readsAsNote(first)) return false;
  if (isAlone && (first.emphasis === "" || band.length > SAMPLE_SIZE)) return true;
  return labels.filter(readsAsNote).length * 4 <= items.length && (isAlone || band.length >= SHORTEST_LIST);
}

/** Beside a table, or with no heading, a column of lone cells is more likely remarks or the results of some checks. */
function standsAlone(band: Patch): boolean {
  const first = band.line(0);
  if (band.grid.declaredAt(first.row, first.left)) return true;
  const hasNeighbours = band.sample(SAMPLE_SIZE).some(({ row, count }) => band.grid.cellsInRow(row) > count);
  return isLabel(first) && (first.emphasis !== "" || !hasNeighbours);
}

export function readList(band: Patch, headerRowCount = Number(isLabel(band.line(0)))): TableBlock {
  return atOnce(readTable(band, headerRowCount));
}
