import type { Evidence } from "../src/layout/evidence/measures.js";

/** Round numbers keep the weights readable, and leave little to fit by chance. */
const THRESHOLDS = [0, 0.01, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 10, 20, 40, 80];
export const LEVELS = THRESHOLDS.length + 1;

export interface Condition {
  readonly measure: number;
  /** How many thresholds the measure reaches, at the least or else at the most less one. */
  readonly level: number;
  readonly isAtLeast: boolean;
}

/** By measure, and then by subject: how many thresholds it reaches. */
export type Levels = readonly Uint8Array[];

export function levelsOf(evidences: readonly Evidence[], measureCount: number): Levels {
  const total = evidences.reduce((sum, { count }) => sum + count, 0);
  const thresholds = Float32Array.from(THRESHOLDS);
  const levels = Array.from({ length: measureCount }, () => new Uint8Array(total));
  let done = 0;
  for (const { values, width, count } of evidences) {
    for (let measure = 0; measure < measureCount; measure++) {
      const own = levels[measure];
      for (let at = 0; at < count; at++) own[done + at] = firstAbove(thresholds, values[at * width + measure]);
    }
    done += count;
  }
  return levels;
}

function firstAbove(thresholds: Float32Array, value: number): number {
  let level = 0;
  while (level < thresholds.length && value >= thresholds[level]) level++;
  return level;
}

export function meeting(levels: Levels, subjects: Int32Array, { measure, level, isAtLeast }: Condition): Int32Array {
  const own = levels[measure];
  const kept = new Int32Array(subjects.length);
  let count = 0;
  for (let at = 0; at < subjects.length; at++)
    if (own[subjects[at]] >= level === isAtLeast) kept[count++] = subjects[at];
  return kept.slice(0, count);
}

/** As a key of the weights. */
export function ruleText(conditions: readonly Condition[], names: readonly string[]): string {
  const texts = conditions.map(
    ({ measure, level, isAtLeast }) => `${names[measure]} ${isAtLeast ? ">=" : "<"} ${THRESHOLDS[level - 1]}`,
  );
  return texts.sort().join(" & ") || "always";
}
