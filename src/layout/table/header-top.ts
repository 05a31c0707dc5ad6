import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { type ColumnTypes, contrastOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { countsColumns, headsValues, isScaleOver, nextWideLine, standsOut, startsAtStub } from "../grid/headings.js";
import { isAddress } from "../grid/likeness.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { endsWithColon, isAside, PHRASE_LENGTH, SENTENCE_LENGTH } from "../grid/remarks.js";
import { hasUnitSigns } from "./units.js";

/** A title, a date and a unit. */
const WIDEST_CAPTION = 3;
/** "# Exported: 6 May, 10:15", which its commas may have cut into cells. "# of items" is a heading. */
const COMMENT = /^(?:#+|\/\/) ?\p{L}[^:=]*[:=]/u;

/**
 * A title with a remark beside it is no header, although it has several cells.
 *
 *   Depot stock              (in crates)   ← caption
 *   Part          Bin   In   Out
 */
export function isCaption(patch: Patch, at: number, types: ColumnTypes): boolean {
  const line = patch.line(at);
  const next = nextWideLine(patch, at);
  if (!next) return false;
  if (COMMENT.test(line.firstText) || isFieldsOver(patch, at, next)) return true;
  if (!headsValues(next, types) && (next.hasFigures || next.count <= line.count)) return false;
  if (patch.bottomOf(at) >= next.row) return false;
  if (line.count > WIDEST_CAPTION) return isFactsOver(line, next) && patch.gapAbove(at + 1) > 0;
  const { grid, cells, row } = line;
  const texts = cells.map((cell) => grid.text(cell));
  if (!startsAtStub(line, types)) return texts.filter(isAside).length * 2 > texts.length;
  if (texts.some((text) => isAside(text) || endsWithColon(text))) return true;

  const isStubNamedBelow = startsAtStub(next, types);
  const isApart = patch.gapAbove(at + 1) > 0 || patch.line(at + 1).isLone;
  if (line.count >= types.size) return isApart && isStubNamedBelow && standsOut(next, patch.line(patch.length - 1));
  const isSpanning = cells.slice(1).every((cell) => grid.extent(cell, row).right > grid.columns[cell]);
  if (texts.some((text) => text.length > SENTENCE_LENGTH) && (isStubNamedBelow || !isSpanning)) return true;
  if (isApart) return isStubNamedBelow || line.count === 2;
  const isInCorners = line.right >= next.right && texts[0].length > PHRASE_LENGTH;
  // Two short labels, each with room to its right, are parents whose merges an export has dropped.
  const isParents =
    line.right < next.right &&
    line.right > line.left + 1 &&
    texts.every((text) => text.length <= PHRASE_LENGTH && !/\d/.test(text));
  return (
    line.count === 2 && next.count > WIDEST_CAPTION && !isSpanning && !isParents && (isStubNamedBelow || isInCorners)
  );
}

/**
 * One line of labelled values says whose the table is, and heads none of its columns.
 *
 *   Name:   Sam Lee   Team:   Sales   ← caption
 *   Date    Item      Miles   Cost
 */
function isFieldsOver(patch: Patch, at: number, header: Line): boolean {
  const { grid, cells, count, left } = patch.line(at);
  if (left > patch.columns[0]) return false;
  const isLabel = (cell: number): boolean => endsWithColon(grid.text(cell));
  if (count % 2 === 1 || !cells.every((cell, nth) => isLabel(cell) === (nth % 2 === 0))) return false;
  return (
    header.count > 2 && !header.hasFigures && !header.cells.some(isLabel) && nextWideLine(patch, at + 1) !== undefined
  );
}

/** A short run of cells in the corner, with no room between them to stand over anything. */
function isFactsOver(line: Line, header: Line): boolean {
  return line.left === header.left && line.right - line.left < line.count && line.count * 2 < header.count;
}

/**
 * One label over some of the value columns belongs to the header. Titles start at the left, and units are asides.
 *
 *                  (tonnes)   ← no spanner
 *           Landed            ← spanner
 *   Port    Cod    Ling
 */
export function isSpanner(patch: Patch, at: number, types: ColumnTypes): boolean {
  const [line, below] = patch.lines(at, at + 2);
  const gap = patch.gapAbove(at + 1);
  if (!line.isLone || gap > 1) return false;
  const { grid, firstExtent: extent, firstText: text } = line;
  if (extent.bottom >= below.row) return true;
  if (startsAtStub(line, types) || isAside(text)) return false;
  const style = grid.sheet.style(line.start);
  const isBoxed = style.borderTop || style.borderLeft || style.borderRight;
  const isWide = extent.right > extent.left || line.count > 1;
  if (gap > 0) return isWide && text.length < (isBoxed || style.borderBottom ? SENTENCE_LENGTH : PHRASE_LENGTH);
  if (isBoxed) return true;
  if (style.fontSize > grid.sheet.style(below.end - 1).fontSize + 1) return false;
  if (isWide) return true;
  const isCornerRemark = style.alignment === "right" && !below.isLone && line.left >= below.right;
  return text.length < SENTENCE_LENGTH && below.cellAt(line.left) !== NO_CELL && !isCornerRemark;
}

/**
 * A table's first line is its header, unless it has values like those below it and nothing else sets it apart.
 *
 *   Oban   12   14   ← no header
 *   Mull   31   30
 */
export function opensHeader(patch: Patch, at: number, types: ColumnTypes): boolean {
  const line = patch.line(at);
  const { labels, periods, values, marks } = contrastOf(line, types);
  const { filter, frozenRows } = line.grid.sheet.facts;
  if (line.emphasis === "" && hasAddressOverAddress(line, nextWideLine(patch, at))) return false;
  if (values + periods + marks === 0 || headsValues(line, types) || filter?.top === line.row) return true;
  const next = nextWideLine(patch, at);
  if (!next) return false;
  const hasStub = startsAtStub(line, types);
  if (values + periods === 0) return labels > 0 || !hasStub || hasUnitSigns(patch, at);
  const isCount = (countsColumns(line) && !countsColumns(next)) || isScaleOver(line, next);
  if (isCount && (!hasStub || line.grid.type(line.start) === ContentType.Label)) return true;
  if (labels > values || headsValues(next, types) || isTextOverNumbers(line, next)) return true;
  if (isNumbersOverTimes(line, next)) return true;
  const isCornerEmpty = !hasStub && next.left < line.left && types.get(next.left) === ContentType.Label;
  return isCornerEmpty || (standsOut(line, next) && (line.row === frozenRows || hasOtherFormat(line, next)));
}

function hasAddressOverAddress({ grid, cells }: Line, next: Line | undefined): boolean {
  const holdsOne = (cell: number): boolean => cell !== NO_CELL && isAddress(grid.text(cell));
  return cells.some((cell) => holdsOne(cell) && holdsOne(next?.cellAt(grid.columns[cell]) ?? NO_CELL));
}

/** A timetable's columns are named by numbers: trains, laps, weeks. */
function isNumbersOverTimes(line: Line, next: Line): boolean {
  const isAll = ({ grid, cells }: Line, type: ContentType): boolean =>
    cells.slice(1).every((cell) => grid.type(cell) === type);
  return line.count > 2 && isAll(line, ContentType.Figure) && isAll(next, ContentType.Period);
}

/** Text that only looks like figures, over real numbers: "<5", "(0,3]". */
function isTextOverNumbers({ grid, cells }: Line, next: Line): boolean {
  const { kinds } = grid.sheet.cells;
  const isOverNumber = (cell: number): boolean => kinds[next.cellAt(grid.columns[cell])] === Kind.Number;
  return cells.every((cell) => kinds[cell] === Kind.Text) && cells.some(isOverNumber);
}

/** A bold total on top is formatted like its column, and a bold heading is not. */
function hasOtherFormat({ grid, end, right }: Line, next: Line): boolean {
  const under = next.cellAt(right);
  if (under === NO_CELL) return false;
  const { sheet } = grid;
  return grid.type(end - 1) !== ContentType.Figure || sheet.style(end - 1).formatCode !== sheet.style(under).formatCode;
}
