import { NO_CELL } from "../../model/cell-store.js";
import { ContentType } from "../grid/content-types.js";
import { isLabel, type Line } from "../grid/line.js";
import { patternOf } from "../grid/patterns.js";
import { endsWithColon, isAside, PHRASE_LENGTH, readsAsNote, startsSmall } from "../grid/remarks.js";
import { hasTotalWord, ONLY_TOTAL_WORD } from "./row-words.js";
import type { TableShape } from "./table-shape.js";
import { type Signs, weigh } from "./weigh.js";

/** Text is set in by a column or two under the text that it goes on from. */
export const MOST_COLUMNS_SET_IN = 2;
/** Where this share of the lines is set in and has only words, they are too many to be sections. */
const COMMON_SHARE = 1 / 4;
/** Text is broken off for want of room only after a few words. */
const SHORTEST_BROKEN_OFF = 1.5 * PHRASE_LENGTH;

/** A line that hangs under its record's text carries on that record if these add up to more than nothing. */
const WEIGHTS = {
  isRightOfLabels: 1,
  hasSeveralCells: 1,
  readsAsDescription: 1,
  followsAnother: 1,
  isCommon: 2,
  isNearlyFull: -2,
  isNameUnderName: -2,
  startsWhereRecordsDo: -9,
  headsRows: -9,
};

/**
 * Whether a line of words only carries on the record above it.
 *
 *   3 May   Transfer          120
 *           From: Oban Quay         ← carries on
 *   4 May   Card payment       45
 *
 * @param record The entry of the record's first line. All lines between the two carry it on.
 */
export function carriesOn(table: TableShape, at: number, record: number): boolean {
  const { body } = table;
  const [first, line] = [body.line(record), body.line(at)];
  if (line.count >= first.count || (line.left <= first.left && line.count > 1)) return false;
  if (body.gapAbove(at) > 0 || !hasOnlyWords(line) || hasTotalWord(line, ONLY_TOTAL_WORD)) return false;
  if (line.emphasis !== "" && line.emphasis !== first.emphasis) return false;
  // Under a label that is merged down, each line is a record of its own.
  if (first.firstExtent.bottom >= line.row) return false;
  if (finishesSentence(line, first)) return true;
  return hangsUnder(table, line, first) && weigh(WEIGHTS, signsOf(table, at, first)) > 0;
}

function signsOf(table: TableShape, at: number, first: Line): Signs<typeof WEIGHTS> {
  const { body, lines, lastLabelColumn, groupColumns } = table;
  const [above, line, next] = body.lines(at - 1, at + 2);
  const text = line.firstText;
  const isRightOfLabels = line.left > lastLabelColumn;
  const isAlike = (other: Line): boolean => other.left === line.left && hasOnlyWords(other);
  // A line that lacks what every record has, a code or figures, can hardly be one more.
  const isMarked = patternOf(first.grid, first.start) !== "" || first.hasFigures;
  const upper = first.cellAt(line.left);
  const isOverRecord = next?.hasFigures && next.left >= line.left;
  const opensBody = isAlike(lines[0]) && lines[0].isLone;
  return {
    isRightOfLabels,
    hasSeveralCells: line.count > 1,
    readsAsDescription: startsSmall(text) || isAside(text) || readsAsNote(line),
    followsAnother: above.row !== first.row,
    isCommon: isMarked && lines.filter(isAlike).length >= COMMON_SHARE * lines.length,
    isNearlyFull: line.count > 1 && line.count >= first.count - 1,
    isNameUnderName: !isMarked && upper !== NO_CELL && first.grid.text(upper).length < PHRASE_LENGTH,
    startsWhereRecordsDo: !isRightOfLabels && (groupColumns.length > 0 || !isMarked),
    headsRows: opensBody || (!isRightOfLabels && (isOverRecord || endsWithColon(text))),
  };
}

function hasOnlyWords({ grid, start, end }: Line): boolean {
  for (let cell = end - 1; cell >= start; cell--) if (grid.type(cell) !== ContentType.Label) return false;
  return true;
}

/** It starts in small letters, under a long text that starts with a capital and has no full stop. */
function finishesSentence(line: Line, first: Line): boolean {
  const upper = first.cellAt(line.left);
  if (upper === NO_CELL || !startsSmall(line.firstText)) return false;
  const text = first.grid.text(upper);
  return text.length >= SHORTEST_BROKEN_OFF && /^\P{L}*\p{Lu}.*[^.:]$/su.test(text);
}

/** It leaves the record's first column empty, and starts under a text of the record or is set in a little from one. */
function hangsUnder({ types, hasFigures }: TableShape, line: Line, first: Line): boolean {
  const { grid, left } = line;
  if (left <= first.left || !isLabel(line)) return false;
  const upper = first.cells.findLast((cell) => grid.columns[cell] <= left) ?? first.start;
  const setIn = left - grid.columns[upper];
  if (grid.type(upper) !== ContentType.Label || setIn > (types.has(left) ? 0 : MOST_COLUMNS_SET_IN)) return false;
  // A label that is merged across the figures heads them.
  return !hasFigures || line.firstExtent.right <= Math.max(left, grid.extent(upper, first.row).right);
}
