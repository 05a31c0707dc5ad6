import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf } from "../view/column-types.js";
import type { Line } from "../view/line.js";
import { endsWithColon, opensWithMark, readsAsNote, SENTENCE_LENGTH } from "../view/remarks.js";

/**
 * A table ends with its last record. What follows is its notes, or the next table's title.
 *
 *   Oban    12   14
 *   Mull    31   30   ← the end
 *   * Estimated.
 *   Source:   Harbour office
 */
export function findEnd(area: Area, bodyStart: number, types: ColumnTypes, isFollowed: boolean): number {
  let end = area.length;
  while (end > bodyStart && !isRecord(area, end - 1, types)) end--;
  let bare = end;
  while (bare < area.length && isBareRecord(area, bare, types)) bare++;
  const isTitleBelow = isFollowed && bare === area.length;
  return isTitleBelow || (bare < area.length && area.gapAbove(bare) === 0) ? end : bare;
}

function isRecord(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  if (line.view.declaredAt(line.row, line.left)) return true;
  if (line.count === 1) {
    if (isLastField(line, types)) return area.gapAbove(at) === 0 && !opensWithMark(line.firstText);
    return (
      line.view.type(line.start) === CellType.Figure &&
      types.get(line.left) === CellType.Figure &&
      area.gapAbove(at) < 2
    );
  }
  if (line.isLone) return false;
  if (line.count === 2 && endsWithColon(line.firstText) && !line.hasFigures && types.size > 2) return false;
  const { values, periods, marks } = contrastOf(line, types, line.start + 1);
  if (values + periods + marks > 0) return true;
  return !isSplitNote(area, at, line, types);
}

/** Text in a column of text that is no row label: a record of which only that field is filled. */
function isLastField({ left }: Line, types: ColumnTypes): boolean {
  const columns = [...types.keys()];
  if (types.get(left) !== CellType.Label || columns.every((column) => column >= left)) return false;
  return !columns.some((column) => column > left && types.get(column) === CellType.Figure);
}

/** A note in two cells: its mark or key, and its text. */
function isSplitNote(area: Area, at: number, line: Line, types: ColumnTypes): boolean {
  const isMisplaced = types.get(line.right) !== CellType.Label;
  if (line.count > 3 || (line.count >= types.size && !isMisplaced)) return false;
  const isSetOff = area.gapAbove(at) > 0 || area.line(at - 1).isLone;
  const isLong = line.view.text(line.end - 1).length > SENTENCE_LENGTH / 2;
  return Number(isMisplaced) + Number(isSetOff) + Number(isLong) + Number(readsAsNote(line)) >= 2;
}

/** A record that has only its label: it touches the table, and is set like the label above it. */
function isBareRecord(area: Area, at: number, types: ColumnTypes): boolean {
  const line = area.line(at);
  if (at === 0 || line.count > 1 || area.gapAbove(at) > 0 || readsAsNote(line) || endsWithColon(line.firstText))
    return false;
  const { view, start, firstExtent } = line;
  const above = area.line(at - 1);
  const isLabel = view.type(start) === CellType.Label;
  if (firstExtent.right > firstExtent.left || (types.get(line.left) === CellType.Label) !== isLabel) return false;
  return view.sheet.style(start).fontSize === view.sheet.style(above.start).fontSize;
}
