import { SIGNIFICANT_DIGITS } from "../../model/format/general.js";
import { narrowCrossing, narrowEdge, narrowTurn } from "./narrow.js";
import { probesFor } from "./probes.js";
import { hasResult, pairsOf, type Trial, type Trials } from "./trials.js";

export interface Solution extends Trial {
  /** Where a whole stretch of inputs gives the target: its end on the side of the start. */
  readonly edge?: number;
}

/** Each costs up to 60 trials, and a sawtooth has no end of them. */
const MOST_CROSSINGS = 6;
const MOST_EDGES = 4;
const MOST_TURNS = 3;
/** A miss is rounding if it is this small beside the target, or beside what a nudge of the input does. */
const SHARE_OF_TARGET = 1e-12;
const SHARE_OF_NUDGE = 1e-8;
const NUDGE = 1e-3;

/** Looks for an input that gives the target: between probes, then where results give way to errors, then at turns. */
export class GoalSearch {
  private crossingsLeft = MOST_CROSSINGS;

  constructor(private readonly trials: Trials) {}

  async solve(): Promise<Solution | undefined> {
    const { trials } = this;
    for (const stepsOf of [this.probes, this.edges, this.turns]) {
      for (const step of stepsOf.call(this)) {
        await step();
        const solution = await this.amongTrials();
        if (solution) return solution;
      }
    }
    // The result may touch the target without crossing it, but one that only tends to it never gets there.
    const { closest, all, goal } = trials;
    const isOutermost = closest === all[0] || closest === all.at(-1);
    if (!closest || (isOutermost && closest.input !== goal.min && closest.input !== goal.max)) return undefined;
    return this.confirmed(closest);
  }

  private probes(): (() => Promise<unknown>)[] {
    return probesFor(this.trials.goal).map((input) => () => this.trials.at(input));
  }

  private edges(): (() => Promise<unknown>)[] {
    const { trials } = this;
    return pairsOf(trials.all)
      .flatMap(([a, b]) => {
        const [inside, outside] = hasResult(a) ? [a, b] : [b, a];
        return hasResult(inside) && !hasResult(outside) ? { inside, outside } : [];
      })
      .sort((a, b) => trials.distance(a.inside) - trials.distance(b.inside))
      .slice(0, MOST_EDGES)
      .map((edge) => () => narrowEdge(trials, edge.inside, edge.outside, () => true));
  }

  private turns(): (() => Promise<unknown>)[] {
    const { trials } = this;
    const size = (trial: Trial): number => Math.abs(trials.miss(trial));
    return pairsOf(pairsOf(trials.withResults))
      .map(([[before, middle], [, after]]) => ({ before, middle, after }))
      .filter(({ before, middle, after }) => size(middle) < size(before) && size(middle) <= size(after))
      .filter(({ before, middle, after }) => ![before, after].some((one) => trials.areOnBothSides(one, middle)))
      .sort((a, b) => size(a.middle) - size(b.middle))
      .slice(0, MOST_TURNS)
      .map((turn) => () => narrowTurn(trials, turn.before, turn.middle, turn.after));
  }

  /** A trial that hits, or one between two that lie on both sides of the target. */
  private async amongTrials(): Promise<Solution | undefined> {
    const { trials } = this;
    const { closest } = trials;
    if (closest && trials.miss(closest) === 0) return this.confirmed(closest);
    const crossings = pairsOf(trials.all)
      .flatMap(([a, b]) => (hasResult(a) && hasResult(b) ? { a, b } : []))
      .filter(({ a, b }) => trials.areOnBothSides(a, b) && !trials.areAdjacent(a, b))
      .sort((one, other) => trials.distance(one.a) - trials.distance(other.a));
    for (const { a, b } of crossings) {
      if (this.crossingsLeft-- <= 0) break;
      const trial = await narrowCrossing(trials, a, b);
      const solution = trial && (await this.confirmed(trial));
      if (solution) return solution;
    }
    return undefined;
  }

  /** The simplest input near a trial that gives the target, unless the trial misses by more than rounding. */
  private async confirmed(trial: Trial): Promise<Solution | undefined> {
    const { trials } = this;
    const { target, start } = trials.goal;
    const unit = Math.abs(start || 1);
    const nudge = NUDGE * (Math.abs(trial.input) > unit * SHARE_OF_NUDGE ? Math.abs(trial.input) : unit);
    const nudged = [await trials.at(trial.input - nudge), await trials.at(trial.input + nudge)].filter(hasResult);
    const effect = Math.max(0, ...nudged.map(({ result }) => Math.abs(result - trial.result)));
    const isFlat = nudged.some((other) => other !== trial && trials.miss(other) === 0);
    const tolerance = isFlat ? 0 : Math.max(SHARE_OF_TARGET * Math.abs(target), SHARE_OF_NUDGE * effect);
    const hits = (other: Trial): boolean => Math.abs(trials.miss(other)) <= tolerance;
    if (!hits(trial)) return undefined;
    if (trial.input === start) return trial;
    if (!isFlat) return this.simplest(trial, hits);
    const edge = await this.edgeOf(trial, hits);
    return { ...(await this.simplest(edge, hits)), edge: edge.input };
  }

  private async edgeOf(trial: Trial, hits: (trial: Trial) => boolean): Promise<Trial> {
    const { trials } = this;
    const { start } = trials.goal;
    const between = trials.all.filter(({ input }) => (input - trial.input) * (input - start) <= 0);
    if (start < trial.input) between.reverse();
    const outside = between.find((other) => !hasResult(other) || !hits(other));
    return outside ? narrowEdge(trials, trial, outside, hits) : trial;
  }

  /** The input with the fewest digits that hits: 0.05 for 0.04999999997. */
  private async simplest(trial: Trial, hits: (trial: Trial) => boolean): Promise<Trial> {
    const isAlmostZero = Math.abs(trial.input) < Math.abs(this.trials.goal.start || 1) * SHARE_OF_NUDGE;
    for (const input of [...(isAlmostZero ? [0] : []), ...roundings(trial.input)]) {
      const rounded = await this.trials.at(input);
      if (hasResult(rounded) && hits(rounded)) return rounded;
    }
    return trial;
  }
}

/** A number to one digit, to two and so on, each time the nearer way and then the other: 0.04, 0.05, 0.042, 0.043… */
function roundings(value: number): number[] {
  return Array.from({ length: SIGNIFICANT_DIGITS }, (_, decimals) => {
    const [mantissa, exponent] = value.toExponential(decimals).split("e");
    const [digits, power] = [Number(mantissa.replace(".", "")), Number(exponent) - decimals];
    const nearer = Number(`${digits}e${power}`);
    return [nearer, Number(`${digits + Math.sign(value - nearer)}e${power}`)];
  }).flat();
}
