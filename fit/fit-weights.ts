import { CUT_EVIDENCE_NAMES } from "../src/layout/evidence/cut-evidence.js";
import { ROW_EVIDENCE_NAMES } from "../src/layout/evidence/row-evidence.js";
import type { LayoutWeights } from "../src/layout/score/judge.js";
import { DECISIONS } from "../src/layout/score/moves.js";
import { levelsOf } from "./conditions.js";
import type { Examples } from "./examples.js";
import { learn } from "./learn.js";
import { cutLoss, rowLoss } from "./losses.js";
import type { Sample } from "./samples.js";

const env = (name: string, otherwise: number): number => Number(process.env[name] ?? otherwise);

/** A source with more sheets than this counts no more, as they mostly share a template. */
const SHEETS_A_SOURCE = env("CAP", 30);

export function fitWeights(given: readonly Examples[]): LayoutWeights {
  const all = given.filter(({ sample }) => sample.set !== "plain" || env("PLAIN", 0.5) > 0);
  const counts = new Map<string, number>();
  for (const { sample } of all) if (sample.set !== "plain") counts.set(sample.source, (counts.get(sample.source) ?? 0) + 1);
  const weightOf = ({ set, source }: Sample): number => {
    if (set === "generated") return env("GEN", 0.3);
    if (set === "plain") return env("PLAIN", 0.5) * Math.min(1, Math.sqrt(SHEETS_A_SOURCE / (counts.get(source) ?? 1)));
    if (set === "own") return source === "edited" ? env("EDIT", 0.4) : env("OWN", 0.7);
    return Math.min(1, Math.sqrt(SHEETS_A_SOURCE / (counts.get(source) ?? 1)));
  };
  const rows = all.flatMap(({ sample, rows }) => rows.map((one) => ({ ...one, weight: weightOf(sample) })));
  const cuts = all.flatMap(({ sample, cuts }) => cuts.map((one) => ({ ...one, weight: weightOf(sample) })));
  const weightsOf = (examples: typeof rows | typeof cuts): Float64Array =>
    Float64Array.from(examples.flatMap(({ evidence, weight }) => new Array<number>(evidence.count).fill(weight)));
  const isEnd = Uint8Array.from(rows.flatMap(({ allowed }) => allowed.map((_, at) => Number(at === allowed.length - 1))));

  const byDecision = learn(
    {
      names: ROW_EVIDENCE_NAMES,
      levels: levelsOf(rows.map(({ evidence }) => evidence), ROW_EVIDENCE_NAMES.length),
      decisionCount: DECISIONS.length,
      loss: rowLoss(rows.flatMap(({ allowed }) => allowed), isEnd, weightsOf(rows)),
    },
    { rounds: env("ROUNDS", 22), tries: env("TRIES", 10), lasso: env("L1", 1), ridge: env("L2", 5) },
  );
  const [cutsColumns] = learn(
    {
      names: CUT_EVIDENCE_NAMES,
      levels: levelsOf(cuts.map(({ evidence }) => evidence), CUT_EVIDENCE_NAMES.length),
      decisionCount: 1,
      loss: cutLoss(cuts.flatMap(({ isCut }) => isCut), weightsOf(cuts)),
    },
    { rounds: 30, tries: 15, lasso: env("CL1", 0.5), ridge: env("CL2", 3) },
  );
  return { ...Object.fromEntries(DECISIONS.map((decision, at) => [decision, byDecision[at]])), cutsColumns } as LayoutWeights;
}
