// The jobs are plain JavaScript, so that no compiler is in the process that is measured.
import { existsSync, readFileSync, writeSync } from "node:fs";

/** Linux carries the parent's peak over into maxRSS, so there the process's own comes from /proc. */
function peakKilobytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
}

/**
 * Does the job that the command line names, and prints what it cost as JSON. A job gives the size of its output.
 * @param {Record<string, (path: string) => Promise<number>>} jobs
 */
export async function runJob(jobs) {
  const [name, path] = process.argv.slice(2);
  const start = performance.now();
  let lastTurn = start;
  let stallMs = 0;
  const turn = () => {
    stallMs = Math.max(stallMs, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const timer = setInterval(turn, 5);
  const output = await jobs[name](path);
  clearInterval(timer);
  turn();
  const figures = { callMs: lastTurn - start, stallMs, megabytes: peakKilobytes() / 1024, output };
  writeSync(1, JSON.stringify(figures));
}

/** @param {AsyncIterable<unknown>} items */
export async function countOf(items, most = Number.POSITIVE_INFINITY) {
  let count = 0;
  for await (const _ of items) if (++count === most) break;
  return count;
}
