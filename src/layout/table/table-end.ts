import { type ColumnTypes, contrastOf, figureColumns } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { hasNextKey, isLikeRecords } from "../grid/likeness.js";
import { isLabel, type Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import {
  endsWithColon,
  isAside,
  opensWithMark,
  PHRASE_LENGTH,
  readsAsNote,
  readsAsRemark,
  SENTENCE_LENGTH,
} from "../grid/remarks.js";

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
export function findEnd(patch: Patch, bodyStart: number, types: ColumnTypes, isFollowed: boolean): number {
  const [firstColumn = 0] = types.keys();
  const body: Body = {
    types,
    header: patch.line(bodyStart - 1),
    first: bodyStart,
    hasProseLabels: bodyStart < patch.length && readsAsNote(patch.line(bodyStart)),
    textAfter: figureColumns(types).at(-1) ?? firstColumn,
  };
  let end = patch.length;
  while (end > bodyStart && !isRecord(patch, end - 1, body)) end--;
  let bare = end;
  while (bare < patch.length && isBareRecord(patch, bare, body)) bare++;
  const leadsOn = bare === patch.length ? isFollowed : patch.gapAbove(bare) === 0;
  return leadsOn ? end : bare;
}

function isRecord(patch: Patch, at: number, body: Body): boolean {
  const { types, textAfter } = body;
  const line = patch.line(at);
  const { grid, start, left, count, firstText } = line;
  if (grid.declaredAt(line.row, left) || goesOnWithKeys(patch, at)) return true;
  if (count === 1) {
    const isField = types.get(left) === ContentType.Label && left > textAfter;
    if (isField) return patch.gapAbove(at) === 0 && !opensWithMark(firstText);
    return grid.type(start) === ContentType.Figure && types.get(left) === ContentType.Figure && patch.gapAbove(at) < 2;
  }
  // A word may be the same in every language of a list.
  if (line.isLone) {
    const isWords = count === types.size && [...types.values()].every((type) => type === ContentType.Label);
    return isWords && patch.gapAbove(at) === 0 && firstText.length <= PHRASE_LENGTH && !readsAsNote(line);
  }
  const isFields = count < types.size && (count === 2 || patch.gapAbove(at) > 0) && endsWithColon(firstText);
  if (isFields && !line.hasFigures) return false;
  const { values, periods, marks } = contrastOf(line, types, start + 1);
  return values + periods + marks > 0 || !isSplitNote(patch, at, body);
}

/** Footnotes are numbered too, but they are long. */
function goesOnWithKeys(patch: Patch, at: number): boolean {
  const [above, line] = patch.lines(at - 1, at + 1);
  const isShort = ({ grid, end }: Line): boolean => grid.text(end - 1).length <= PHRASE_LENGTH;
  return patch.gapAbove(at) <= 1 && isShort(line) && hasNextKey(line, above);
}

/** A note in several cells shows two signs: a gap above, long text, text among figures, a note's punctuation. */
function isSplitNote(patch: Patch, at: number, { types, hasProseLabels, header, first }: Body): boolean {
  const line = patch.line(at);
  const isMisplaced = types.get(line.right) !== ContentType.Label;
  const isSetOff = patch.gapAbove(at) > 0 || patch.line(at - 1).isLone;
  if (line.count > WIDEST_NOTE || (line.count >= types.size && !(isMisplaced && isSetOff))) return false;
  if (!isMisplaced && !isSetOff && line.left > header.left) return false;
  const isLong = line.grid.text(line.end - 1).length > SENTENCE_LENGTH / 2;
  const isNoted = !hasProseLabels && readsAsNote(line);
  if (
    !isLong &&
    !isNoted &&
    isLikeRecords(line, header, patch.lines(first, Math.min(at, first + RECORDS_COMPARED)), types)
  )
    return false;
  return [isMisplaced, isSetOff, isLong, isNoted].filter(Boolean).length >= 2;
}

/** A record that has only its label: it touches the table, and is set like the label above it. */
function isBareRecord(patch: Patch, at: number, { types, hasProseLabels }: Body): boolean {
  const [above, line] = patch.lines(at - 1, at + 1);
  const { grid, start, firstExtent } = line;
  const isNote =
    hasProseLabels && readsAsRemark(above)
      ? opensWithMark(line.firstText) || isAside(line.firstText)
      : readsAsNote(line);
  if (line.count > 1 || patch.gapAbove(at) > 0 || isNote || endsWithColon(line.firstText)) return false;
  if (firstExtent.right > firstExtent.left || (types.get(line.left) === ContentType.Label) !== isLabel(line))
    return false;
  return grid.sheet.style(start).fontSize === grid.sheet.style(above.start).fontSize;
}
