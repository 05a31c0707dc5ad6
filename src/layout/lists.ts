import { atOnce } from "../model/pausable.js";
import type { TableBlock } from "./blocks.js";
import { type Finding, isLoose } from "./captions.js";
import { isLabel } from "./grid/line.js";
import type { Patch } from "./grid/patch.js";
import { readsAsNote } from "./grid/remarks.js";
import { readTable } from "./table/read-table.js";

/** Beside other content, fewer short lines than this are a title or an address. */
const SHORTEST_LIST = 7;
/** A second column that is fuller than this is no margin. */
const LINES_A_REMARK = 4;
const SAMPLE_SIZE = 20;

/** Reads the lists among some lone lines, and leaves the rest loose. */
export function findLists(patch: Patch, headerRowCount: number | undefined): Finding[] {
  if (patch.length < 2) return [patch];
  const isWholeSheet = patch.length === patch.grid.sheet.cells.rowCount && !hasNeighbours(patch);
  if (patch.columns.length === 1 || !isWholeSheet) return listsAmong(patch, isWholeSheet, headerRowCount);
  return listWithRemarks(patch, headerRowCount) ?? listsAmong(patch, false, headerRowCount);
}

/** A sheet that is one list stays so when a few remarks stand beside its items. */
function listWithRemarks(patch: Patch, headerRowCount: number | undefined): Finding[] | undefined {
  const [own, margin] = patch.cutLeftOf([patch.columns[0] + 1]);
  if (own.length < patch.length || margin.length * LINES_A_REMARK > own.length) return undefined;
  const findings = listsAmong(own, true, headerRowCount);
  const list = findings[findings.length - 1];
  return !isLoose(list) && margin.rows[0] >= list.rect.top ? [...findings, margin] : undefined;
}

function listsAmong(patch: Patch, isWholeSheet: boolean, headerRowCount: number | undefined): Finding[] {
  const gaps: number[] = [];
  for (let at = 1; at < patch.length; at++) if (patch.gapAbove(at) > 0) gaps.push(at);
  if (isWholeSheet && gaps[0] !== 1 && isList(patch, true)) return [readList(patch, headerRowCount)];
  const isTitled = isWholeSheet && gaps.length === 1 && gaps[0] === 1;
  const isOne = (band: Patch): boolean => isList(band, isTitled) && (isTitled || standsAlone(band));
  return patch.cutAbove(gaps).map((band) => (isOne(band) ? readList(band, headerRowCount) : band));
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
  return isLabel(first) && (first.emphasis !== "" || !hasNeighbours(band));
}

function hasNeighbours(patch: Patch): boolean {
  return patch.sample(SAMPLE_SIZE).some(({ row, count }) => patch.grid.cellsInRow(row) > count);
}

export function readList(band: Patch, headerRowCount = Number(isLabel(band.line(0)))): TableBlock {
  return atOnce(readTable(band, headerRowCount));
}
