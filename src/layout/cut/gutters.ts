import { firstAtLeast } from "../../model/search.js";
import { contrastOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { countsColumns, DEEPEST_HEADER, headsValues } from "../grid/headings.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { endsWithColon, readsAsNote } from "../grid/remarks.js";
import { findEdges, isTitled, opensWithSerials, readStrip, type Strip } from "./strips.js";
import { findTouchingTable } from "./touching.js";

/** Two tables seldom have this many rows and end on the same one. */
const LONG_TABLE = 30;

/** Empty columns, and what lies on each side. */
interface Gap {
  /** The first strip since the last gutter, which holds the row labels. It may be `left`. */
  readonly head: Strip;
  readonly left: Strip;
  readonly right: Strip;
  readonly next: Strip | undefined;
  /** The sampled lines on the right that have nothing on their left. */
  readonly unpaired: readonly Line[];
}

/** The columns at which a patch is to be cut, because another block starts there. */
export function findGutters(patch: Patch): number[] {
  const edges = findEdges(patch);
  if (edges.length === 0) return [findTouchingTable(patch) ?? []].flat();
  const strips = patch.cutLeftOf(edges).map(readStrip);
  let head = strips[0];
  return edges.filter((_, at) => {
    const [left, right, next] = strips.slice(at, at + 3);
    const unpaired = right.lines.filter(({ row }) => !head.patch.lineIn(row) && !left.patch.lineIn(row));
    if (!isGutter({ head, left, right, next, unpaired })) return false;
    head = right;
    return true;
  });
}

/**
 * Empty columns are a gutter if what lies right of them can stand alone. Otherwise they only space a table out.
 *
 *   Fruit  Crates │ Driver  Van        Route   2023  2024     2023  2024
 *   Plum   4      │ Okoro   V2         Oban    12    14       7%    8%
 *   Pear   9      │                    Mull    31    30       9%    9%
 */
function isGutter(gap: Gap): boolean {
  const { head, left, right, next, unpaired } = gap;
  if (isDeclared(right) || (isDeclared(left) && right.types.length > 1)) return true;
  // Blocks that share no row are parted by the cuts between rows.
  if (unpaired.length === right.lines.length) return right.types.length === 1 && !next && left.types.length > 1;
  if (head === left && left.types.length === 1) return hasOwnLabels(gap) && (isMarginText(gap) || isListBeside(gap));
  if (isSideNote(gap) || isLookedUp(gap) || hasOwnTitle(gap) || isOutOfStep(left, right) || hasOwnRows(gap))
    return true;
  return hasOwnLabels(gap) && !isOneWideTable(gap);
}

function isDeclared({ lines }: Strip): boolean {
  return lines.filter(({ grid, row, left }) => grid.declaredAt(row, left)).length * 2 > lines.length;
}

function hasFigures({ right, next }: Gap): boolean {
  return (
    right.types.includes(ContentType.Figure) || (right.types.length === 1 && next?.types[0] === ContentType.Figure)
  );
}

/** The right side starts with a column of names, codes and names, or periods, and has more than that. */
function hasOwnLabels(gap: Gap): boolean {
  const { patch, lines, types } = gap.right;
  if (types.length < 2 && !hasFigures(gap)) return false;
  if (types[1] === ContentType.Label || opensWithSerials(gap.right)) return true;
  if (
    types[0] === ContentType.Figure ||
    lines.filter(({ left }) => left === patch.columns[0]).length * 3 < lines.length
  )
    return false;
  return types[0] === ContentType.Label || types[1] === ContentType.Figure || gap.head.types[0] === ContentType.Period;
}

/**
 * Each side has a title in its corner, over a heading. A parent in a header would stand over the values only.
 *
 *   Loads        │ Losses
 *   Hour   MW    │ Hour   MW
 */
function hasOwnTitle(gap: Gap): boolean {
  const { head, left, right } = gap;
  if (head !== left || !isTitled(left) || !isTitled(right)) return false;
  if (right.patch.length >= LONG_TABLE && endsTogether(gap)) return false;
  return hasOwnLabels(gap) || left.patch.lineIn(right.patch.rows[0])?.right === left.patch.columns[0];
}

/**
 * A shorter block that the left side's formulas search as a fixed range is a table of rates.
 *
 *   Rep   Sales   Rate                        │ From    Rate
 *   Ann   42000   =LOOKUP(B2,$E$2:$F$3)       │ 0       3%
 */
function isLookedUp({ left, right: { patch } }: Gap): boolean {
  if (patch.columns.length < 2 || patch.length >= left.patch.length) return false;
  const searched = new RegExp(String.raw`(?<!!)R\d+C${patch.columns[0]}:R${patch.rows[patch.length - 1]}C\d`);
  const searches = ({ grid, cells }: Line): boolean =>
    cells.some((cell) => searched.test(grid.sheet.formula(cell)?.pattern ?? ""));
  return left.lines.slice(0, DEEPEST_HEADER).some(searches);
}

/** Many of the right side's figures have no row label to their left. */
function hasOwnRows({ right, unpaired }: Gap): boolean {
  return unpaired.filter((line) => line.hasFigures).length * 3 > right.lines.length;
}

/**
 * One table's header is level all the way across. A heading beside the other side's figures starts another.
 *
 *   Principal  12,000 │ Year  Interest
 *   Rate       5%     │ 1     600
 */
function isOutOfStep(left: Strip, right: Strip): boolean {
  const isBesideRecord = (side: Strip, other: Strip): boolean => {
    const record = side.lines.slice(0, DEEPEST_HEADER).findIndex((line) => line.hasFigures);
    const heading = side.lines.slice(0, Math.max(0, record)).findLast((line) => !line.isLone);
    if (!heading || new Set(heading.cells.map((cell) => heading.grid.text(cell))).size < heading.count / 4 + 1)
      return false;
    const beside = other.patch.lineIn(heading.row);
    if (!beside?.hasFigures || countsColumns(beside) || !headsValues(heading, side.typesByColumn)) return false;
    const { labels, periods, values } = contrastOf(beside, other.typesByColumn, beside.start + 1);
    return values > labels + periods;
  };
  return isBesideRecord(right, left) || isBesideRecord(left, right);
}

/** Labels in the middle of rows that all line up are just more fields, unless both sides are short tables of figures. */
function isOneWideTable(gap: Gap): boolean {
  const { head, left, right, unpaired } = gap;
  if (unpaired.length * 10 > right.lines.length || !endsTogether(gap)) return false;
  const heading = right.lines.find((line) => !line.isLone);
  const first = heading && head.patch.lineIn(heading.row);
  if (heading && !heading.hasFigures && (!first || isBelowHeader(left, heading.row))) return false;
  if (first && (first.firstText === heading.firstText || endsWithColon(heading.firstText))) return false;
  return !(left.types.includes(ContentType.Figure) && hasFigures(gap) && right.patch.length < LONG_TABLE);
}

function isBelowHeader({ lines }: Strip, row: number): boolean {
  return lines.some((line) => line.row <= row && line.hasFigures);
}

/** A total may follow on the left alone. */
function endsTogether({ left, right: { patch } }: Gap): boolean {
  const next = firstAtLeast(left.patch.rows, patch.rows[patch.length - 1] + 1);
  const [first, ...rest] = left.patch.lines(next, next + DEEPEST_HEADER);
  const goesOn = first?.row === patch.rows[patch.length - 1] + 1 && !first.isLone;
  return !goesOn && (patch.length >= LONG_TABLE || rest.filter((line) => line.hasFigures).length < 2);
}

/** Sentences in one column, as around a chart, are not the labels of the rows that they happen to stand beside. */
function isMarginText({ left, right }: Gap): boolean {
  return left.lines.filter(readsAsNote).length * 2 > left.lines.length && left.patch.length < right.patch.length;
}

/** One unbroken column is a list of its own, and not the labels of what follows, if that runs on past it. */
function isListBeside({ left, right, unpaired }: Gap): boolean {
  const { rows, length } = left.patch;
  return length >= 3 && rows[length - 1] - rows[0] === length - 1 && unpaired.length * 3 > right.lines.length;
}

/**
 * A few cells of text in the right margin, with no heading level with the table's, are no column of it.
 *
 *   Port   Cod │
 *   Oban   12  │ check with Amari
 *   Mull   31  │
 */
function isSideNote({ head, left, right, next }: Gap): boolean {
  const isFewLabels = right.types.length === 1 && right.types[0] === ContentType.Label;
  if (next || !isFewLabels || right.patch.length * 2 > Math.max(head.patch.length, left.patch.length)) return false;
  const top = (left.lines.find((line) => !line.isLone) ?? left.lines[0]).row;
  const isValue = ({ grid, end }: Line): boolean =>
    [ContentType.Figure, ContentType.Mark].some((type) => type === grid.type(end - 1));
  const bodyRow = Math.max(left.lines.find(isValue)?.row ?? 0, top + 1);
  return !right.lines.some(({ row }) => row >= top && row < bodyRow);
}
