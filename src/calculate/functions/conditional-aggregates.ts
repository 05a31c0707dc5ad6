import type { Cells } from "../context.js";
import { areaOf, toMatrix } from "../values/areas.js";
import type { Matrix } from "../values/matrix.js";
import { type Scalar, WRONG_TYPE } from "../values/scalars.js";
import type { Value } from "../values/values.js";
import { readCriterion } from "./criteria.js";
import { type Definition, type Definitions, define } from "./definition.js";
import { type Statistic, Tally } from "./tally.js";

/**
 * Visits the values at the places where all conditions hold.
 * @param pairs A range, its criterion, another range, and so on.
 */
function visitMatches(
  values: Matrix,
  pairs: readonly (Value | undefined)[],
  cells: Cells,
  visit: (value: Scalar, times: number) => void,
): void {
  const conditions = Array.from({ length: pairs.length / 2 }, (_, at) => ({
    range: toMatrix(pairs[2 * at] ?? null, cells),
    ...readCriterion((pairs[2 * at + 1] ?? null) as Scalar, cells.dateSystem),
  }));
  if (!conditions.every(({ range }) => range.hasShapeOf(values))) throw WRONG_TYPE;
  const { width, height } = values;
  const rowCount = Math.max(values.storedRows, ...conditions.map(({ range }) => range.storedRows));
  const [narrowest] = conditions
    .flatMap((condition) => (condition.positionsIn ? { condition, at: condition.positionsIn(condition.range) } : []))
    .sort((a, b) => a.at.length - b.at.length);
  const untested = conditions.filter((condition) => condition !== narrowest?.condition);
  const check = (position: number): void => {
    const row = Math.floor(position / width);
    const column = position % width;
    for (const { range, test } of untested) if (!test(range.at(row, column))) return;
    visit(values.at(row, column), row === rowCount - 1 ? height - row : 1);
  };
  if (narrowest) for (const position of narrowest.at) check(position);
  else for (let position = 0; position < rowCount * width; position++) check(position);
}

function statisticWhere(name: Statistic, values: Matrix, pairs: readonly Value[], cells: Cells): Scalar {
  const tally = new Tally();
  visitMatches(values, pairs, cells, (value, times) => tally.add(value, times));
  return tally[name];
}

/** SUMIF takes only the first cell of the range to sum, and gives it the shape of the range that it tests. */
function withOneCondition(name: Statistic): Definition {
  return define<[Value, Scalar, Value?]>("re?r", ([range, criterion, summed = range], { cells }) => {
    const tested = areaOf(range).rect;
    const { sheet, rect } = areaOf(summed);
    const shaped = {
      ...rect,
      bottom: rect.top + tested.bottom - tested.top,
      right: rect.left + tested.right - tested.left,
    };
    return statisticWhere(name, cells.valuesIn({ sheet, rect: shaped }), [range, criterion], cells);
  });
}

function withConditions(name: Statistic): Definition {
  return define<Value[]>("rre*re", ([values, ...pairs], { cells }) => {
    requireRanges(pairs);
    return statisticWhere(name, toMatrix(values, cells), pairs, cells);
  });
}

function countWhere(signature: string): Definition {
  return define<Value[]>(signature, (pairs, { cells }) => {
    requireRanges(pairs);
    let count = 0;
    visitMatches(toMatrix(pairs[0], cells), pairs, cells, (_, times) => {
      count += times;
    });
    return count;
  });
}

function requireRanges(pairs: readonly Value[]): void {
  for (let at = 0; at < pairs.length; at += 2) areaOf(pairs[at]);
}

export const CONDITIONAL_AGGREGATES: Definitions = {
  SUMIF: withOneCondition("sum"),
  AVERAGEIF: withOneCondition("average"),
  SUMIFS: withConditions("sum"),
  AVERAGEIFS: withConditions("average"),
  MINIFS: withConditions("min"),
  MAXIFS: withConditions("max"),
  COUNTIF: countWhere("re"),
  COUNTIFS: countWhere("re*re"),
};
