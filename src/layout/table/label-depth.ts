import { NO_CELL } from "../../model/cell-store.js";
import { ContentType } from "../grid/content-types.js";
import { indentOf, isLabel, type Line } from "../grid/line.js";
import { hasTotalWord } from "./row-words.js";
import type { TableShape } from "./table-shape.js";

/** A label one column further right, or one outline level down, is deeper than any indent. */
const COLUMN_DEPTH = 1000;
const OUTLINE_DEPTH = 100;

/** How deep a row's label lies. Undefined for a row without a label. */
export type DepthOf = (line: Line) => number | undefined;

/**
 * A label is the deeper the further right its column, the higher its outline level, and the more it is indented.
 *
 *   North   Wick     12   ← 0
 *           Thurso   31   ← deeper: a blank under a label means "as above"
 */
export function depthsIn({ body, columns, labelCount, groupColumns, types, records }: TableShape): DepthOf {
  const { grid } = body;
  const { rowLevels, summaryBelow } = grid.sheet.facts;
  // Few authors change the setting, so a body that opens with an ungrouped row has its summaries above too.
  const isOutlined = !summaryBelow || rowLevels.get(body.rows[0]) === 0;
  const has = (line: Line | undefined, at: number): boolean => !!line && line.cellAt(columns[at]) !== NO_CELL;
  const isCode = (at: number): boolean => at + 1 < labelCount && types.get(columns[at]) === ContentType.Figure;
  // Where most records fill both, a blank first label is just missing.
  const labelled = records.filter(({ left }) => left <= columns[1]);
  const isFirstUsual = labelled.filter((line) => has(line, 0) && has(line, 1)).length * 2 > labelled.length;
  const outlineOf = (line: Line): number => (isOutlined ? rowLevels.get(line.row) * OUTLINE_DEPTH : 0);
  return groupColumns.length > 0 ? depthInGroups : depthOfLabel;

  /** The codes before the groups say nothing of depth, but a label in their place is above all groups. */
  function depthInGroups(line: Line): number {
    const isOverGroups = line.left < columns[groupColumns[0]] && isLabel(line) && (line.isLone || hasTotalWord(line));
    const names = groupColumns[groupColumns.length - 1] + 1;
    const at = isOverGroups
      ? 0
      : (groupColumns.find((group) => has(line, group) || isMergedOver(line, group)) ?? names);
    const cell = line.cellAt(columns[at]);
    return at * COLUMN_DEPTH + outlineOf(line) + (cell === NO_CELL ? 0 : indentOf(line, cell));
  }

  function depthOfLabel(line: Line): number | undefined {
    const outline = outlineOf(line);
    for (let at = 0; at < labelCount; at++) {
      const cell = line.cellAt(columns[at]);
      if (isCode(at) && !(cell !== NO_CELL && line.count === 1 && isLabel(line))) continue;
      if (cell === NO_CELL) {
        if (isMergedOver(line, at)) return at * COLUMN_DEPTH + outline;
        if (at === 0 && isFirstUsual) return undefined;
      } else if (!isOptional(line, at)) return at * COLUMN_DEPTH + outline + indentOf(line, cell);
    }
    return undefined;
  }

  function isMergedOver(line: Line, at: number): boolean {
    return grid.hasMerges && grid.sheet.mergeAt(line.row, columns[at]) !== undefined;
  }

  /** A field that the first record lacks, beside another label, is no group's name. */
  function isOptional(line: Line, at: number): boolean {
    if (isMergedOver(line, at)) return false;
    return at + 1 < labelCount && line.right > columns[labelCount - 1] && has(line, at + 1) && !has(records[0], at);
  }
}
