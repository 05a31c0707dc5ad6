/**
 * What speaks for one decision, and how much. A key is some conditions on named evidence, joined by " & ", which must
 * all hold: "bold >= 0.5 & below.bold < 0.5". The key "always" has none.
 */
export type Weights = Readonly<Record<string, number>>;

/** The weights of some decisions, as plain lists of numbers. */
export interface RuleTables {
  /** By condition. Those on one measure lie together, ascending, between thresholds that nothing passes. */
  readonly thresholds: readonly number[];
  readonly rules: readonly number[];
  /** What reaching the threshold adds to its rule's failures. */
  readonly steps: readonly number[];
  /** By measure: its first condition. */
  readonly firstConditions: readonly number[];
  /** By rule: its decision, its weight in hundredths, and how many of its conditions fail below all thresholds. */
  readonly decisions: readonly number[];
  readonly weights: readonly number[];
  readonly failures: readonly number[];
  /** By decision: the weights that apply below all thresholds. */
  readonly sums: readonly number[];
}

/** Sums are kept in whole hundredths, so that they never drift, and no score depends on the one before it. */
export const HUNDREDTHS = 100;
/** A name, a sign, a threshold and "&". */
const WORDS_A_CONDITION = 4;

interface Condition {
  readonly rule: number;
  readonly threshold: number;
  readonly isAtLeast: boolean;
}

/** No value is above NaN or below it. */
const NO_CONDITION: Condition = { rule: 0, threshold: Number.NaN, isAtLeast: true };

/** @param names The evidence's, in its order. */
export function ruleTablesOf(byDecision: readonly Weights[], names: readonly string[]): RuleTables {
  const texts = byDecision.flatMap(Object.keys);
  const decisions = byDecision.flatMap((own, decision) => Object.keys(own).map(() => decision));
  const weights = byDecision.flatMap(Object.values).map((weight) => Math.round(weight * HUNDREDTHS));
  const failures = texts.map(() => 0);
  const conditions = [NO_CONDITION];
  const firstConditions: number[] = [];
  for (const own of conditionsByMeasure(texts, names)) {
    firstConditions.push(conditions.length);
    conditions.push(...own.sort((a, b) => a.threshold - b.threshold), NO_CONDITION);
    for (const { rule, isAtLeast } of own) failures[rule] += Number(isAtLeast);
  }
  const sums = byDecision.map(() => 0);
  for (const [rule, count] of failures.entries()) if (count === 0) sums[decisions[rule]] += weights[rule];
  return {
    thresholds: conditions.map(({ threshold }) => threshold),
    rules: conditions.map(({ rule }) => rule),
    steps: conditions.map(({ isAtLeast }) => (isAtLeast ? -1 : 1)),
    firstConditions,
    decisions,
    weights,
    failures,
    sums,
  };
}

function conditionsByMeasure(rules: readonly string[], names: readonly string[]): Condition[][] {
  const byName = new Map(names.map((name): [string, Condition[]] => [name, []]));
  rules.forEach((text, rule) => {
    const words = text === "always" ? [] : text.split(" ");
    for (let at = 0; at < words.length; at += WORDS_A_CONDITION) {
      const own = byName.get(words[at]);
      if (!own) throw new Error(`The weights name ${words[at]}, which is not measured. Run: npm run fit`);
      own.push({ rule, threshold: Number(words[at + 2]), isAtLeast: words[at + 1] === ">=" });
    }
  });
  return [...byName.values()];
}
