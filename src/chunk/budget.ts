import { SheetchunkError } from "../model/errors.js";
import type { TokenCounter } from "./token-counter.js";

export interface Counted {
  readonly text: string;
  readonly tokens: number;
}

/** A text of so many items. */
export interface Fitted extends Counted {
  readonly count: number;
}

/** No estimate is so far out that a text estimated at this many budgets could fit one. */
const HOPELESS_BUDGETS = 3;
/** Room for a shortened heading and a portion of any cell, with the usual tokenizers. */
const ENOUGH_TOKENS = 64;

/** The tokens that one text may take. Estimates choose what goes into it; only an exact count lets it out. */
export class Budget {
  constructor(
    readonly max: number,
    private readonly counter: TokenCounter,
  ) {}

  /** A part of this budget, counted in the same way. */
  within(max: number): Budget {
    return new Budget(max, this.counter);
  }

  estimate(text: string): number {
    return text === "" ? 0 : this.counter.estimate(text);
  }

  addsUp(line: string): boolean {
    return this.counter.addsUp(line);
  }

  tailOf(line: string): string {
    return this.counter.tailOf(line);
  }

  /** Whether it is worth writing out and counting a text of this estimate. */
  mayFit(estimate: number): boolean {
    return estimate <= this.max * HOPELESS_BUDGETS;
  }

  count(text: string): Counted {
    return { text, tokens: this.counter.count(text) };
  }

  /** The text with its exact count, if it fits. */
  fit(text: string): Counted | undefined {
    const counted = this.count(text);
    return counted.tokens <= this.max ? counted : undefined;
  }

  /** The text of `count` items if it fits, or else of as many as do. Undefined if not even one does. */
  fitMost(count: number, write: (count: number) => Counted): Fitted | undefined {
    let best: Fitted | undefined;
    let tooMany = count + 1;
    for (let tried = count; tried > (best?.count ?? 0); tried = ((best?.count ?? 0) + tooMany) >> 1) {
      const { text, tokens } = write(tried);
      if (tokens <= this.max) best = { text, tokens, count: tried };
      else tooMany = tried;
    }
    return best;
  }

  tooSmall(): SheetchunkError {
    const advice = this.max < ENOUGH_TOKENS ? `Raise it to ${ENOUGH_TOKENS} or more.` : "Raise it.";
    const message = `maxTokens is ${this.max}, which leaves no room for a heading and some data. ${advice}`;
    return new SheetchunkError("INVALID_OPTION", message);
  }
}
