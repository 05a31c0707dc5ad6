import { invalidArgument, messageOf, SheetchunkError } from "../model/errors.js";
import { checkOptions } from "../options/check-options.js";
import { checkSettings } from "./check-options.js";
import { checkedMetadata } from "./file-metadata.js";
import type { ChunkSettings, FileDetails, FileMetadata, ListedFile, PlanOptions } from "./options.js";

/** The work on one workbook, as plain data that a queue can carry. */
export interface IngestTask {
  readonly action: "ingest" | "remove";
  readonly sourceId: string;
  /** Absolute, on the machine that made the plan. */
  readonly path: string;
  readonly settings: ChunkSettings;
  /** The file's own, if `forFile` gave it any. */
  readonly metadata?: FileMetadata | undefined;
}

/** A task that stays in this process, and so may hold secrets and functions. */
export interface LocalTask extends IngestTask {
  readonly password?: string | undefined;
  readonly listed?: ListedFile | undefined;
}

/** The settings that all of a run's tasks start from. */
export async function settingsOf(given: ChunkSettings): Promise<ChunkSettings> {
  await checkSettings(given);
  return asJson({ ...given, boundaries: given.boundaries ?? "stable" });
}

/** Adds what the caller's `forFile` says of a task's file. */
export async function withCallersDetails(task: IngestTask, forFile: PlanOptions["forFile"]): Promise<LocalTask> {
  if (!forFile || task.action === "remove") return task;
  let details: FileDetails | undefined;
  try {
    details = await forFile({ sourceId: task.sourceId, path: task.path });
  } catch (cause) {
    throw new SheetchunkError("INVALID_OPTION", `The option forFile threw: ${messageOf(cause)}.`, { cause });
  }
  if (details === undefined) return task;
  // Keys that were meant as metadata must not be dropped: one may be an access list.
  const isKnown = (key: string): boolean => key === "metadata" || key === "options";
  if (typeof details !== "object" || details === null || !Object.keys(details).every(isKnown)) {
    throw invalidArgument("What forFile returns", "{ metadata, options }", details);
  }
  return withDetails(task, details);
}

/** A file's own options go before the run's. */
export async function withDetails(task: LocalTask, details: FileDetails): Promise<LocalTask> {
  const metadata = checkedMetadata(details.metadata);
  const labelled = metadata ? { ...task, metadata } : task;
  if (details.options === undefined) return labelled;
  if (typeof details.options !== "object" || details.options === null || "metadata" in details.options) {
    throw invalidArgument("A file's options", "an object, with metadata beside it and not in it", details.options);
  }
  const { password, ...given } = details.options;
  checkOptions({ password });
  await checkSettings(given);
  const own = asJson(given);
  const limits = own.limits && { limits: { ...task.settings.limits, ...own.limits } };
  return {
    ...labelled,
    settings: { ...task.settings, ...own, ...limits },
    ...(password !== undefined && { password }),
  };
}

/** JSON has no Infinity, and a task must mean the same after a trip through a queue. */
function asJson(settings: ChunkSettings): ChunkSettings {
  const finite = (_: string, value: unknown): unknown =>
    value === Number.POSITIVE_INFINITY ? Number.MAX_VALUE : value;
  return JSON.parse(JSON.stringify(settings, finite));
}
