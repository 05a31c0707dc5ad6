import { Kind } from "../../model/cell.js";
import { type ColumnTypes, contrastOf } from "./column-types.js";
import { ContentType } from "./content-types.js";
import type { Line } from "./line.js";
import type { Patch } from "./patch.js";

/** Years in a header are at most a generation apart; amounts that happen to lie near 2000 seldom are. */
const LONGEST_YEAR_STEP = 25;
const SHORTEST_COUNT = 3;
const SHORTEST_PLAIN_SCALE = 4;
const ROUND_NUMBER = /^(?:1|5|[1-9]5|[1-9]5?0+)$/;
/** No header that people write is deeper. */
export const DEEPEST_HEADER = 12;

/** The next line of more than one cell, if it is near. */
export function nextWideLine(patch: Patch, at: number): Line | undefined {
  return patch.lines(at + 1, at + 1 + DEEPEST_HEADER).find((line) => !line.isLone);
}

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
  if (headings <= 2 * (values + stub)) return false;
  return values === 0 || periods > 0 || !hasStub || remarksOf(line, types).size > 2 * values;
}

/** The different words that a labelled line has in place of values. */
export function remarksOf({ grid, cells }: Line, types: ColumnTypes): Set<string> {
  const isRemark = (cell: number): boolean =>
    grid.type(cell) === ContentType.Label && (types.get(grid.columns[cell]) ?? ContentType.Label) !== ContentType.Label;
  return new Set(
    cells
      .slice(1)
      .filter(isRemark)
      .map((cell) => grid.text(cell)),
  );
}

/** Whether a line begins in the row labels' columns, or left of them. */
export function startsAtStub({ left }: Line, types: ColumnTypes): boolean {
  let before = 0;
  for (const [column, type] of types) {
    if (column >= left) break;
    // Only the very first column may hold figures and still be a label: a code or a rank.
    if (types.get(left) !== ContentType.Label || (type === ContentType.Figure && before > 0)) return false;
    before++;
  }
  return true;
}

function hasLikelyPeriods({ grid, cells }: Line): boolean {
  if (cells.some((cell) => grid.type(cell) === ContentType.Period)) return true;
  const years = cells
    .filter((cell) => grid.type(cell) === ContentType.Year)
    .map((cell) => Number(/\d{4}/.exec(grid.text(cell))?.[0]));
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
export function countsColumns({ grid, start, end }: Line): boolean {
  const { kinds, values } = grid.sheet.cells;
  let [count, steps, before] = [0, 0, Number.NaN];
  for (let cell = start; cell < end; cell++) {
    if (grid.type(cell) !== ContentType.Figure) continue;
    // Some sheets store a column's number as a negative one, to show it in brackets.
    const number = Math.abs(
      kinds[cell] === Kind.Number ? values[cell] : Number(grid.text(cell).normalize("NFKC").replace(/[()]/g, "")),
    );
    if (Number.isInteger(number) && number === before + 1) steps++;
    before = number;
    count++;
  }
  return count >= SHORTEST_COUNT && steps >= 0.8 * (count - 1);
}

/**
 * Numbers that rise in even steps or through round ones, over others that do not, are sizes or quantities.
 *
 *   Style    36   38   40   42          Copies   50   100   250   1000
 *   Oxford    2    5    2    8          Matt     14    19    29     42
 */
export function isScaleOver(line: Line, next: Line): boolean {
  return isScale(line, standsOut(line, next) ? SHORTEST_COUNT : SHORTEST_PLAIN_SCALE) && !isScale(next, SHORTEST_COUNT);
}

export function isScale({ grid, cells }: Line, shortest = SHORTEST_COUNT): boolean {
  const figures = cells.filter(
    (cell) => grid.type(cell) === ContentType.Figure || grid.type(cell) === ContentType.Year,
  );
  if (figures.length < shortest || figures.some((cell) => grid.sheet.formula(cell))) return false;
  const { kinds, values } = grid.sheet.cells;
  const numbers = figures.map((cell) =>
    kinds[cell] === Kind.Number ? values[cell] : Number(grid.text(cell).replace(/,(?=\d{3})/g, "")),
  );
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  if (!steps.every((step) => step > 0)) return false;
  const isRound = numbers.every((number) => ROUND_NUMBER.test(String(number)));
  return isRound || steps.every((step) => step === steps[0]);
}

/** A line is set in the style of a header if it is bold or coloured, and the next is not so. */
export function standsOut(line: Line, next: Line | undefined): boolean {
  const { emphasis } = line;
  return emphasis !== "" && next !== undefined && emphasis !== next.emphasis && !next.emphasis.startsWith("bold");
}

/** A symbol of the metric system, a currency or a degree, perhaps per something. */
const UNIT =
  /^(?:[µmcdhkMG]?(?:[gmls]|L|Pa|Wh?|Hz|bar|mol)[²³23]?|[mk][VAJN]|t|h|ha|min|ppm|rpm|Nm|psi|lbs?|ft|°.?|deg ?[CF]|EUR|USD|GBP)(?:\/\S+)?$/;
const UNIT_SIGN = /^\(?[\p{Sc}%‰]\)?$/u;

/** Units are written alike in every language. */
export function isUnit(text: string): boolean {
  return UNIT.test(text) || UNIT_SIGN.test(text);
}
