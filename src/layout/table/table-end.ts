import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf, figureColumns } from "../view/column-types.js";
import { hasNextKey, isLikeRecords } from "../view/likeness.js";
import { isLabel, type Line } from "../view/line.js";
import {
  endsWithColon,
  isAside,
  opensWithMark,
  PHRASE_LENGTH,
  readsAsNote,
  readsAsRemark,
  SENTENCE_LENGTH,
} from "../view/remarks.js";

/** A mark, a text and a page number. */
const WIDEST_NOTE = 3;
const RECORDS_COMPARED = 20;

interface Body {
  readonly types: ColumnTypes;
  /** The header's last line, and where the first record is. */
  readonly header: Line;
  readonly first: number;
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
    header: area.line(bodyStart - 1),
    first: bodyStart,
    hasProseLabels: bodyStart < area.length && readsAsNote(area.line(bodyStart)),
    textAfter: figureColumns(types).at(-1) ?? firstColumn,
  };
  let end = area.length;
  while (end > bodyStart && !isRecord(area, end - 1, body)) end--;
  let bare = end;
  while (bare < area.length && isBareRecord(area, bare, body)) bare++;
  const leadsOn = bare === area.length ? isFollowed : area.gapAbove(bare) === 0;
  return leadsOn ? end : bare;
}

function isRecord(area: Area, at: number, body: Body): boolean {
  const { types, textAfter } = body;
  const line = area.line(at);
  const { view, start, left, count, firstText } = line;
  if (view.declaredAt(line.row, left) || goesOnWithKeys(area, at)) return true;
  if (count === 1) {
    const isField = types.get(left) === CellType.Label && left > textAfter;
    if (isField) return area.gapAbove(at) === 0 && !opensWithMark(firstText);
    return view.type(start) === CellType.Figure && types.get(left) === CellType.Figure && area.gapAbove(at) < 2;
  }
  // A word may be the same in every language of a list.
  if (line.isLone) {
    const isWords = count === types.size && [...types.values()].every((type) => type === CellType.Label);
    return isWords && area.gapAbove(at) === 0 && firstText.length <= PHRASE_LENGTH && !readsAsNote(line);
  }
  const isFields = count < types.size && (count === 2 || area.gapAbove(at) > 0) && endsWithColon(firstText);
  if (isFields && !line.hasFigures) return false;
  const { values, periods, marks } = contrastOf(line, types, start + 1);
  return values + periods + marks > 0 || !isSplitNote(area, at, body);
}

/** Footnotes are numbered too, but they are long. */
function goesOnWithKeys(area: Area, at: number): boolean {
  const [above, line] = area.lines(at - 1, at + 1);
  const isShort = ({ view, end }: Line): boolean => view.text(end - 1).length <= PHRASE_LENGTH;
  return area.gapAbove(at) <= 1 && isShort(line) && hasNextKey(line, above);
}

/** A note in several cells shows two signs: a gap above, long text, text among figures, a note's punctuation. */
function isSplitNote(area: Area, at: number, { types, hasProseLabels, header, first }: Body): boolean {
  const line = area.line(at);
  const isMisplaced = types.get(line.right) !== CellType.Label;
  const isSetOff = area.gapAbove(at) > 0 || area.line(at - 1).isLone;
  if (line.count > WIDEST_NOTE || (line.count >= types.size && !(isMisplaced && isSetOff))) return false;
  if (!isMisplaced && !isSetOff && line.left > header.left) return false;
  const isLong = line.view.text(line.end - 1).length > SENTENCE_LENGTH / 2;
  const isNoted = !hasProseLabels && readsAsNote(line);
  if (
    !isLong &&
    !isNoted &&
    isLikeRecords(line, header, area.lines(first, Math.min(at, first + RECORDS_COMPARED)), types)
  )
    return false;
  return [isMisplaced, isSetOff, isLong, isNoted].filter(Boolean).length >= 2;
}

/** A record that has only its label: it touches the table, and is set like the label above it. */
function isBareRecord(area: Area, at: number, { types, hasProseLabels }: Body): boolean {
  const [above, line] = area.lines(at - 1, at + 1);
  const { view, start, firstExtent } = line;
  const isNote =
    hasProseLabels && readsAsRemark(above)
      ? opensWithMark(line.firstText) || isAside(line.firstText)
      : readsAsNote(line);
  if (line.count > 1 || area.gapAbove(at) > 0 || isNote || endsWithColon(line.firstText)) return false;
  if (firstExtent.right > firstExtent.left || (types.get(line.left) === CellType.Label) !== isLabel(line)) return false;
  return view.sheet.style(start).fontSize === view.sheet.style(above.start).fontSize;
}
