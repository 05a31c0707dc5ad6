import type { Evidence } from "../evidence/measures.js";

/**
 * What speaks for one decision, and how much. A key is some conditions on named evidence, joined by " & ", which must
 * all hold: "bold >= 0.5 & below.bold < 0.5". The key "always" has none.
 */
export type Weights = Readonly<Record<string, number>>;

/** Sums are kept in whole hundredths, so that they never drift, and no score depends on the one before it. */
const HUNDREDTHS = 100;
/** A name, a sign, a threshold and "&". */
const WORDS_A_CONDITION = 4;

interface Condition {
  readonly rule: number;
  readonly threshold: number;
  readonly isAtLeast: boolean;
}

/** No value is above NaN or below it. */
const NO_CONDITION: Condition = { rule: 0, threshold: Number.NaN, isAtLeast: true };

/**
 * The weights of some decisions, made ready to add up quickly. A row's measures are mostly near those of the row above it,
 * so only the conditions whose thresholds lie between the two are tried again.
 */
export class Rules {
  /** By condition. Those on one measure lie together, ascending, between thresholds that nothing passes. */
  private readonly thresholds: Float32Array;
  private readonly rules: Int32Array;
  /** What reaching the threshold adds to its rule's failures. */
  private readonly steps: Int8Array;
  /** By measure: the first of its conditions whose threshold the last subject did not reach. */
  private readonly cursors: Int32Array;
  /** By rule: its decision, its weight, and how many of its conditions the last subject failed. */
  private readonly decisions: Uint8Array;
  private readonly weights: Int32Array;
  private readonly failures: Int8Array;
  /** By decision. */
  private readonly sums: Int32Array;

  /** @param names The evidence's, in its order. */
  constructor(byDecision: readonly Weights[], names: readonly string[]) {
    const texts = byDecision.flatMap(Object.keys);
    this.decisions = new Uint8Array(byDecision.flatMap((own, decision) => Object.keys(own).map(() => decision)));
    this.weights = new Int32Array(byDecision.flatMap(Object.values).map((weight) => Math.round(weight * HUNDREDTHS)));
    this.failures = new Int8Array(texts.length);
    this.sums = new Int32Array(byDecision.length);
    this.cursors = new Int32Array(names.length);
    const conditions = [NO_CONDITION];
    for (const [measure, own] of conditionsByMeasure(texts, names).entries()) {
      this.cursors[measure] = conditions.length;
      conditions.push(...own.sort((a, b) => a.threshold - b.threshold), NO_CONDITION);
      for (const { rule, isAtLeast } of own) this.failures[rule] += Number(isAtLeast);
    }
    this.thresholds = new Float32Array(conditions.map(({ threshold }) => threshold));
    this.rules = new Int32Array(conditions.map(({ rule }) => rule));
    this.steps = new Int8Array(conditions.map(({ isAtLeast }) => (isAtLeast ? -1 : 1)));
    for (let rule = 0; rule < texts.length; rule++) {
      if (this.failures[rule] === 0) this.sums[this.decisions[rule]] += this.weights[rule];
    }
  }

  /** Fills in one subject's scores, which lie by subject and then by decision. Each is the sum of the weights that apply. */
  scoreInto(scores: Float64Array, { values, width }: Evidence, subject: number): void {
    const { thresholds, cursors, sums } = this;
    for (let measure = 0; measure < cursors.length; measure++) {
      const value = values[subject * width + measure];
      let at = cursors[measure];
      while (value >= thresholds[at]) this.cross(at++, 1);
      while (value < thresholds[at - 1]) this.cross(--at, -1);
      cursors[measure] = at;
    }
    for (let at = 0; at < sums.length; at++) scores[subject * sums.length + at] = sums[at] / HUNDREDTHS;
  }

  private cross(condition: number, direction: 1 | -1): void {
    const rule = this.rules[condition];
    const before = this.failures[rule];
    const after = before + this.steps[condition] * direction;
    this.failures[rule] = after;
    this.sums[this.decisions[rule]] += this.weights[rule] * (Number(after === 0) - Number(before === 0));
  }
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
