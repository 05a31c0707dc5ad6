import { DECISIONS, MOVES, ZONE_COUNT, Zone } from "../src/layout/score/moves.js";

/** By decision, and then by subject. */
export type ByDecision = readonly Float64Array[];

/** How unlikely some scores make the labels. It fills in the loss's slope and curvature at each score. */
export type Loss = (scores: ByDecision, slopes: ByDecision, curvatures: ByDecision) => number;

/** Logistic regression, for one decision about each subject. */
export function cutLoss(isCut: readonly boolean[], weights: Float64Array): Loss {
  return ([scores], [slopes], [curvatures]) => {
    let loss = 0;
    for (let at = 0; at < scores.length; at++) {
      const chance = 1 / (1 + Math.exp(-scores[at]));
      slopes[at] = weights[at] * (chance - Number(isCut[at]));
      curvatures[at] = weights[at] * chance * (1 - chance);
      loss += weights[at] * Math.log1p(Math.exp(isCut[at] ? -scores[at] : scores[at]));
    }
    return loss;
  };
}

/** A wrong move starts with this advantage, so that the right one must win by a margin. */
const HANDICAP = Math.exp(Number(process.env.HANDICAP ?? 1));
const FROM = Uint8Array.from(MOVES, ({ from }) => from);
const TO = Uint8Array.from(MOVES, ({ to }) => to);

/**
 * A conditional random field: the readings that the labels allow, as a share of all readings. The patches' rows are one
 * chain, as each patch ends in a row that lies outside every table.
 */
export function rowLoss(allowed: readonly number[], isEnd: Uint8Array, weights: Float64Array): Loss {
  const count = allowed.length;
  const odds = new Float64Array(count * MOVES.length);
  const factors = [HANDICAP, 0].map((ofWrong) =>
    Float64Array.from(odds, (_, at) => {
      const row = Math.floor(at / MOVES.length);
      return allowed[row] & (1 << (at % MOVES.length)) ? 1 : isEnd[row] ? 0 : ofWrong;
    }),
  );
  const [all, right] = [odds.slice(), odds.slice()];
  const forward = new Float64Array((count + 1) * ZONE_COUNT);
  const scales = new Float64Array(count);
  const exps = new Float64Array(DECISIONS.length);
  const movesOf = DECISIONS.map((_, decision) => MOVES.flatMap(({ decisions }, at) => (decisions.includes(decision) ? at : [])));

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
      before[0] = before[1] = before[2] = 0;
      for (let move = 0, at = row * FROM.length; move < FROM.length; move++, at++) {
        const rest = (chances[at] * after[TO[move]]) / scales[row];
        before[FROM[move]] += rest;
        chances[at] = forward[row * ZONE_COUNT + FROM[move]] * rest;
      }
      const spare = after;
      after = before;
      before = spare;
    }
    return logarithm;
  };

  return (scores, slopes, curvatures) => {
    for (let row = 0, at = 0; row < count; row++) {
      for (let decision = 0; decision < exps.length; decision++) exps[decision] = Math.exp(scores[decision][row]);
      for (let move = 0; move < MOVES.length; move++, at++) {
        const { decisions } = MOVES[move];
        odds[at] = 1;
        for (let nth = 0; nth < decisions.length; nth++) odds[at] *= exps[decisions[nth]];
      }
    }
    const loss = chancesInto(all, factors[0]) - chancesInto(right, factors[1]);
    movesOf.forEach((moves, decision) => {
      const [slope, curvature] = [slopes[decision], curvatures[decision]];
      for (let row = 0; row < count; row++) {
        let expected = 0;
        let wanted = 0;
        for (let nth = 0; nth < moves.length; nth++) {
          expected += all[row * MOVES.length + moves[nth]];
          wanted += right[row * MOVES.length + moves[nth]];
        }
        slope[row] = weights[row] * (expected - wanted);
        curvature[row] = weights[row] * Math.max(0, expected * (1 - expected));
      }
    });
    return loss;
  };
}
