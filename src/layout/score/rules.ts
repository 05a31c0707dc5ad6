import type { Evidence } from "../evidence/measures.js";
import { HUNDREDTHS, type RuleTables } from "./rule-tables.js";

/**
 * The weights of some decisions, made ready to add up quickly. A row's measures are mostly near those of the row above it,
 * so only the conditions whose thresholds lie between the two are tried again.
 */
export class Rules {
  private readonly thresholds: Float32Array;
  private readonly rules: Int32Array;
  private readonly steps: Int8Array;
  private readonly decisions: Uint8Array;
  private readonly weights: Int32Array;
  /** By measure: the first of its conditions whose threshold the last subject did not reach. */
  private readonly cursors: Int32Array;
  /** By rule: how many of its conditions the last subject failed. */
  private readonly failures: Int8Array;
  /** By decision: the last subject's score. */
  private readonly sums: Int32Array;

  constructor(tables: RuleTables) {
    this.thresholds = new Float32Array(tables.thresholds);
    this.rules = new Int32Array(tables.rules);
    this.steps = new Int8Array(tables.steps);
    this.decisions = new Uint8Array(tables.decisions);
    this.weights = new Int32Array(tables.weights);
    this.cursors = new Int32Array(tables.firstConditions);
    this.failures = new Int8Array(tables.failures);
    this.sums = new Int32Array(tables.sums);
  }

  /** Fills in one subject's scores, which lie by subject and then by decision. Each is the sum of the weights that apply. */
  scoreInto(scores: Float64Array, { values, width }: Evidence, subject: number): void {
    const { thresholds, cursors, sums } = this;
    for (let measure = 0; measure < cursors.length; measure++) {
      const value = values[subject * width + measure];
      const before = cursors[measure];
      let at = before;
      while (value >= thresholds[at]) at++;
      while (value < thresholds[at - 1]) at--;
      if (at === before) continue;
      cursors[measure] = at;
      this.cross(Math.min(before, at), Math.max(before, at), at > before ? 1 : -1);
    }
    for (let at = 0; at < sums.length; at++) scores[subject * sums.length + at] = sums[at] / HUNDREDTHS;
  }

  /** A row crosses about a thousand conditions. Without a branch for each, they take three quarters of the time. */
  private cross(from: number, to: number, direction: 1 | -1): void {
    const { rules, failures, steps, sums, decisions, weights } = this;
    for (let condition = from; condition < to; condition++) {
      const rule = rules[condition];
      const before = failures[rule];
      const after = before + steps[condition] * direction;
      failures[rule] = after;
      sums[decisions[rule]] += weights[rule] * (oneIfZero(after) - oneIfZero(before));
    }
  }
}

function oneIfZero(count: number): number {
  return (count - 1) >>> 31;
}
