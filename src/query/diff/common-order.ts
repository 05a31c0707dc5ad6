import { firstAtLeast } from "../../model/search.js";

export type Pair = readonly [before: number, after: number];

/** Each level costs a pass over the rows. What is still unpaired below this is paired as moved, and nothing is lost. */
const MOST_LEVELS = 8;

/**
 * Pairs equal hashes that stand in the same order in two lists, as patience diff does. Myers' algorithm takes time in
 * proportion to rows times changes, which a sorted ledger makes billions.
 */
export function pairInOrder(a: Float64Array, b: Float64Array, pair: (before: number, after: number) => void): void {
  const visit = (aFrom: number, aTo: number, bFrom: number, bTo: number, level: number): void => {
    while (aFrom < aTo && bFrom < bTo && a[aFrom] === b[bFrom]) pair(aFrom++, bFrom++);
    while (aFrom < aTo && bFrom < bTo && a[aTo - 1] === b[bTo - 1]) pair(--aTo, --bTo);
    if (aFrom === aTo || bFrom === bTo || level === MOST_LEVELS) return;
    const anchors = longestAscending(anchorsOf(a, indexes(aFrom, aTo), b, indexes(bFrom, bTo)));
    for (const [before, after] of anchors) {
      visit(aFrom, before, bFrom, after, level + 1);
      pair(before, after);
      aFrom = before + 1;
      bFrom = after + 1;
    }
    if (anchors.length > 0) visit(aFrom, aTo, bFrom, bTo, level + 1);
  };
  visit(0, a.length, 0, b.length, 0);
}

/** Pairs the first of each hash with the first, the second with the second, whatever their order. */
export function pairEquals(a: Float64Array, inA: readonly number[], b: Float64Array, inB: readonly number[]): Pair[] {
  const first = new Map<number, number>();
  const next = new Int32Array(inB.length);
  for (let at = inB.length - 1; at >= 0; at--) {
    next[at] = first.get(b[inB[at]]) ?? -1;
    first.set(b[inB[at]], at);
  }
  const pairs: Pair[] = [];
  for (const before of inA) {
    const at = first.get(a[before]) ?? -1;
    if (at < 0) continue;
    pairs.push([before, inB[at]]);
    first.set(a[before], next[at]);
  }
  return pairs;
}

/** A row that is there as often on both sides is the safest to go by. */
function anchorsOf(a: Float64Array, inA: number[], b: Float64Array, inB: number[]): Pair[] {
  const surplus = new Map<number, number>();
  for (const at of inA) surplus.set(a[at], (surplus.get(a[at]) ?? 0) + 1);
  for (const at of inB) surplus.set(b[at], (surplus.get(b[at]) ?? 0) - 1);
  const pairs = pairEquals(a, inA, b, inB);
  const safe = pairs.filter(([before]) => surplus.get(a[before]) === 0);
  return safe.length > 0 ? safe : pairs;
}

/** The most pairs that ascend on their second side as they do on their first. */
function longestAscending(pairs: readonly Pair[]): Pair[] {
  const ends: number[] = [];
  const endValues: number[] = [];
  const previous = new Int32Array(pairs.length);
  pairs.forEach(([, after], at) => {
    const length = firstAtLeast(endValues, after);
    previous[at] = ends[length - 1] ?? -1;
    ends[length] = at;
    endValues[length] = after;
  });
  const chain: Pair[] = [];
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]) chain.push(pairs[at]);
  return chain.reverse();
}

function indexes(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}
