import { contrastOf, figureColumns } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { countsColumns, headsValues, isScaleOver, remarksOf, standsOut, startsAtStub } from "../grid/headings.js";
import { isAmountLikeYear, isOneMoreRecord, isRecordWithRemarks, MANY_WORDS, sharesHeading } from "./odd-records.js";
import type { Seam } from "./seam.js";

/** How many lines may be set like a header before the records show another style. */
const DEEPEST_STYLED_HEADER = 3;

/**
 * After a gap or a title, a line opens a table if it heads the values below it, or is set like a header.
 *
 *   Pear     9
 *
 *   Driver   Trips   ← opens
 *   Okoro    12
 */
export function bringsHeader(seam: Seam): boolean {
  const { line, run, below, typesBelow: types } = seam;
  if (below.length === 0) return false;
  if (run.first.repeats(line)) return true;
  if (headsValues(line, types)) {
    const isRecord =
      isAmountLikeYear(seam) || isOneMoreRecord(seam) || (isRecordWithRemarks(seam) && !sharesHeading(seam));
    return !isRecord && coversFigures(seam);
  }
  if (line.hasFigures) return numbersColumns(seam);
  if (contrastOf(line, types).values > 0) return false;
  return isSetLikeHeader(seam) || (!run.hasFigures && (line.count > run.widest || isTitledAlike(seam)));
}

/**
 * With no gap, a line of words needs more: periods, many words, bold type, or a heading of the table above.
 *
 *   Pear     9       4      0
 *   Driver   Trips   Hours  Miles   ← opens
 *   Okoro    12      31     410
 */
export function bringsHeaderWithoutGap(seam: Seam): boolean {
  const { line, run, below, typesAbove, typesBelow: types } = seam;
  if (run.figureLines < 2 || line.row <= line.grid.sheet.facts.frozenRows) return false;
  if (!headsValues(line, typesAbove) || !headsValues(line, types) || isRecordWithRemarks(seam)) return false;
  if (isOneMoreRecord(seam)) return false;
  const { labels, periods, values } = contrastOf(line, types);
  const figures = figureColumns(types).length;
  if (values > 0 || (labels + periods) * 2 <= figures) return false;
  const hasManyWords = labels >= figures && remarksOf(line, types).size >= MANY_WORDS;
  // One year in every column tells none of them apart, unless more header follows.
  const isOneValue = line.count > 2 && line.cells.slice(2).every((cell) => line.grid.isSameText(cell, cell - 1));
  const hasPeriods =
    periods > 1 && (!isOneValue || standsOut(line, run.last) || (below.length > 0 && headsValues(below[0], types)));
  return hasPeriods || hasManyWords || sharesHeading(seam) || (standsOut(line, run.last) && standsOut(line, below[0]));
}

/**
 * Labels over a few columns at the side are no header for the figures that go on in the others, unless their row is set as one.
 *
 *   Oban   12   14   11
 *                         Berths   ← the same table
 *   Mull   31   30   28   4
 */
function coversFigures({ patch, at, line, top, below, typesBelow: types }: Seam): boolean {
  if (startsAtStub(line, types) && standsOut(line, below[0])) return true;
  const firstRecord = below.findIndex((line) => line.hasFigures);
  const header = [...patch.lines(top, at + 1), ...below.slice(0, Math.max(0, firstRecord))];
  const starts = header.map((line) => line.start + Number(line.count > 1 && startsAtStub(line, types)));
  const left = Math.min(...starts.map((cell) => patch.grid.columns[cell]));
  const right = Math.max(...header.map(({ grid, end, row }) => grid.extent(end - 1, row).right));
  const figures = figureColumns(types);
  const covered = figures.filter((column) => column >= left - 1 && column <= right + 1);
  return figures.length === 0 || covered.length * 2 > figures.length;
}

function numbersColumns({ line, run, below: [next], typesBelow }: Seam): boolean {
  // A bold budget line may rise as evenly, so the line must have the header's style, or a gap and a title.
  const isSetAsHeader = line.emphasis === run.first.emphasis || line.row > run.last.row + 2;
  if (isSetAsHeader && standsOut(line, next) && isScaleOver(line, next)) return true;
  return countsColumns(line) && !countsColumns(next) && (!startsAtStub(line, typesBelow) || standsOut(line, next));
}

function isSetLikeHeader({ patch, at, line, run, below }: Seam): boolean {
  const record = below.slice(0, DEEPEST_STYLED_HEADER).find(({ emphasis }) => emphasis !== line.emphasis);
  if (!record || !standsOut(line, record) || line.count < record.count - 1) return false;
  return line.emphasis === run.first.emphasis || patch.gapAbove(at) > 0;
}

/**
 * Among plain text, a label after a gap is a title if the table above has one too, and has no sections.
 *
 *   Staff
 *   Name     Role
 *   Okoro    Pilot
 *
 *   Suppliers
 *   Firm     Trade   ← opens
 */
function isTitledAlike({ patch, at, line, run }: Seam): boolean {
  const hasTitle = run.first.row > patch.rows[run.from] && run.first.emphasis === "";
  const isWords = line.cells.every((cell) => line.grid.type(cell) === ContentType.Label);
  return hasTitle && isWords && !run.hasSections && run.lastAt < at - 1 && patch.gapAbove(run.lastAt + 1) > 0;
}
