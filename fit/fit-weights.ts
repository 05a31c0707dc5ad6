import { CUT_EVIDENCE_NAMES } from "../src/layout/evidence/cut-evidence.js";
import { ROW_EVIDENCE_NAMES } from "../src/layout/evidence/row-evidence.js";
import type { LayoutWeights } from "../src/layout/score/judge.js";
import { DECISIONS } from "../src/layout/score/moves.js";
import { levelsOf } from "./conditions.js";
import type { Examples } from "./examples.js";
import { type Effort, learn } from "./learn.js";
import { cutLoss, rowLoss } from "./losses.js";
import type { Sample } from "./samples.js";

/** A source with more sheets than this counts less for each, as they mostly share a template. */
const SHEETS_A_SOURCE = 30;
/** What a sheet that we made counts, where a real one counts 1. The small ones are few, and the tests hold each. */
const MADE_WEIGHTS: Partial<Record<Sample["set"], number>> = {
  generated: 0.3,
  fixtures: 1,
  edited: 0.4,
  small: 3,
  "plain lists": 0.25,
};
/** Chosen by cross-validation. Twice the lasso with fewer rounds gives a quarter fewer rules, and loses five points. */
const ROW_EFFORT: Effort = { rounds: 20, tries: 10, lasso: 1.2, ridge: 6 };
const CUT_EFFORT: Effort = { rounds: 30, tries: 15, lasso: 0.5, ridge: 3 };

export function fitWeights(all: readonly Examples[]): LayoutWeights {
  const counts = new Map<string, number>();
  for (const { sample } of all) counts.set(sample.source, (counts.get(sample.source) ?? 0) + 1);
  const weightOf = ({ set, source }: Sample): number =>
    MADE_WEIGHTS[set] ?? Math.min(1, Math.sqrt(SHEETS_A_SOURCE / (counts.get(source) ?? 1)));
  const rows = all.flatMap(({ sample, rows }) => rows.map((one) => ({ ...one, weight: weightOf(sample) })));
  const cuts = all.flatMap(({ sample, cuts }) => cuts.map((one) => ({ ...one, weight: weightOf(sample) })));
  const weightsOf = (examples: typeof rows | typeof cuts): Float64Array =>
    Float64Array.from(examples.flatMap(({ evidence, weight }) => new Array<number>(evidence.count).fill(weight)));
  const isEnd = Uint8Array.from(
    rows.flatMap(({ allowed }) => allowed.map((_, at) => Number(at === allowed.length - 1))),
  );

  const byDecision = learn(
    {
      names: ROW_EVIDENCE_NAMES,
      levels: levelsOf(
        rows.map(({ evidence }) => evidence),
        ROW_EVIDENCE_NAMES.length,
      ),
      decisionCount: DECISIONS.length,
      newLoss: () =>
        rowLoss(
          rows.flatMap(({ allowed }) => allowed),
          isEnd,
          weightsOf(rows),
        ),
    },
    ROW_EFFORT,
  );
  const [cutsColumns] = learn(
    {
      names: CUT_EVIDENCE_NAMES,
      levels: levelsOf(
        cuts.map(({ evidence }) => evidence),
        CUT_EVIDENCE_NAMES.length,
      ),
      decisionCount: 1,
      newLoss: () =>
        cutLoss(
          cuts.flatMap(({ isCut }) => isCut),
          weightsOf(cuts),
        ),
    },
    CUT_EFFORT,
  );
  return {
    ...Object.fromEntries(DECISIONS.map((decision, at) => [decision, byDecision[at]])),
    cutsColumns,
  } as LayoutWeights;
}
