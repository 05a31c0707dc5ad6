import type { LayoutWeights } from "../src/layout/score/judge.js";
import type { Sample } from "./samples.js";

export const FOLDS = 4;
export const FOLDS_FILE = new URL("output/folds.json", import.meta.url);

export interface StoredFolds {
  /** The fold that leaves each out. */
  readonly bySource: Readonly<Record<string, number>>;
  readonly byFile: Readonly<Record<string, number>>;
  readonly weights: readonly LayoutWeights[];
}

/** The fold of each real source. The largest go first, each to the fold that has the fewest sheets of its kind. */
export function foldsOf(samples: readonly Sample[]): Map<string, number> {
  const folds = new Map<string, number>();
  for (const sets of [["business", "more business"], ["statistics"]]) {
    const counts = new Map<string, number>();
    for (const { set, source } of samples) if (sets.includes(set)) counts.set(source, (counts.get(source) ?? 0) + 1);
    const sizes = new Array<number>(FOLDS).fill(0);
    for (const [source, count] of [...counts].sort((a, b) => b[1] - a[1])) {
      const fold = sizes.indexOf(Math.min(...sizes));
      sizes[fold] += count;
      folds.set(source, fold);
    }
  }
  return folds;
}
