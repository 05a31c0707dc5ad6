import { fittedTables } from "./fitted-tables.js";
import { type Judge, judgeBy, type LayoutWeights, layoutTablesOf } from "./judge.js";

let judge: Judge | undefined;

/** The weights are made ready on first use, as many calls never lay out a sheet. */
export function fittedJudge(): Judge {
  judge ??= judgeBy(fittedTables());
  return judge;
}

/** For the scripts in `fit`, which run the whole library on weights that have not seen the sheet at hand. */
export function useWeights(weights: LayoutWeights): void {
  judge = judgeBy(layoutTablesOf(weights));
}
