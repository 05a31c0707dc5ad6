/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** As `setTimeout`, for a limit on time, which may be `Infinity` or used up already. */
export function startTimer(onTimeUp: () => void, ms: number): ReturnType<typeof setTimeout> {
  return setTimeout(onTimeUp, Math.max(1, Math.min(ms, LONGEST_TIMER_MS)));
}
