import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf, figureColumns } from "../view/column-types.js";
import { patternOf } from "../view/likeness.js";
import { isLabel, type Line } from "../view/line.js";
import { endsWithColon, opensWithMark, PHRASE_LENGTH, readsAsNote, SENTENCE_LENGTH } from "../view/remarks.js";

/** A mark, a text and a page number. */
const WIDEST_NOTE = 3;

interface Body {
  readonly types: ColumnTypes;
  /** The row labels are sentences themselves, so that is no sign of a note. */
  readonly hasProseLabels: boolean;
  /** Right of this column, lone text is a record's only field, and neither a row label nor a note. */
  readonly textAfter: number;
}

/**
 * A table ends with its last record. What follows is its notes, or the next table's title.
 *
 *   Oban    12   14
 *   Mull    31   30   ← the end
 *   * Estimated.
 *   Source:   Harbour office
 */
export function findEnd(area: Area, bodyStart: number, types: ColumnTypes, isFollowed: boolean): number {
  const [firstColumn = 0] = types.keys();
  const body: Body = {
    types,
    hasProseLabels: bodyStart < area.length && readsAsNote(area.line(bodyStart)),
    textAfter: figureColumns(types).at(-1) ?? firstColumn,
  };
  let end = area.length;
  while (end > bodyStart && !isRecord(area, end - 1, body)) end--;
  let bare = end;
  while (bare < area.length && isBareRecord(area, bare, types)) bare++;
  const leadsOn = bare === area.length ? isFollowed : area.gapAbove(bare) === 0;
  return leadsOn ? end : bare;
}

function isRecord(area: Area, at: number, body: Body): boolean {
  const { types, textAfter } = body;
  const line = area.line(at);
  const { view, start, left, count, firstText } = line;
  if (view.declaredAt(line.row, left) || hasNextKey(area, at)) return true;
  if (count === 1) {
    const isField = types.get(left) === CellType.Label && left > textAfter;
    if (isField) return area.gapAbove(at) === 0 && !opensWithMark(firstText);
    return view.type(start) === CellType.Figure && types.get(left) === CellType.Figure && area.gapAbove(at) < 2;
  }
  if (line.isLone || (count === 2 && types.size > 2 && endsWithColon(firstText) && !line.hasFigures)) return false;
  const { values, periods, marks } = contrastOf(line, types, start + 1);
  return values + periods + marks > 0 || !isSplitNote(area, at, body);
}

/** A short line that opens with a code, a date or a number, as the two lines above it do, is one more record. */
function hasNextKey(area: Area, at: number): boolean {
  const lines = area.lines(at - 2, at + 1);
  const { view, start, end, left, firstText } = area.line(at);
  const pattern = patternOf(view, start);
  if (pattern === "" || area.gapAbove(at) > 1 || opensWithMark(firstText) || view.text(end - 1).length > PHRASE_LENGTH)
    return false;
  const isAlike = (line: Line): boolean =>
    line.left === left &&
    Math.abs(line.firstText.length - firstText.length) <= 1 &&
    patternOf(view, line.start) === pattern;
  return lines.every(isAlike);
}

/** A note in several cells shows two signs: a gap above, long text, text among figures, a note's punctuation. */
function isSplitNote(area: Area, at: number, { types, hasProseLabels }: Body): boolean {
  const line = area.line(at);
  const isMisplaced = types.get(line.right) !== CellType.Label;
  const isSetOff = area.gapAbove(at) > 0 || area.line(at - 1).isLone;
  if (line.count > WIDEST_NOTE || (line.count >= types.size && !(isMisplaced && isSetOff))) return false;
  const isLong = line.view.text(line.end - 1).length > SENTENCE_LENGTH / 2;
  return [isMisplaced, isSetOff, isLong, !hasProseLabels && readsAsNote(line)].filter(Boolean).length >= 2;
}

/** A record that has only its label: it touches the table, and is set like the label above it. */
function isBareRecord(area: Area, at: number, types: ColumnTypes): boolean {
  const [above, line] = area.lines(at - 1, at + 1);
  const { view, start, firstExtent } = line;
  if (line.count > 1 || area.gapAbove(at) > 0 || readsAsNote(line) || endsWithColon(line.firstText)) return false;
  if (firstExtent.right > firstExtent.left || (types.get(line.left) === CellType.Label) !== isLabel(line)) return false;
  return view.sheet.style(start).fontSize === view.sheet.style(above.start).fontSize;
}
