import type { Solution } from "./search.js";
import { type FailedTrial, hasResult, pairsOf, type Trial, type Trials } from "./trials.js";

/** How a goal seek ended. Only one that reached its target has an `input`. */
export type GoalSeekResult = GoalReached | GoalMissed;

export interface GoalReached {
  readonly outcome: "reached";
  /** The value with the fewest digits that gives the target. A date is its serial number. */
  readonly input: number;
  /** What the formula gives for it: the target, but for rounding. */
  readonly result: number;
  /** The answer in a sentence or two. */
  readonly message: string;
}

export interface GoalMissed {
  /**
   * - jump: the result passes from one side of the target to the other without meeting it.
   * - out-of-reach: it stays on one side for every input that was tried.
   * - no-effect: it is the same for every input that was tried.
   * - no-result: it is an error, text or a declined formula for every input that was tried.
   * - timeout: `limits.maxCalculationMs` ran out.
   */
  readonly outcome: "jump" | "out-of-reach" | "no-effect" | "no-result" | "timeout";
  readonly input?: undefined;
  readonly result?: undefined;
  /** The trial that came closest, for "jump", "out-of-reach" and "timeout". */
  readonly closest?: { readonly input: number; readonly result: number };
  /** Why there is no answer, in a sentence or two. */
  readonly message: string;
}

/** A cell as a message speaks of it. */
export interface CellWording {
  /** As the caller wrote it. */
  readonly name: string;
  readonly show: (value: number) => string;
}

/** An edge, a jump or a turn is known to more digits than these, which are all that a reader wants. */
const SHOWN_DIGITS = 8;

/** Says what the trials of a search have shown. */
export class GoalVerdict {
  constructor(
    private readonly trials: Trials,
    private readonly input: CellWording,
    private readonly output: CellWording,
  ) {}

  reached({ input, result, edge }: Solution): GoalReached {
    const { target, start } = this.trials.goal;
    const verb = input === start ? "is already" : "is";
    const sentences = [
      `${this.output.name} ${verb} ${this.output.show(target)} when ${this.input.name} is ${this.input.show(input)}.`,
    ];
    if (edge !== undefined) {
      sentences.push(`Other values give that too, from about ${this.about(edge)} ${edge < start ? "down" : "up"}.`);
    }
    return { outcome: "reached", input, result, message: sentences.join(" ") };
  }

  timedOut(reason: string): GoalMissed {
    const { closest } = this.trials;
    const message = `The search for ${this.input.name} was given up, as ${reason}.`;
    return { outcome: "timeout", ...(closest && { closest }), message };
  }

  missed(): GoalMissed {
    const { trials, output } = this;
    const { closest, withResults, all, goal } = trials;
    const [failed] = this.failuresAmong(all);
    const tried = `${this.input.name} that was tried, from ${this.about(all[0].input)} to ${this.about(all[all.length - 1].input)}`;
    if (!closest) {
      return { outcome: "no-result", message: `${output.name} is no number for any ${tried}. ${this.why(failed)}` };
    }
    const [jump] = pairsOf(withResults)
      .filter(([a, b]) => trials.areOnBothSides(a, b))
      .sort(([a], [b]) => trials.distance(a) - trials.distance(b));
    if (jump) return this.jumped(...jump);
    const gaps = failed ? ` For some it is no number. ${this.why(failed)}` : "";
    if (!failed && withResults.every(({ result }) => result === closest.result)) {
      const message = `${output.name} stays ${output.show(closest.result)} for every ${tried}. It does not seem to depend on that cell.`;
      return { outcome: "no-effect", message };
    }
    const side = `${trials.miss(closest) > 0 ? "above" : "below"} ${output.show(goal.target)}`;
    const nearest = `It comes closest at ${this.about(closest.input)}, where it is ${this.shownResult(closest)}.`;
    return {
      outcome: "out-of-reach",
      closest,
      message: `${output.name} stays ${side} for every ${tried}. ${nearest}${gaps}`,
    };
  }

  private jumped(below: Trial, above: Trial): GoalMissed {
    const { trials, output } = this;
    const [from, to] = [this.about(below.input), this.about(above.input)];
    const where = from === to ? `passes about ${from}` : `goes from ${from} to ${to}`;
    const [failed] = this.failuresAmong(trials.all.filter(({ input }) => input > below.input && input < above.input));
    const jump = `from ${this.shownResult(below)} to ${this.shownResult(above)} as ${this.input.name} ${where}`;
    return {
      outcome: "jump",
      closest: Math.abs(trials.miss(below)) < Math.abs(trials.miss(above)) ? below : above,
      message: `${output.name} jumps over ${output.show(trials.goal.target)}, ${jump}.${failed ? ` ${this.why(failed)}` : ""}`,
    };
  }

  private failuresAmong(among: readonly (Trial | FailedTrial)[]): FailedTrial[] {
    const failures = among.flatMap((trial) => (hasResult(trial) ? [] : trial));
    return failures.sort((a, b) => this.trials.byPlainness(a, b));
  }

  private why({ input, failure }: FailedTrial): string {
    return `At ${this.about(input)}, ${failure}.`;
  }

  private about(input: number): string {
    const isAlmostZero = this.trials.areAdjacent({ input }, { input: 0 });
    return this.input.show(isAlmostZero ? 0 : Number(input.toPrecision(SHOWN_DIGITS)));
  }

  /** With all its digits if fewer would make it look like the target. */
  private shownResult({ result }: Trial): string {
    const { target } = this.trials.goal;
    const rounded = result.toPrecision(SHOWN_DIGITS);
    return this.output.show(rounded === target.toPrecision(SHOWN_DIGITS) ? result : Number(rounded));
  }
}
