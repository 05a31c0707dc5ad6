// Fits the layout's weights: npm run fit -- DATA [--cross-validate] [--verbose]
import { mkdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { useWeights } from "../src/layout/score/fitted-judge.js";
import type { LayoutWeights } from "../src/layout/score/judge.js";
import { accuracyOf, describeMiss, isRight, rightByConfidence, type Verdict, verdictOn } from "./accuracy.js";
import { type Examples, examplesOf } from "./examples.js";
import { fitWeights } from "./fit-weights.js";
import { FOLDS, FOLDS_FILE, foldsOf, type StoredFolds } from "./folds.js";
import { madeSamples } from "./made-samples.js";
import { realSamples } from "./samples.js";
import { writeWeights } from "./write-weights.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "cross-validate": { type: "boolean" }, verbose: { type: "boolean" } },
});
if (positionals.length !== 1) {
  console.error("Name the folder that holds the labelled sets `business` and `structure`: npm run fit -- DATA");
  process.exit(2);
}

const samples = [...(await realSamples(positionals[0])), ...(await madeSamples())];
const examples = samples.map(examplesOf);
report(values["cross-validate"] ? crossValidate(examples) : fitAll(examples));

function fitAll(all: readonly Examples[]): Verdict[] {
  const weights = fitWeights(all);
  writeWeights(new URL("../src/layout/score/weights.ts", import.meta.url), weights);
  useWeights(weights);
  return all.map(({ sample }) => verdictOn(sample));
}

/** Reads each real sheet by weights that were fitted without its source, and keeps them for `left-out.ts`. */
function crossValidate(all: readonly Examples[]): Verdict[] {
  const folds = foldsOf(all.map(({ sample }) => sample));
  const weights: LayoutWeights[] = [];
  const verdicts: Verdict[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    const isLeftOut = ({ sample }: Examples): boolean => folds.get(sample.source) === fold;
    weights.push(fitWeights(all.filter((one) => !isLeftOut(one))));
    useWeights(weights[fold]);
    verdicts.push(...all.filter(isLeftOut).map(({ sample }) => verdictOn(sample)));
  }
  const files = all.flatMap(({ sample: { file, source } }) => (file ? [[file, folds.get(source)]] : []));
  const stored: StoredFolds = { bySource: Object.fromEntries(folds), byFile: Object.fromEntries(files), weights };
  mkdirSync(new URL(".", FOLDS_FILE), { recursive: true });
  writeFileSync(FOLDS_FILE, JSON.stringify(stored));
  return verdicts;
}

function report(verdicts: readonly Verdict[]): void {
  if (values.verbose) for (const verdict of verdicts) if (!isRight(verdict)) console.log(describeMiss(verdict));
  const sets = new Set(verdicts.map(({ sample }) => sample.set));
  const rows = [...sets].map((set) => [set, accuracyOf(verdicts.filter(({ sample }) => sample.set === set))]);
  console.table(Object.fromEntries(rows));
  console.table(rightByConfidence(verdicts));
}
