import type { Budget } from "../chunk/budget.js";
import { shortenAll } from "../chunk/cut-text.js";
import type { Markup } from "../render/markup.js";
import type { Part } from "./parts.js";

export interface PromptRules {
  readonly budget: Budget;
  readonly markup: Markup;
  /** Numbers without a format lose their far decimals. */
  readonly cutsDecimals: boolean;
  /** No row matches a question, so more rows are worth more than all of a long cell. */
  readonly isOverview: boolean;
}

/** Something to add to an excerpt. */
export interface Offer {
  /** Estimated tokens. */
  readonly cost: number;
  take(): void;
}

/** As much of a part as has been chosen so far. */
export interface Excerpt {
  readonly part: Part;
  /** Whether the prompt has it at all, if only as a line of the outline. */
  readonly isOpen: boolean;
  offerOutline(): Offer;
  /**
   * Undefined for an item that it has already.
   * @param room About what the excerpt can hope for, and `wanted` how many items should then fit.
   */
  offerItem(item: number, room: number, wanted: number): Offer | undefined;
  /**
   * More and more of it, in the order worth showing when no question speaks for an item.
   * @param room About what the excerpt can hope for, as things then stand.
   */
  offerSample(room: () => number): Iterable<Offer | undefined>;
  /** Spends up to `room` on what the items that it has leave out, and returns what it spent. */
  widen(room: number): number;
  write(): string;
}

/** In tokens: about a short sentence. */
const LEAST_TEXT_ROOM = 16;
const LONG_TEXTS_A_PROMPT = 10;
const LONG_CELLS_AN_OVERVIEW = 40;

/** What one cell, line or title may take at first, so that a long one does not crowd out the others. */
export function firstTextRoom({ budget }: PromptRules): number {
  return Math.max(LEAST_TEXT_ROOM, Math.floor(budget.max / LONG_TEXTS_A_PROMPT));
}

export function firstCellRoom(rules: PromptRules): number {
  if (!rules.isOverview) return firstTextRoom(rules);
  return Math.max(LEAST_TEXT_ROOM, Math.floor(rules.budget.max / LONG_CELLS_AN_OVERVIEW));
}

export function shortenTo({ budget, markup }: PromptRules, text: string, room: number): string {
  return shortenAll([text], room, (start) => budget.estimate(markup.cell(start)))[0];
}

/** Sets a knob as high as `fits` allows, from its present setting `low` up to `high`. */
export function turnUp(low: number, high: number, set: (value: number) => void, fits: () => boolean): void {
  let best = low;
  let tooHigh = high + 1;
  for (let tried = high; tried > best; tried = (best + tooHigh) >> 1) {
    set(tried);
    if (fits()) best = tried;
    else tooHigh = tried;
  }
  set(best);
}
