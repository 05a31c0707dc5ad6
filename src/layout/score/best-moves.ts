import { DECISIONS, MOVES, type Move, ZONE_COUNT, Zone } from "./moves.js";

export interface BestMoves {
  /** By row: the move that leads to it. */
  readonly moves: readonly Move[];
  /** By row: how much less the best reading scores that has another move there. */
  readonly margins: Float64Array;
}

/** So low that a reading takes a move that is not allowed only if there is no other. */
const FORBIDDEN = -1e6;

/**
 * The reading of some rows that scores most, by dynamic programming from both ends.
 *
 * @param scores By row, and then by decision.
 * @param allowed By row, a bit for each move.
 */
export function bestMoves(scores: Float64Array, allowed: ArrayLike<number>): BestMoves {
  const count = allowed.length;
  const gains = new Float64Array(count * MOVES.length);
  // By row and zone: the best score of all rows before it, ending in that zone; and of it and all rows after it.
  const before = new Float64Array((count + 1) * ZONE_COUNT).fill(Number.NEGATIVE_INFINITY);
  const after = before.slice().fill(0, count * ZONE_COUNT);
  before[Zone.Outside] = 0;
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < MOVES.length; at++) {
      const { from, to, decisions } = MOVES[at];
      let gain = allowed[row] & (1 << at) ? 0 : FORBIDDEN;
      for (const decision of decisions) gain += scores[row * DECISIONS.length + decision];
      gains[row * MOVES.length + at] = gain;
      const next = (row + 1) * ZONE_COUNT + to;
      before[next] = Math.max(before[next], before[row * ZONE_COUNT + from] + gain);
    }
  }
  const moves = new Array<Move>(count);
  const margins = new Float64Array(count);
  for (let row = count - 1; row >= 0; row--) {
    let best = Number.NEGATIVE_INFINITY;
    let second = best;
    for (let at = 0; at < MOVES.length; at++) {
      const move = MOVES[at];
      const start = row * ZONE_COUNT + move.from;
      const rest = gains[row * MOVES.length + at] + after[(row + 1) * ZONE_COUNT + move.to];
      after[start] = Math.max(after[start], rest);
      const total = before[start] + rest;
      const isBest = total > best && (row === count - 1 || move.to === moves[row + 1].from);
      second = Math.max(second, isBest ? best : total);
      if (!isBest) continue;
      best = total;
      moves[row] = move;
    }
    margins[row] = Math.max(0, best - second);
  }
  return { moves, margins };
}
