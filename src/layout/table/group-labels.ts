import { NO_CELL } from "../../model/cell-store.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import { type CarriedColumn, NO_PARENT, RowRole, type TableBody, type TableColumn } from "../blocks.js";
import { type Group, mayHoldLabels, weightAsGroups } from "./group-signs.js";
import { TOTAL_WORD } from "./row-words.js";
import type { TableShape } from "./table-shape.js";

/** The first rows show how a column is kept. */
const ROWS_WEIGHED = 1000;
/** In a wider table, only the first columns are tried. */
const COLUMNS_TRIED = 24;
/** From these weights on, a label holds for the blanks below it: beyond doubt, most likely, and perhaps. */
const SURE_WEIGHT = 9;
const LIKELY_WEIGHT = 6;
const POSSIBLE_WEIGHT = 3;

/**
 * The columns whose labels are written once for several rows. An inner label ends where an outer one starts.
 *
 *   Region     Depot   Item    Count   Remark
 *   Highland   Wick    Rope        5   Frayed
 *                      Oar         6            ← Highland and Wick, but not frayed
 *              Oban    Rope        9
 */
export function* findGroupLabels(
  table: TableShape,
  columns: readonly TableColumn[],
  body: TableBody,
): Pausable<CarriedColumn[]> {
  const found: CarriedColumn[] = [];
  const outer: number[] = [];
  for (const [at, { column, path }] of columns.slice(0, COLUMNS_TRIED).entries()) {
    if (table.lines.every((line) => line.cellAt(column) !== NO_CELL)) continue;
    if (!mayHoldLabels(table, column, ROWS_WEIGHED)) continue;
    const groups = yield* groupsIn(table, body, column, outer, ROWS_WEIGHED);
    const weight = weightAsGroups(table, body, { column, header: path.at(-1) ?? "", outer }, groups);
    if (weight < (path.length > 0 ? POSSIBLE_WEIGHT : LIKELY_WEIGHT)) continue;
    const all = table.body.length > ROWS_WEIGHED ? yield* groupsIn(table, body, column, outer) : groups;
    const cells = new Int32Array(table.body.length).fill(NO_CELL);
    for (const { label, blanks } of all) for (const entry of blanks) cells[entry] = label;
    const isParent = all.every((group) => isRepeatedAnyway(table, body, column, group));
    const by = weight < LIKELY_WEIGHT ? "nothing" : isParent ? "parent" : "label";
    found.push({ at, cells, by, isDoubtful: weight < SURE_WEIGHT });
    if (weight >= LIKELY_WEIGHT) outer.push(column);
  }
  return found;
}

/** Each label of a column with the blanks below it. Blanks that have none above them are a group with `NO_CELL`. */
function* groupsIn(
  { body }: TableShape,
  { roles, continues }: TableBody,
  column: number,
  outer: readonly number[],
  most = body.length,
): Pausable<Group[]> {
  const { grid } = body;
  const groups: Group[] = [];
  const start = (entry: number, label: number, isOwnRow: boolean): Group =>
    groups[groups.push({ entry, label, isOwnRow, blanks: [], merged: 0 }) - 1];
  let open: Group | undefined;
  for (let entry = 0; entry < Math.min(most, body.length); entry++) {
    if (endsStep(entry)) yield;
    const role = roles[entry];
    if (role === RowRole.Note || role === RowRole.RepeatedHeader || role === RowRole.Total || continues?.[entry])
      continue;
    const line = body.line(entry);
    const label = line.cellAt(column);
    const isOwnRow = role !== RowRole.Data;
    const endsGroup = (isOwnRow && line.left < column) || outer.some((other) => line.cellAt(other) !== NO_CELL);
    if (label !== NO_CELL || endsGroup) open = undefined;
    if (label !== NO_CELL) {
      // A heading across the table is no value of its first column.
      const isHeading = isOwnRow && grid.extent(label, line.row).right > column;
      if (!isHeading && !TOTAL_WORD.test(grid.text(label))) open = start(entry, label, isOwnRow);
    } else if (grid.hasMerges && grid.sheet.mergeAt(line.row, column)) {
      if (open) open.merged++;
    } else if (role !== RowRole.Section) {
      open ??= start(entry, NO_CELL, false);
      open.blanks.push(entry);
    }
  }
  return groups;
}

/** A chunk repeats the sections above its rows, and the row labels of their other parents. */
function isRepeatedAnyway(
  { lastLabelColumn }: TableShape,
  { parents }: TableBody,
  column: number,
  group: Group,
): boolean {
  const { entry, label, blanks, isOwnRow } = group;
  if (label === NO_CELL || blanks.length === 0 || isOwnRow) return true;
  let parent = parents[blanks[blanks.length - 1]];
  while (parent !== NO_PARENT && parent > entry) parent = parents[parent];
  return parent === entry && column <= lastLabelColumn;
}
