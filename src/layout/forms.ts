import { NO_CELL } from "../model/cell-store.js";
import type { Finding } from "./captions.js";
import { readForm } from "./forms/read-loose.js";
import { ContentType } from "./grid/content-types.js";
import type { Line } from "./grid/line.js";
import type { Patch } from "./grid/patch.js";
import { endsWithColon } from "./grid/remarks.js";

/** A longer list of pairs is data, and reads better as a table. */
const LONGEST_FORM = 60;
/** So few pairs with no header are never a table. */
const FEW_PAIRS = 3;
/** How many facts may introduce a table, and how far down the sheet they may start. */
const LONGEST_PREAMBLE = 8;
/** A column may hold figures and remarks, but seldom words, dates and figures. */
const MANY_KINDS = 3;

interface Surroundings {
  /** As a table, it would have a header. */
  readonly hasHeader: boolean;
  /** Nothing but its place would make the first line that header: a title stands there instead, or it needs a second line. */
  readonly isHeaderWeak?: boolean;
  /** A wider block follows. */
  readonly isPreamble?: boolean;
}

/**
 * A form is labels with a value each. Two plain columns are a table, so a form must show that it is one: by colons,
 * by bold labels beside plain values, or by values of different kinds.
 *
 *   Model:       KX-40        Serial:   1177
 *   Inspected:   2024-05-06
 */
export function isForm(patch: Patch, { hasHeader, isHeaderWeak, isPreamble }: Surroundings): boolean {
  if (patch.length > LONGEST_FORM || patch.grid.declaredAt(patch.rows[0], patch.line(0).left)) return false;
  const lines = patch.lines().filter((line) => !line.isLone);
  const [first] = lines;
  const most = (test: (line: Line) => boolean): boolean => lines.filter(test).length > 0.6 * lines.length;
  if (isGridOfPairs(lines)) return true;
  if (!most(isPairs) || headsColumns(lines) || (hasHeader && isSeries(patch.line(0), lines))) return false;
  if (most(hasColons) && (hasColons(first) || !hasHeader || lines.slice(1).every(isBesideAddress))) return true;
  if (most(hasBoldLabels) && hasBoldLabels(first)) return true;
  if (!hasHeader && lines.length <= FEW_PAIRS && lines.every(isSpacedPairs)) return true;
  if (lines.some(({ count }) => count > 3) || !most(({ count }) => count === 2)) return false;
  if (!hasHeader) return isMixed(lines);
  if (first.emphasis !== "" || first.count > 2) return false;
  if (isHeaderWeak && kindsOf(lines.slice(1)).size >= MANY_KINDS) return true;
  return isPreamble === true && introduces(lines);
}

/**
 * Labels side by side, with no value between them, name what stands below them.
 *
 *   Bill to:         Ship to:
 *   Kestrel Marine   Kestrel Yard
 */
function headsColumns([first, ...rest]: readonly Line[]): boolean {
  const { grid } = first;
  const isLabel = (cell: number): boolean => endsWithColon(grid.text(cell));
  const isValue = (cell: number): boolean => !isLabel(cell) && first.cellAt(grid.columns[cell]) !== NO_CELL;
  return rest.length > 0 && first.cells.every(isLabel) && rest.every(({ cells }) => cells.every(isValue));
}

/**
 * One heading over a column of figures makes a table, even of bold labels.
 *
 *           Orders
 *   North   24
 */
function isSeries(heading: Line, lines: readonly Line[]): boolean {
  return (
    heading.isLone && lines.every(({ count, right, hasFigures }) => count === 2 && hasFigures && right === heading.left)
  );
}

/**
 * In a letterhead, fields stand beside the sender's lines.
 *
 *   12 High Street   Invoice no:   1042
 */
function isBesideAddress({ grid, start, count }: Line): boolean {
  return count === 3 && !endsWithColon(grid.text(start)) && endsWithColon(grid.text(start + 1));
}

function isPairs(line: Line): boolean {
  return (
    line.grid.type(line.start) === ContentType.Label && (line.count <= 3 || labelsOf(line).length * 3 >= line.count)
  );
}

/** Two figures after a colon are a table's row. */
function hasColons({ grid, cells, count }: Line): boolean {
  if (!cells.slice(0, -1).some((cell) => endsWithColon(grid.text(cell)))) return false;
  return count === 2 || cells.slice(-2).some((cell) => grid.type(cell) !== ContentType.Figure);
}

function hasBoldLabels({ grid, cells, count }: Line): boolean {
  return count % 2 === 0 && cells.every((cell, at) => grid.sheet.style(cell).bold === (at % 2 === 0));
}

/** Label and value; then perhaps an empty column, a label and a value. */
function isSpacedPairs({ grid, cells, count }: Line): boolean {
  const opensPair = (cell: number, at: number): boolean =>
    grid.type(cell) === ContentType.Label && (at === 0 || grid.columns[cell] > grid.columns[cell - 1] + 1);
  return count % 2 === 0 && cells.every((cell, at) => at % 2 === 1 || opensPair(cell, at));
}

/** The values differ in type or format, as those of one column would not. */
function isMixed(lines: readonly Line[]): boolean {
  return kindsOf(lines).size > 1;
}

/** Of each line's second cell, or of a later one. */
function kindsOf(lines: readonly Line[], offset = 1): Set<string> {
  const kinds = lines.map(({ grid, start }) => {
    const type = grid.type(start + offset);
    return type === ContentType.Label
      ? ""
      : `${type === ContentType.Period} ${grid.sheet.style(start + offset).formatCode}`;
  });
  return new Set(kinds);
}

/**
 * Labels and values take turns along each line, from the first line on, and the values are of different kinds.
 *
 *   Name     Ana Ruiz   Date   2024-05-06
 *   Office   Leeds      Days   5
 */
function isGridOfPairs(lines: readonly Line[]): boolean {
  const takesTurns = ({ grid, cells, count }: Line): boolean =>
    count === 4 && cells.every((cell, at) => at % 2 === 1 || grid.type(cell) === ContentType.Label);
  if (lines.length < 2 || lines.length > LONGEST_PREAMBLE || !lines.every(takesTurns)) return false;
  const [{ grid, cells, emphasis }] = lines;
  const hasValue = cells.some(
    (cell) => grid.type(cell) === ContentType.Figure || grid.type(cell) === ContentType.Period,
  );
  const hasUnlikeValues = [1, 3].some((offset) => [...kindsOf(lines, offset)].filter(Boolean).length > 1);
  return emphasis === "" && hasValue && hasUnlikeValues;
}

/** A few facts about the table below, unless they are a small table of figures themselves. */
function introduces(lines: readonly Line[]): boolean {
  if (lines.length > LONGEST_PREAMBLE) return false;
  if (lines.length <= 2 || isMixed(lines.slice(1))) return true;
  return !lines[1].hasFigures && lines[0].row <= LONGEST_PREAMBLE;
}

/** The cells of a line that name the cells after them. */
function labelsOf(line: Line): number[] {
  const { grid, cells } = line;
  const withColon = cells.filter((cell) => endsWithColon(grid.text(cell)));
  if (withColon.length > 0) return withColon;
  if (hasBoldLabels(line) || isSpacedPairs(line)) return cells.filter((_, at) => at % 2 === 0);
  return line.isLone || grid.type(line.start) !== ContentType.Label ? [] : [line.start];
}

/**
 * A bold heading after a gap starts another form, and is left loose to be its title.
 *
 *   Rate       5%
 *
 *   RESULTS           ← title
 *   Interest   600
 */
export function readForms(patch: Patch): Finding[] {
  const cuts = patch.lines().flatMap((line, at) => {
    const isHeading = line.isLone && line.emphasis !== "" && patch.gapAbove(at) > 0 && !endsWithColon(line.firstText);
    return isHeading && at + 1 < patch.length && !patch.line(at + 1).isLone ? [at, at + 1] : [];
  });
  return patch.cutAbove(cuts).map((part, at) => (at % 2 === 0 ? readForm(part) : part));
}
