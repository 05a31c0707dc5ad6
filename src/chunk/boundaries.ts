import { fnv } from "../model/fnv.js";

/** "packed" fills each chunk. "stable" cuts where the content says, so that cuts fall back into step after an edit. */
export type Boundaries = "packed" | "stable";

/** A stable cut comes no earlier than this share of a full chunk. */
const LEAST_FILL = 0.6;

/** A row or line that waits for its chunk. */
export interface Waiting {
  readonly line: string;
  /** The share of a chunk that is used once this and all before it are in. */
  readonly fill: number;
}

/** How many of the waiting items go into the next chunk: at least one, and all if they fit. */
export function chooseCut(items: readonly Waiting[], boundaries: Boundaries): number {
  let most = items.length;
  while (most > 1 && items[most - 1].fill > 1) most--;
  if (boundaries === "packed" || most === items.length) return most;
  let best = most;
  let lowest = Number.POSITIVE_INFINITY;
  for (let count = most; count > 0 && items[count - 1].fill >= LEAST_FILL; count--) {
    const hash = hashOf(items[count - 1].line);
    if (hash < lowest) [best, lowest] = [count, hash];
  }
  return best;
}

/** Mixed once more, as in MurmurHash3, so that its high bits depend on the last characters too. */
function hashOf(text: string): number {
  const hash = fnv(text);
  return Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) >>> 0;
}
