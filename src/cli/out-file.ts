import { fstatSync, rmSync, type Stats } from "node:fs";
import { stat } from "node:fs/promises";
import { SheetchunkError } from "../model/errors.js";
import { type GrowingFile, writeAtomically } from "../platform/files.js";
import { misnaming, type OutFormat } from "./out-format.js";
import { printingTo } from "./output.js";
import type { NamedFile } from "./paths.js";

/** For a command that prints text, `--out *.xlsx` is a slip that would cost the first of them. */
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
export async function checkOutputs(
  paths: readonly string[],
  inputs: readonly NamedFile[],
  holds: "text" | "workbook" = "text",
): Promise<void> {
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
    if (holds === "text" && WORKBOOK.test(path)) throw refusal(path, "as the output is text and not a workbook");
  }
}

function refusal(path: string, reason: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", `--out cannot write ${JSON.stringify(path)}, ${reason}.`);
}

/** What the work prints goes to a file, which appears, or replaces the one that was there, only if it succeeds. */
export function writeWhole(path: string, work: () => Promise<void>): Promise<void> {
  return writeOutFile(path, (file) => printingTo(file, work));
}

/** As `writeAtomically`, and a process that is told to stop leaves no half of a file behind. */
export async function writeOutFile(path: string, fill: (file: GrowingFile) => Promise<void>): Promise<void> {
  let draft: string | undefined;
  const discard = (): void => void (draft && rmSync(draft, { force: true }));
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  process.once("exit", discard);
  try {
    await writeAtomically(path, fill, {
      onDraft(made) {
        draft = made;
      },
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    process.off("exit", discard);
  }
}

export function statsOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

function identity({ dev, ino }: Stats): string {
  return `${dev} ${ino}`;
}
