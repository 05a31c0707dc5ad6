import type { Evidence } from "../evidence/measures.js";

/**
 * What speaks for one decision, and how much. A key is some conditions on named evidence, joined by " & ", which must
 * all hold: "bold >= 0.5 & below.bold < 0.5". The key "always" has none.
 */
export type Weights = Readonly<Record<string, number>>;

/** Weights made ready to add up quickly. */
export class Rules {
  private readonly weights: Float64Array;
  /** By rule: the end of its conditions. */
  private readonly ends: Int32Array;
  /** By condition. */
  private readonly measures: Int32Array;
  private readonly thresholds: Float32Array;
  private readonly isAtLeast: Uint8Array;

  /** @param names The evidence's, in its order. */
  constructor(weights: Weights, names: readonly string[]) {
    const indexes = new Map(names.map((name, at) => [name, at]));
    const rules = Object.keys(weights).map((rule) => (rule === "always" ? [] : rule.split(" & ")));
    const conditions = rules.flat().map((condition) => condition.split(" "));
    let end = 0;
    this.weights = Float64Array.from(Object.values(weights));
    this.ends = Int32Array.from(rules, ({ length }) => {
      end += length;
      return end;
    });
    this.measures = Int32Array.from(conditions, ([name]) => {
      const index = indexes.get(name);
      if (index === undefined) throw new Error(`The weights name ${name}, which is not measured. Run: npm run fit`);
      return index;
    });
    this.isAtLeast = Uint8Array.from(conditions, ([, sign]) => Number(sign === ">="));
    this.thresholds = Float32Array.from(conditions, ([, , threshold]) => Number(threshold));
  }

  /** The sum of the weights whose conditions hold for one subject of the evidence. */
  score({ values, width }: Evidence, subject: number): number {
    const { weights, ends, measures, thresholds, isAtLeast } = this;
    const start = subject * width;
    let score = 0;
    for (let rule = 0, at = 0; rule < ends.length; at = ends[rule++]) {
      while (at < ends[rule] && Number(values[start + measures[at]] >= thresholds[at]) === isAtLeast[at]) at++;
      if (at === ends[rule]) score += weights[rule];
    }
    return score;
  }
}
