import { encodingOf } from "../chunk/token-counter.js";
import { invalidOption, SheetchunkError } from "../model/errors.js";
import { checkOptions } from "../options/check-options.js";
import type { ChunkSettings, IngesterOptions, NamedOrOwnTokenizer } from "./options.js";

const SINK_METHODS = ["workbooks", "workbook", "chunks", "apply", "remove"];
const RUN_OPTIONS = [
  "sink",
  "base",
  "prune",
  "forFile",
  "origin",
  "dryRun",
  "verify",
  "tableRange",
  "tokenizerVersion",
  "threads",
  "concurrency",
  "timeoutSeconds",
  "maxMemoryMb",
];

/** Options of `toChunks` that cannot be the same for many files, or must not travel with a task. */
const NOT_SETTINGS: Readonly<Record<string, string>> = {
  name: "each file has its own",
  sourceId: "each file has its own, which starts from the option base",
  describePicture: "a function cannot be stored with a task, so give it to the workers",
  password: "it would be stored with each task, so give it to the workers",
};

/** Refuses, before any file is read, what every file would fail on. */
export async function checkSettings({ tableRange = "exact", ...settings }: ChunkSettings): Promise<void> {
  checkOptions(settings, RUN_OPTIONS);
  if (tableRange !== "exact" && tableRange !== "open")
    throw invalidOption("tableRange", '"exact" or "open"', tableRange);
  if (typeof settings.tokenizer === "function") {
    const message =
      "A function as the option tokenizer cannot be stored with a task, so give it to ingest or the workers.";
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  for (const [name, value] of Object.entries(settings)) {
    if (value !== undefined && Object.hasOwn(NOT_SETTINGS, name)) {
      throw new SheetchunkError("INVALID_OPTION", `The option ${name} does not apply here: ${NOT_SETTINGS[name]}.`);
    }
    if (typeof value === "function") throw invalidOption(name, "plain data, as files are read in other threads", value);
  }
  if (settings.tokenizer) encodingOf(settings.tokenizer);
}

export function checkIngesterOptions(options: IngesterOptions<NamedOrOwnTokenizer>): void {
  const sink = options?.sink as unknown as Record<string, unknown> | undefined;
  if (!SINK_METHODS.every((method) => typeof sink?.[method] === "function")) {
    throw invalidOption("sink", `jsonlSink(folder), or another object with ${SINK_METHODS.join(", ")}`, sink);
  }
  const { password, describePicture, tokenizer, tokenizerVersion } = options;
  checkOptions({ password, describePicture, tokenizer });
  if (tokenizerVersion !== undefined && (typeof tokenizerVersion !== "string" || typeof tokenizer !== "function")) {
    throw invalidOption("tokenizerVersion", "a string, beside a function as the option tokenizer", tokenizerVersion);
  }
  checkFlag("verify", options.verify ?? false);
  checkBase(options.base);
  for (const name of ["threads", "concurrency", "maxMemoryMb"] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1) throw invalidOption(name, "a whole number of at least 1", value);
  }
  const seconds = options.timeoutSeconds ?? 1;
  if (typeof seconds !== "number" || !(seconds > 0)) throw invalidOption("timeoutSeconds", "a number above 0", seconds);
}

export function checkFlag(option: string, value: unknown): void {
  if (typeof value !== "boolean") throw invalidOption(option, "true or false", value);
}

export function checkForFile(forFile: unknown): void {
  if (forFile !== undefined && typeof forFile !== "function") throw invalidOption("forFile", "a function", forFile);
}

export function checkBase(base: unknown): void {
  if (base !== undefined && (typeof base !== "string" || base === "")) throw invalidOption("base", "a folder", base);
}
