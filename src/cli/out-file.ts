import { fstatSync, rmSync, type Stats } from "node:fs";
import { type FileHandle, mkdir, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf, SheetchunkError } from "../model/errors.js";
import { misnaming, type OutFormat } from "./out-format.js";
import { type Destination, printingTo } from "./output.js";
import type { NamedFile } from "./paths.js";

/** No command writes one, so `--out *.xlsx` is a slip that would cost the first of them. */
const WORKBOOK = /\.(?:xls[xmb]?|xlt[xm]?|f?ods|ots)$/i;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Does some work, with what it prints going to the file of `--out` if there is one. */
export async function withOut(
  out: string | undefined,
  format: OutFormat,
  inputs: readonly NamedFile[],
  work: () => Promise<void>,
): Promise<void> {
  if (out === undefined || out === "-") return work();
  await checkOutputs([out], inputs);
  const fault = misnaming(out, format);
  if (fault) throw refusal(out, fault);
  await writeWhole(out, work);
}

/** Refuses to write over an input, by whichever path or link. */
export async function checkOutputs(paths: readonly string[], inputs: readonly NamedFile[]): Promise<void> {
  const read = new Set<string>();
  const written = new Set<string>();
  for (const { source } of inputs) {
    const stats = typeof source === "string" ? await statsOf(source) : fstatSync(0);
    if (stats?.isFile()) read.add(identity(stats));
  }
  for (const path of paths) {
    const stats = await statsOf(path);
    if (stats && read.has(identity(stats))) throw refusal(path, "which is one of the inputs");
    if (stats?.isDirectory() || /(?:^|[\\/])$/.test(path)) throw refusal(path, "which is not the name of a file");
    if (written.has(path)) throw refusal(path, "as two inputs would have it");
    written.add(path);
    if (WORKBOOK.test(path)) throw refusal(path, "as the output is text and not a workbook");
  }
}

function refusal(path: string, reason: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", `--out cannot write ${JSON.stringify(path)}, ${reason}.`);
}

/** The file appears, or replaces the one that was there, only when the work has succeeded. */
export async function writeWhole(path: string, work: () => Promise<void>): Promise<void> {
  const failed = (cause: unknown): never => {
    throw new Error(`${path} could not be written: ${messageOf(cause)}.`, { cause });
  };
  const existing = await statsOf(path);
  // A device or a pipe, such as /dev/null, must not be replaced.
  if (existing && !existing.isFile()) return fill(await open(path, "w").catch(failed), false, work, failed);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.sheetchunk-${process.pid}-${Date.now()}.tmp`);
  await mkdir(dirname(target), { recursive: true }).catch(failed);
  const handle = await open(draft, "ax", existing?.mode).catch(failed);
  const discard = (): void => rmSync(draft, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  process.once("exit", discard);
  try {
    await fill(handle, true, work, failed);
    await rename(draft, target).catch(failed);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, stop);
    process.off("exit", discard);
  }
}

async function fill(
  handle: FileHandle,
  isFile: boolean,
  work: () => Promise<void>,
  failed: (cause: unknown) => never,
): Promise<void> {
  const destination: Destination = {
    write: (text) => handle.appendFile(text).catch(failed),
    async mark() {
      const { size } = await handle.stat();
      return async () => (isFile ? handle.truncate(size) : undefined);
    },
  };
  try {
    await printingTo(destination, work);
  } finally {
    await handle.close();
  }
}

export function statsOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

function identity({ dev, ino }: Stats): string {
  return `${dev} ${ino}`;
}
