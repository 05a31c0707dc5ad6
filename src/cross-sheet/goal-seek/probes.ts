import type { Goal } from "./trials.js";

const NEAR_FACTORS = [1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100];
const FAR_FACTORS = [1e3, 1e4, 1e5, 1e6, 1e8, 1e10, 1e12];
/** A year or a count may feed a lookup that takes only whole numbers. */
const WHOLE_STEPS = [1, -1, 2, -2, 3, -3];
const PARTS_BETWEEN_BOUNDS = 32;

/**
 * The inputs to try for one on each side of the target, outward from the start. Those of the start's sign come first,
 * as a price or a count is seldom meant to turn negative.
 */
export function probesFor({ start, min, max }: Goal): number[] {
  const unit = start || 1;
  const around = (factors: readonly number[]): number[] =>
    factors.flatMap((factor) => [unit * factor, unit / factor]).map((input) => Number(input.toPrecision(3)));
  const outward = (a: number, b: number): number => Math.abs(a) - Math.abs(b);
  const near = start === 0 ? [1, ...around(NEAR_FACTORS)].sort(outward) : around(NEAR_FACTORS);
  const step = max / PARTS_BETWEEN_BOUNDS - min / PARTS_BETWEEN_BOUNDS;
  return [
    start,
    ...(start !== 0 && Number.isInteger(start) ? WHOLE_STEPS.map((steps) => start + steps) : []).filter(
      (input) => input * start > 0,
    ),
    ...near,
    0,
    ...[unit, ...near].map((input) => -input).sort(outward),
    ...around(FAR_FACTORS).flatMap((input) => [input, -input]),
    min,
    max,
    ...Array.from({ length: PARTS_BETWEEN_BOUNDS - 1 }, (_, at) => min + step * (at + 1)),
  ].filter(Number.isFinite);
}
