/** No running clock stands still for so much work, not even one that a browser has coarsened. */
const STILL_MS = 250;

let lastReading = 0;
/** The work that was done since the reading last changed. */
let unseenMs = 0;
/** The work that was done in all earlier standstills. */
let countedMs = 0;

/**
 * As `Date.now`, for limits on time. In a deployed Cloudflare Worker the clock stands still while code runs, so there
 * the work that callers report is counted in its place.
 * @param workMs About how long the caller has worked since it last asked.
 */
export function timeAfter(workMs: number): number {
  const reading = Date.now();
  if (reading !== lastReading) {
    if (unseenMs > STILL_MS) countedMs += unseenMs;
    [lastReading, unseenMs] = [reading, 0];
  } else unseenMs += workMs;
  return reading + countedMs + (unseenMs > STILL_MS ? unseenMs : 0);
}
