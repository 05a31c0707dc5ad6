import type { Block } from "../blocks.js";

/** Loose text is what is left when nothing else fits. */
const TEXT_CONFIDENCE = 0.5;
/** The margin that gives a confidence of about three quarters. */
const CLEAR_MARGIN = 4;

/** How far a block's reading is ahead of the next best one: 0 for a tie, and nearly 1 if no other comes close. */
export function confidenceOf({ kind, margin, claim }: Block, isDeclared: boolean): number {
  if (isDeclared || claim) return 1;
  if (kind === "text" || margin === undefined) return TEXT_CONFIDENCE;
  return Math.round(Math.tanh(margin / CLEAR_MARGIN) * 100) / 100;
}
