import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const TIMEOUT_MS = 120_000;
const MOST_MEGABYTES = 4096;
const WATCH_MS = 250;
/** Node reads extra certificates as it starts, which would add the same 40 ms to both sides and flatter the slower. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
/** A process that takes less than this is run five times as often, as its time varies the most. */
const BRIEF_MS = 200;

/** What follows `node` on a command line, from the project's root. */
export type Command = readonly string[];

/** All but `ms` are NaN for a process that is not one of the jobs. */
export interface Figures {
  /** From the start of the process to its end. */
  readonly ms: number;
  /** The library's call alone. */
  readonly callMs: number;
  /** The longest that the event loop went without a turn. */
  readonly stallMs: number;
  readonly megabytes: number;
  /** For a folder, each workbook's time. It is NaN for one that was refused. */
  readonly fileMs: readonly number[];
}

/** Runs the commands in turn, round after round, so that a noisy moment costs them all alike. Gives the medians. */
export async function measure(commands: readonly Command[], rounds: number): Promise<Figures[]> {
  const runs = commands.map((): Figures[] => []);
  const isBrief = (): boolean => runs.flat().every(({ ms }) => ms < BRIEF_MS);
  for (let round = 0; round < (isBrief() ? rounds * 5 : rounds); round++) {
    for (const [at, command] of commands.entries()) runs[at].push(await runOnce(command));
  }
  return runs.map((all) => {
    const of = (key: Exclude<keyof Figures, "fileMs">): number => median(all.map((figures) => figures[key]));
    const fileMs = all[0].fileMs.map((_, at) => median(all.map((figures) => figures.fileMs[at] ?? Number.NaN)));
    return { ms: of("ms"), callMs: of("callMs"), stallMs: of("stallMs"), megabytes: of("megabytes"), fileMs };
  });
}

async function runOnce(command: Command): Promise<Figures> {
  const start = performance.now();
  const child = spawn(process.execPath, command, {
    cwd: ROOT,
    env: ENVIRONMENT,
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  const watch = setInterval(async () => {
    if ((await residentMegabytes(child.pid)) > MOST_MEGABYTES) child.kill("SIGKILL");
  }, WATCH_MS);
  const [output, errors, [code, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  const ms = performance.now() - start;
  clearInterval(watch);
  const failure = `node ${command.join(" ")} failed`;
  if (signal)
    throw new Error(`${failure} with ${signal}. A run may take ${TIMEOUT_MS / 1000} s and ${MOST_MEGABYTES} MB.`);
  if (code !== 0) throw new Error(`${failure}:\n${errors}`);
  const reported = output.startsWith("{") ? JSON.parse(output) : {};
  if (reported.output === 0) throw new Error(`${failure}: it gave nothing.`);
  return { callMs: Number.NaN, stallMs: Number.NaN, megabytes: Number.NaN, fileMs: [], ...reported, ms };
}

/** 0 where there is no /proc to ask. */
async function residentMegabytes(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
