import { toMatrix } from "../areas.js";
import { dependsOnLocale, mayBeLocalNumber, numberIn, toNumber } from "../coerce.js";
import type { Cells } from "../context.js";
import { broadcast, Matrix } from "../matrix.js";
import { withoutResidue } from "../operators.js";
import {
  Declined,
  DIVIDED_BY_ZERO,
  ErrorValue,
  NOT_AVAILABLE,
  Reference,
  type Scalar,
  type Value,
  WRONG_TYPE,
} from "../values.js";
import { type Definition, type Definitions, define } from "./definition.js";

/** @param visit `isListed` tells an argument itself from a value in a range or an array. */
export function visitValues(
  args: readonly (Value | undefined)[],
  cells: Cells,
  visit: (value: Scalar, times: number, isListed: boolean) => void,
): void {
  const visitItem = (value: Scalar, times: number): void => visit(value, times, false);
  for (const arg of args) {
    if (arg instanceof Reference) for (const area of arg.areas) cells.valuesIn(area).forEach(visitItem);
    else if (arg instanceof Matrix) arg.forEach(visitItem);
    else visit(arg ?? null, 1, true);
  }
}

/** The numbers among some values, summed up. */
export class Tally {
  count = 0;
  private total = 0;
  private lastTerm = 0;
  private least = Number.POSITIVE_INFINITY;
  private greatest = Number.NEGATIVE_INFINITY;

  add(value: Scalar, times: number): void {
    if (typeof value === "number") {
      this.count += times;
      this.total += value * times;
      if (value !== 0) this.lastTerm = value;
      if (value < this.least) this.least = value;
      if (value > this.greatest) this.greatest = value;
    } else if (value instanceof ErrorValue) throw value;
  }

  get sum(): number {
    return withoutResidue(this.total, this.lastTerm);
  }

  get average(): Scalar {
    return this.count === 0 ? DIVIDED_BY_ZERO : this.total / this.count;
  }

  get min(): number {
    return this.count === 0 ? 0 : this.least;
  }

  get max(): number {
    return this.count === 0 ? 0 : this.greatest;
  }
}

export type Statistic = "sum" | "average" | "min" | "max";

/** Text and booleans count as numbers where they are arguments, and are passed over in a range. */
function statistic(name: Statistic): Definition {
  return define<Value[]>("r*r", (args, { cells }) => {
    const tally = new Tally();
    visitValues(args, cells, (value, times, isListed) =>
      tally.add(isListed ? toNumber(value, cells.dateSystem) : value, times),
    );
    return tally[name];
  });
}

function counter(signature: string, counts: (value: Scalar, isListed: boolean, cells: Cells) => boolean): Definition {
  return define<Value[]>(signature, (args, { cells }) => {
    let count = 0;
    visitValues(args, cells, (value, times, isListed) => {
      if (counts(value, isListed, cells)) count += times;
    });
    return count;
  });
}

function isCountable(value: Scalar, isListed: boolean, { dateSystem }: Cells): boolean {
  if (!isListed || typeof value !== "string")
    return isListed ? !(value instanceof ErrorValue) : typeof value === "number";
  if (numberIn(value, dateSystem) !== undefined) return true;
  if (mayBeLocalNumber(value)) throw dependsOnLocale();
  return false;
}

function product(factors: readonly Scalar[]): Scalar {
  let result = 1;
  for (const factor of factors) {
    if (factor instanceof ErrorValue) return factor;
    result *= typeof factor === "number" ? factor : 0;
  }
  return result;
}

const rank = define<[number, Value, boolean?]>("nr?b", ([number, list, isAscending], { cells }) => {
  let isPresent = false;
  let ahead = 0;
  toMatrix(list, cells).forEach((value, times) => {
    if (value instanceof ErrorValue) throw new Declined("programs differ on a rank among errors");
    if (value === number) isPresent = true;
    else if (typeof value === "number" && value < number === Boolean(isAscending)) ahead += times;
  });
  return isPresent ? ahead + 1 : NOT_AVAILABLE;
});

export const AGGREGATES: Definitions = {
  SUM: statistic("sum"),
  AVERAGE: statistic("average"),
  MIN: statistic("min"),
  MAX: statistic("max"),
  COUNT: counter("r*r", isCountable),
  COUNTA: counter("r*r", (value, isListed) => isListed || value !== null),
  COUNTBLANK: counter("r", (value) => value === null || value === ""),
  RANK: rank,
  "RANK.EQ": rank,
  SUMPRODUCT: define<Value[]>("a*a", (args, { cells }) => {
    const matrices = args.map((arg) => toMatrix(arg, cells));
    if (!matrices.every((matrix) => matrix.hasShapeOf(matrices[0]))) return WRONG_TYPE;
    const tally = new Tally();
    const products = matrices.length === 1 ? matrices[0] : broadcast(matrices, product);
    products.forEach(tally.add.bind(tally));
    return tally.sum;
  }),
};
