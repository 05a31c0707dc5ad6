import { Dice } from "../bench/make/dice.js";
import type { Weights } from "../src/layout/score/rule-tables.js";
import { type Condition, LEVELS, type Levels, meeting, ruleText } from "./conditions.js";
import type { Loss } from "./losses.js";

export interface Problem {
  readonly names: readonly string[];
  readonly levels: Levels;
  readonly decisionCount: number;
  readonly newLoss: () => Loss;
}

export interface Effort {
  readonly rounds: number;
  /** How many rules are tried for each decision in a round. */
  readonly tries: number;
  /** The price of each unit of weight, which keeps the rules few; and of its square, which keeps each modest. */
  readonly lasso: number;
  readonly ridge: number;
}

interface Rule {
  readonly conditions: readonly Condition[];
  readonly text: string;
  readonly subjects: Int32Array;
  weight: number;
}

const MOST_CONDITIONS = 3;
/** Each search sees only some of the measures, so that rules differ, and no one measure has to be right. */
const MEASURES_SEEN = 0.25;
/** Subjects that are this surely right have no say in the search for rules. */
const SETTLED = 0.01;
const MOST_SEARCHED = 8000;
/** Makes the search prefer a rule that helps many subjects a little to one that helps a few much. */
const SMOOTHING = 5;
const PRICE_OF_LENGTH = 0.15;
/** These only weigh the rules that there are. */
const LAST_ROUNDS = 6;
/** Smaller weights are not worth a line. */
const LEAST_WEIGHT = 0.02;
/** Which rules a fit finds is partly chance. The mean of three has thrice the rules, and gains two points on unseen sheets. */
const FITS = 3;

/** By decision: the mean of several fits' weights, strongest first. */
export function learn(problem: Problem, effort: Effort): Weights[] {
  const means = Array.from({ length: problem.decisionCount }, () => new Map<string, number>());
  for (let seed = 1; seed <= FITS; seed++) {
    for (const [decision, rules] of fitOnce(problem, effort, new Dice(seed)).entries()) {
      const own = means[decision];
      for (const { text, weight } of rules) own.set(text, (own.get(text) ?? 0) + weight / FITS);
    }
  }
  return means.map((own) => {
    const kept = [...own].filter(([, weight]) => Math.abs(weight) >= LEAST_WEIGHT).sort((a, b) => b[1] - a[1]);
    return Object.fromEntries(kept.map(([text, weight]) => [text, Number(weight.toFixed(2))]));
  });
}

/** For each decision, rules that are proposed where the loss falls fastest and then weighed together. */
function fitOnce({ names, levels, decisionCount, newLoss }: Problem, effort: Effort, dice: Dice): Rule[][] {
  const loss = newLoss();
  const everyone = Int32Array.from(levels[0].keys());
  const scores = Array.from({ length: decisionCount }, () => new Float64Array(everyone.length));
  const [slopes, curvatures] = [scores[0].slice(), scores[0].slice()];
  const rules = scores.map((): Rule[] => [{ conditions: [], text: "always", subjects: everyone, weight: 0 }]);
  let current = loss.update(0, scores[0]);

  /** Narrows a known rule, or none, by one best condition after another. */
  function propose(decision: number, unsettled: Int32Array): void {
    const known = rules[dice.share() < 0.7 ? decision : Math.floor(dice.share() * decisionCount)];
    const parent = dice.share() < 0.6 ? known[Math.floor(dice.share() * known.length)].conditions : [];
    let conditions = parent.filter(() => dice.share() < 0.75).slice(0, MOST_CONDITIONS - 1);
    let subjects = conditions.reduce<Int32Array>((some, one) => meeting(levels, some, one), unsettled);
    for (let gain = 0; conditions.length < MOST_CONDITIONS; ) {
      const measures = [...names.keys()].filter(
        (at) => dice.share() < MEASURES_SEEN && !conditions.some(({ measure }) => measure === at),
      );
      const best = bestCondition(levels, measures, subjects, slopes, curvatures, effort);
      if (!best || best.gain <= gain) return;
      [gain, conditions, subjects] = [best.gain, [...conditions, best], meeting(levels, subjects, best)];
      const text = ruleText(conditions, names);
      if (rules[decision].some((rule) => rule.text === text)) continue;
      rules[decision].push({
        conditions,
        text,
        subjects: conditions.reduce<Int32Array>((some, one) => meeting(levels, some, one), everyone),
        weight: 0,
      });
    }
  }

  /** One Newton step for each weight in turn. Rows depend on their neighbours, so the whole step may need shortening. */
  function weigh(decision: number): void {
    const own = rules[decision];
    const [old, oldScores] = [own.map(({ weight }) => weight), scores[decision].slice()];
    const before = current + penaltyOf(own, effort);
    for (const rule of own.toReversed()) stepOne(rule, scores[decision], slopes, curvatures, effort);
    for (let halvings = 0; halvings < 8; halvings++) {
      current = loss.update(decision, scores[decision]);
      if (current + penaltyOf(own, effort) <= before) return;
      for (const [at, rule] of own.entries()) rule.weight = (rule.weight + old[at]) / 2;
      halfwayBack(scores[decision], oldScores);
    }
  }

  for (let round = 0; round < effort.rounds + LAST_ROUNDS; round++) {
    for (let decision = 0; decision < decisionCount; decision++) {
      loss.derive(decision, slopes, curvatures);
      const unsettled = unsettledOf(slopes, curvatures, dice);
      for (let nth = 0; nth < effort.tries && round > 0 && round < effort.rounds; nth++) propose(decision, unsettled);
      weigh(decision);
      rules[decision] = rules[decision].filter(({ weight }, at) => weight !== 0 || at === 0);
    }
  }
  return rules;
}

/** The subjects that the search for rules looks at. While nearly all are in doubt, a sample of them is enough. */
function unsettledOf(slopes: Float64Array, curvatures: Float64Array, dice: Dice): Int32Array {
  const unsettled: number[] = [];
  for (let at = 0; at < slopes.length; at++) if (Math.abs(slopes[at]) + curvatures[at] > SETTLED) unsettled.push(at);
  return Int32Array.from(unsettled.filter(() => dice.share() * unsettled.length < MOST_SEARCHED));
}

function halfwayBack(values: Float64Array, old: Float64Array): void {
  for (let at = 0; at < old.length; at++) values[at] = (values[at] + old[at]) / 2;
}

/** A longer rule is harder to read, and likelier to hold by chance, so it costs more. */
function priceOf({ length }: readonly Condition[], { lasso }: Effort): number {
  return length === 0 ? 0 : lasso * (1 + PRICE_OF_LENGTH * (length - 1));
}

function penaltyOf(rules: readonly Rule[], effort: Effort): number {
  return rules.reduce(
    (sum, { conditions, weight }) =>
      sum + priceOf(conditions, effort) * Math.abs(weight) + (effort.ridge * weight ** 2) / 2,
    0,
  );
}

function stepOne(
  rule: Rule,
  scores: Float64Array,
  slopes: Float64Array,
  curvatures: Float64Array,
  effort: Effort,
): void {
  const { subjects, weight } = rule;
  let slope = effort.ridge * weight;
  let curvature = effort.ridge;
  for (let at = 0; at < subjects.length; at++) {
    slope += slopes[subjects[at]];
    curvature += curvatures[subjects[at]];
  }
  const free = weight - slope / curvature;
  const target = Math.sign(free) * Math.max(0, Math.abs(free) - priceOf(rule.conditions, effort) / curvature);
  const step = Math.max(-1, Math.min(1, target - weight));
  rule.weight += step;
  for (let at = 0; at < subjects.length && step !== 0; at++) {
    scores[subjects[at]] += step;
    slopes[subjects[at]] += step * curvatures[subjects[at]];
  }
}

function bestCondition(
  levels: Levels,
  measures: readonly number[],
  subjects: Int32Array,
  slopes: Float64Array,
  curvatures: Float64Array,
  { lasso, ridge }: Effort,
): (Condition & { gain: number }) | undefined {
  const gainOf = (slope: number, curvature: number): number =>
    Math.max(0, Math.abs(slope) - lasso) ** 2 / (curvature + ridge + SMOOTHING);
  const [ownSlopes, ownCurvatures] = [new Float64Array(subjects.length), new Float64Array(subjects.length)];
  let [allSlope, allCurvature] = [0, 0];
  for (let at = 0; at < subjects.length; at++) {
    ownSlopes[at] = slopes[subjects[at]];
    ownCurvatures[at] = curvatures[subjects[at]];
    allSlope += ownSlopes[at];
    allCurvature += ownCurvatures[at];
  }
  const sums = new Float64Array(2 * LEVELS);
  let best: (Condition & { gain: number }) | undefined;
  for (const measure of measures) {
    const own = levels[measure];
    sums.fill(0);
    for (let at = 0; at < subjects.length; at++) {
      const level = 2 * own[subjects[at]];
      sums[level] += ownSlopes[at];
      sums[level + 1] += ownCurvatures[at];
    }
    for (let level = LEVELS - 1, slope = 0, curvature = 0; level > 0; level--) {
      if (sums[2 * level] === 0) continue;
      slope += sums[2 * level];
      curvature += sums[2 * level + 1];
      if (allCurvature - curvature < 1e-9) break;
      const [above, below] = [gainOf(slope, curvature), gainOf(allSlope - slope, allCurvature - curvature)];
      if (Math.max(above, below) > (best?.gain ?? 0))
        best = { measure, level, isAtLeast: above > below, gain: Math.max(above, below) };
    }
  }
  return best;
}
