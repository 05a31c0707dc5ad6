import { CellType } from "./cell-types.js";
import { type ColumnTypes, contrastOf } from "./column-types.js";
import type { Line } from "./line.js";

/** Years in a header are at most a generation apart; amounts that happen to lie near 2000 seldom are. */
const LONGEST_YEAR_STEP = 25;
const SHORTEST_COUNT = 3;

/**
 * A heading is of another type than the values under it: words or periods over figures, words over dates.
 * The first column does not count, since a label is at home there.
 *
 *   Route   2023   Change   ← heading
 *   Oban    1204   7.5%
 */
export function headsValues(line: Line, types: ColumnTypes): boolean {
  const hasStub = startsAtStub(line, types);
  const { labels, periods, values } = contrastOf(line, types, hasStub ? line.start + 1 : line.start);
  const stub = hasStub ? contrastOf(line, types).values - values : 0;
  const headings = labels + (periods > 0 && (labels > 0 || !hasStub || hasLikelyPeriods(line)) ? periods : 0);
  return headings > 2 * (values + stub);
}

/** Whether a line begins in the row labels' columns, or left of them. */
export function startsAtStub(line: Line, types: ColumnTypes): boolean {
  let first = Number.POSITIVE_INFINITY;
  for (const column of types.keys()) first = Math.min(first, column);
  for (let column = first; column < line.left; column++) {
    if (types.get(column) === CellType.Figure && column > first) return false;
    if (types.get(line.left) !== CellType.Label) return false;
  }
  return true;
}

function hasLikelyPeriods({ view, cells }: Line): boolean {
  if (cells.some((cell) => view.type(cell) === CellType.Period)) return true;
  const years = cells
    .filter((cell) => view.type(cell) === CellType.Year)
    .map((cell) => Number(/\d{4}/.exec(view.text(cell))?.[0]));
  if (years.every((year) => year === years[0])) return years[0] % 50 !== 0;
  const steps = years.slice(1).filter((year, at) => Math.abs(year - years[at]) <= LONGEST_YEAR_STEP);
  return steps.length * 2 >= years.length - 1;
}

/**
 * Numbers that count up by one are the names of columns: days, weeks, or the printed table's column numbers.
 *
 *   Crew   1   2   3   4   ← heading
 *   Red    8   8   0   6
 */
export function countsColumns({ view, cells }: Line): boolean {
  const numbers = cells
    .filter((cell) => view.type(cell) === CellType.Figure)
    .map((cell) => Math.abs(Number(view.text(cell).normalize("NFKC").replace(/[()]/g, ""))));
  const steps = numbers.filter((number, at) => Number.isInteger(number) && number === numbers[at - 1] + 1).length;
  return numbers.length >= SHORTEST_COUNT && steps >= 0.8 * (numbers.length - 1);
}

/** A line is set in the style of a header if it is bold or coloured, and the next is not so. */
export function standsOut(line: Line, next: Line | undefined): boolean {
  const { emphasis } = line;
  return emphasis !== "" && next !== undefined && emphasis !== next.emphasis && !next.emphasis.startsWith("bold");
}
