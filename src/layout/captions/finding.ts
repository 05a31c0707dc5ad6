import type { Block } from "../blocks.js";
import { Patch } from "../grid/patch.js";

/** What detection leaves: blocks, and between them runs of loose lines. */
export type Finding = Block | Patch;

/** Titles are repeated in every chunk of their table, so the lines above these are text of their own. */
export const MOST_TITLES = 5;

export function isLoose(finding: Finding | undefined): finding is Patch {
  return finding instanceof Patch;
}
