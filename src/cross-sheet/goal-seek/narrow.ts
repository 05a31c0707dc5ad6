import { type FailedTrial, hasResult, type Trial, type Trials } from "./trials.js";

/** Halving reaches a double's last digit in about 60 steps. */
const MOST_STEPS = 120;
/** An edge or a turn is found to about ten digits. */
const EDGE_STEPS = 36;
const TURN_STEPS = 50;
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/**
 * Closes in on where the result crosses the target, and gives the closer of the last two trials, or nothing if an
 * input between them has no result. This is Chandrupatla's method: as Brent's, it interpolates where the curve is
 * smooth, and halves where it is not.
 */
export async function narrowCrossing(trials: Trials, first: Trial, second: Trial): Promise<Trial | undefined> {
  let [latest, opposite] = [first, second];
  let share = 0.5;
  for (let step = 0; step < MOST_STEPS && !trials.areAdjacent(latest, opposite); step++) {
    const width = opposite.input - latest.input;
    const least = Math.min(0.5, Math.abs((2 * Number.EPSILON * latest.input) / width));
    const trial = await trials.at(latest.input + Math.min(1 - least, Math.max(least, share)) * width);
    if (!hasResult(trial)) return undefined;
    if (trials.miss(trial) === 0) return trial;
    let dropped = latest;
    if (trials.areOnBothSides(trial, latest)) [dropped, opposite] = [opposite, latest];
    latest = trial;
    share = nextShare(trials, latest, opposite, dropped);
  }
  return Math.abs(trials.miss(latest)) <= Math.abs(trials.miss(opposite)) ? latest : opposite;
}

/** How far from `a` to `b` to try next: by inverse quadratic interpolation, if that curve does not turn between them. */
function nextShare(trials: Trials, a: Trial, b: Trial, c: Trial): number {
  const [fa, fb, fc] = [a, b, c].map((trial) => trials.miss(trial));
  const along = (a.input - b.input) / (c.input - b.input);
  const rise = (fa - fb) / (fc - fb);
  if (!(rise ** 2 < along && (1 - rise) ** 2 < 1 - along)) return 0.5;
  const stretch = (c.input - a.input) / (b.input - a.input);
  return (fa / (fb - fa)) * (fc / (fb - fc)) + stretch * (fa / (fc - fa)) * (fb / (fc - fb));
}

/** Goes from an input that is of some kind toward one that is not, and gives the last that is. */
export async function narrowEdge(
  trials: Trials,
  from: Trial,
  toward: Trial | FailedTrial,
  isInside: (trial: Trial) => boolean,
): Promise<Trial> {
  let [inside, outside] = [from, toward];
  for (let step = 0; step < EDGE_STEPS; step++) {
    const trial = await trials.at(inside.input / 2 + outside.input / 2);
    if (hasResult(trial) && isInside(trial)) inside = trial;
    else outside = trial;
  }
  return inside;
}

/** Where the result comes toward the target and turns back, looks for the turn by golden sections, until it crosses. */
export async function narrowTurn(trials: Trials, before: Trial, middle: Trial, after: Trial): Promise<void> {
  let [low, best, high] = [before.input, middle, after.input];
  for (let step = 0; step < TURN_STEPS; step++) {
    const far = high - best.input > best.input - low ? high : low;
    const trial = await trials.at(best.input + GOLDEN_SHARE * (far - best.input));
    if (!hasResult(trial) || trials.miss(trial) === 0 || trials.areOnBothSides(trial, best)) return;
    const isCloser = Math.abs(trials.miss(trial)) < Math.abs(trials.miss(best));
    const worse = isCloser ? best : trial;
    if (isCloser) best = trial;
    if (worse.input < best.input) low = worse.input;
    else high = worse.input;
  }
}
