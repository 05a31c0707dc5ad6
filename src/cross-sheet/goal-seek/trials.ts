import { withoutNoise } from "../../model/format/general.js";

/** A value of the input, and the number that the formula then gives. */
export interface Trial {
  readonly input: number;
  readonly result: number;
}

/** A value of the input for which the formula gives no number. */
export interface FailedTrial {
  readonly input: number;
  /** A clause: "it is #DIV/0!". */
  readonly failure: string;
}

export interface Goal {
  readonly target: number;
  readonly start: number;
  /** Infinite where the caller set no bound. */
  readonly min: number;
  readonly max: number;
}

export function hasResult(trial: Trial | FailedTrial | undefined): trial is Trial {
  return trial !== undefined && "result" in trial;
}

/** What a formula gives for each input that has been tried, of which none is calculated twice. */
export class Trials {
  /** By rising input. */
  readonly all: (Trial | FailedTrial)[] = [];

  constructor(
    readonly goal: Goal,
    private readonly calculate: (input: number) => Promise<Trial | FailedTrial>,
  ) {}

  /** An input past a bound counts as that bound. */
  async at(wanted: number): Promise<Trial | FailedTrial> {
    const input = Math.min(this.goal.max, Math.max(this.goal.min, wanted)) || 0;
    const before = this.all.filter((trial) => trial.input < input).length;
    if (this.all[before]?.input !== input) this.all.splice(before, 0, await this.calculate(input));
    return this.all[before];
  }

  get withResults(): Trial[] {
    return this.all.filter(hasResult);
  }

  /** Of equally close ones, the plainest. */
  get closest(): Trial | undefined {
    const byMiss = (a: Trial, b: Trial): number => Math.abs(this.miss(a)) - Math.abs(this.miss(b));
    return this.withResults.sort((a, b) => byMiss(a, b) || this.byPlainness(a, b))[0];
  }

  /** The better example comes first: that with fewer digits, or else that nearer to the start. */
  byPlainness(a: Trial | FailedTrial, b: Trial | FailedTrial): number {
    const digits = ({ input }: Trial | FailedTrial): number => Math.abs(input).toExponential().indexOf("e");
    return digits(a) - digits(b) || this.distance(a) - this.distance(b);
  }

  /** Above 0 for a result above the target, and 0 for one that a spreadsheet calls equal to it. */
  miss({ result }: Trial): number {
    return withoutNoise(result) === withoutNoise(this.goal.target) ? 0 : result - this.goal.target;
  }

  distance({ input }: Trial | FailedTrial): number {
    return Math.abs(input - this.goal.start);
  }

  areOnBothSides(a: Trial, b: Trial): boolean {
    return Math.sign(this.miss(a)) * Math.sign(this.miss(b)) < 0;
  }

  /** No input worth a trial lies between the two. Near 0 there are always more doubles, so the start sets a scale. */
  areAdjacent(a: { input: number }, b: { input: number }): boolean {
    const size = Math.max(Math.abs(a.input), Math.abs(b.input), Math.abs(this.goal.start || 1) * 1e-6);
    return Math.abs(a.input - b.input) <= 4 * Number.EPSILON * size;
  }
}

/** Each item with the next. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((item, at) => [items[at], item]);
}
