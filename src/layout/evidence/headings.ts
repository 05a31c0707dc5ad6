import { Kind } from "../../model/cell.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";

/** Two numbers follow any pattern by chance. */
const SHORTEST_COUNT = 3;
const ROUND_NUMBER = /^(?:1|2|5|[1-9]5|[1-9]5?0+)$/;

/**
 * Numbers that count up by one are the names of columns: days, weeks, or the printed table's column numbers.
 *
 *   Crew   1   2   3   4   ← heading
 *   Red    8   8   0   6
 */
export function countsColumns({ grid, start, end }: Line): boolean {
  if (end - start < SHORTEST_COUNT) return false;
  const { kinds, values } = grid.sheet.cells;
  let count = 0;
  let steps = 0;
  let before = Number.NaN;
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
 * Numbers that rise in even steps or through round ones may be sizes or quantities.
 *
 *   Style    36   38   40   42          Copies   50   100   250   1000
 *   Oxford    2    5    2    8          Matt     14    19    29     42
 */
export function isScale(line: Line): boolean {
  if (line.count < SHORTEST_COUNT) return false;
  const { grid, cells } = line;
  const figures = cells.filter(
    (cell) => grid.type(cell) === ContentType.Figure || grid.type(cell) === ContentType.Year,
  );
  if (figures.length < SHORTEST_COUNT || figures.some((cell) => grid.sheet.formula(cell))) return false;
  const { kinds, values } = grid.sheet.cells;
  const numbers = figures.map((cell) =>
    kinds[cell] === Kind.Number ? values[cell] : Number(grid.text(cell).replace(/,(?=\d{3})/g, "")),
  );
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  if (!steps.every((step) => step > 0)) return false;
  const isRound = numbers.every((number) => ROUND_NUMBER.test(String(number)));
  return isRound || steps.every((step) => step === steps[0]);
}

/** A symbol of the metric system, a currency or a degree, perhaps per something. */
const UNIT =
  /^(?:[µmcdhkMG]?(?:[gmls]|L|Pa|Wh?|Hz|bar|mol)[²³23]?|[mk][VAJN]|t|h|ha|min|ppm|rpm|Nm|psi|lbs?|ft|°.?|deg ?[CF]|EUR|USD|GBP)(?:\/\S+)?$/;
const UNIT_SIGN = /^\(?[\p{Sc}%‰]\)?$/u;

/** Units are written alike in every language. */
export function isUnit(text: string): boolean {
  return UNIT.test(text) || UNIT_SIGN.test(text);
}
