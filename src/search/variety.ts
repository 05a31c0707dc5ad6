import { bestPlaces } from "./best-places.js";
import type { Searchable } from "./search-options.js";

/** Each further chunk of a table keeps this share of what the one before it kept, down to the least. */
const NEXT_SHARE = 0.9;
const LEAST_SHARE = 0.7;
const MOST_COMPARED = 50;

/** The chunks of one table share most of their words, so that a table which only seems right could take every place. */
export function withVariety(scores: Float64Array, chunks: readonly Searchable[]): Float64Array {
  const varied = scores.map((score) => score * LEAST_SHARE);
  const shares = new Map<string, number>();
  for (const at of bestPlaces(scores, MOST_COMPARED)) {
    const { sourceId, sheet, tableRange, isSummary } = Object(chunks[at].metadata);
    const table = JSON.stringify([sourceId, sheet, tableRange, isSummary]);
    const share = shares.get(table) ?? 1;
    varied[at] = scores[at] * share;
    if (tableRange) shares.set(table, Math.max(share * NEXT_SHARE, LEAST_SHARE));
  }
  return varied;
}
