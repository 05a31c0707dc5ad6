import { DECISIONS, MOVES, ZONE_COUNT, Zone } from "../src/layout/score/moves.js";

/** How unlikely the scores make the labels. Scores start at 0. */
export interface Loss {
  /** Takes one decision's new scores, by subject, and gives the loss. */
  update(decision: number, scores: Float64Array): number;
  /** Fills in the loss's slope and curvature at each of one decision's scores. */
  derive(decision: number, slopes: Float64Array, curvatures: Float64Array): void;
}

/** Logistic regression, for one decision about each subject. */
export function cutLoss(isCut: readonly boolean[], weights: Float64Array): Loss {
  const chances = new Float64Array(isCut.length);
  return {
    update(_, scores) {
      let loss = 0;
      for (let at = 0; at < scores.length; at++) {
        chances[at] = 1 / (1 + Math.exp(-scores[at]));
        loss += weights[at] * Math.log1p(Math.exp(isCut[at] ? -scores[at] : scores[at]));
      }
      return loss;
    },
    derive(_, slopes, curvatures) {
      for (let at = 0; at < chances.length; at++) {
        slopes[at] = weights[at] * (chances[at] - Number(isCut[at]));
        curvatures[at] = weights[at] * chances[at] * (1 - chances[at]);
      }
    },
  };
}

/** A wrong move starts with this advantage, so that the right one must win by a margin. */
const HANDICAP = Math.E;
const FROM = Uint8Array.from(MOVES, ({ from }) => from);
const TO = Uint8Array.from(MOVES, ({ to }) => to);

/**
 * A conditional random field: the readings that the labels allow, as a share of all readings. The patches' rows are one
 * chain, as each patch ends in a row that lies outside every table.
 */
export function rowLoss(allowed: readonly number[], isEnd: Uint8Array, weights: Float64Array): Loss {
  const count = allowed.length;
  const odds = new Float64Array(count * MOVES.length).fill(1);
  const factors = [HANDICAP, 0].map((ofWrong) =>
    Float64Array.from(odds, (_, at) => {
      const row = Math.floor(at / MOVES.length);
      return allowed[row] & (1 << (at % MOVES.length)) ? 1 : isEnd[row] ? 0 : ofWrong;
    }),
  );
  const [all, right] = [odds.slice(), odds.slice()];
  const forward = new Float64Array((count + 1) * ZONE_COUNT);
  const scales = new Float64Array(count);
  const known = DECISIONS.map(() => new Float64Array(count));
  const movesOf = DECISIONS.map((_, decision) =>
    MOVES.flatMap(({ decisions }, at) => (decisions.includes(decision) ? at : [])),
  );

  /** Fills in how likely each move is, and gives the weighted logarithm of the sum over all readings. */
  const chancesInto = (chances: Float64Array, factor: Float64Array): number => {
    let logarithm = 0;
    forward.fill(0)[Zone.Outside] = 1;
    for (let row = 0, at = 0; row < count; row++) {
      const next = (row + 1) * ZONE_COUNT;
      for (let move = 0; move < FROM.length; move++, at++) {
        chances[at] = odds[at] * factor[at];
        forward[next + TO[move]] += forward[row * ZONE_COUNT + FROM[move]] * chances[at];
      }
      scales[row] = forward[next] + forward[next + 1] + forward[next + 2];
      for (let zone = 0; zone < ZONE_COUNT; zone++) forward[next + zone] /= scales[row];
      logarithm += weights[row] * Math.log(scales[row]);
    }
    let [after, before] = [new Float64Array(ZONE_COUNT).fill(1), new Float64Array(ZONE_COUNT)];
    for (let row = count - 1; row >= 0; row--) {
      const shrink = 1 / scales[row];
      before[0] = before[1] = before[2] = 0;
      for (let move = 0, at = row * FROM.length; move < FROM.length; move++, at++) {
        const rest = chances[at] * after[TO[move]] * shrink;
        before[FROM[move]] += rest;
        chances[at] = forward[row * ZONE_COUNT + FROM[move]] * rest;
      }
      const spare = after;
      after = before;
      before = spare;
    }
    return logarithm;
  };

  return {
    update(decision, scores) {
      const [moves, old] = [movesOf[decision], known[decision]];
      for (let row = 0; row < count; row++) {
        const change = Math.exp(scores[row] - old[row]);
        for (let nth = 0; nth < moves.length; nth++) odds[row * FROM.length + moves[nth]] *= change;
      }
      old.set(scores);
      return chancesInto(all, factors[0]) - chancesInto(right, factors[1]);
    },
    derive(decision, slopes, curvatures) {
      const moves = movesOf[decision];
      for (let row = 0; row < count; row++) {
        let expected = 0;
        let wanted = 0;
        for (let nth = 0; nth < moves.length; nth++) {
          expected += all[row * FROM.length + moves[nth]];
          wanted += right[row * FROM.length + moves[nth]];
        }
        slopes[row] = weights[row] * (expected - wanted);
        curvatures[row] = weights[row] * Math.max(0, expected * (1 - expected));
      }
    },
  };
}
