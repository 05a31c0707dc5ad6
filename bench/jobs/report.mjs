// The jobs are plain JavaScript, so that no compiler is in the process that is measured.
import { existsSync, readdirSync, readFileSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";

const WORKBOOK = /\.(?:xl[st][xmb]?|ods|csv)$/i;

/** Linux carries the parent's peak over into maxRSS, so there the process's own comes from /proc. */
function peakKilobytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
}

/**
 * Does the job that the command line names, on a file or on each workbook of a folder, and prints what it cost as JSON.
 * A job gives the size of its output.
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
  const result = statSync(path).isDirectory() ? await timeEach(path, jobs[name]) : { output: await jobs[name](path) };
  clearInterval(timer);
  turn();
  const figures = { callMs: lastTurn - start, stallMs, megabytes: peakKilobytes() / 1024, ...result };
  writeSync(1, JSON.stringify(figures));
}

/**
 * A file that the job refuses has the time null.
 * @param {string} folder
 * @param {(path: string) => Promise<number>} job
 */
async function timeEach(folder, job) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => WORKBOOK.test(name));
  const fileMs = [];
  let output = 0;
  for (const name of names.sort()) {
    const start = performance.now();
    const size = await job(join(folder, name)).catch(() => null);
    fileMs.push(size === null ? null : performance.now() - start);
    output += size ?? 0;
  }
  return { output, fileMs };
}

/** @param {AsyncIterable<unknown>} items */
export async function countOf(items, most = Number.POSITIVE_INFINITY) {
  let count = 0;
  for await (const _ of items) if (++count === most) break;
  return count;
}
