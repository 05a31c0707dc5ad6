import { resolve } from "node:path";
import { invalidArgument, invalidOption, SheetchunkError } from "../model/errors.js";
import { checkBase, checkSettings } from "./check-options.js";
import type { ChunkSettings, PlanOptions } from "./options.js";
import { asSinkError, type Failure } from "./results.js";
import { deletedWorkbooks } from "./scan/deleted.js";
import type { IdentifiedFile } from "./scan/places.js";
import { nameFiles } from "./scan/source-ids.js";
import { targetOf } from "./scan/target.js";
import { walk } from "./scan/walk.js";
import type { StoredWorkbook } from "./sink.js";

/** The work on one workbook, as plain data that a queue can carry. */
export interface IngestTask {
  readonly action: "ingest" | "remove";
  readonly sourceId: string;
  /** Absolute, on the machine that made the plan. */
  readonly path: string;
  readonly settings: ChunkSettings;
}

export interface IngestPlan {
  /** At most one for each workbook. */
  readonly tasks: readonly IngestTask[];
  /** Paths that are missing, and folders that could not be read. */
  readonly failures: readonly Failure[];
}

/** The first half of `ingest`: finds the workbooks and gives them their ids. It changes no chunk. */
export async function planIngest(paths: string | readonly string[], options: PlanOptions = {}): Promise<IngestPlan> {
  const { sink, base, prune = false, ...given } = options;
  checkBase(base);
  checkPrune(prune, options);
  await checkSettings(given);
  const settings = asJson({ ...given, boundaries: given.boundaries ?? "stable" });
  const targets = await Promise.all(checkedPaths(paths).map(targetOf));

  const stored = sink && (prune || base === undefined) ? await listWorkbooks(sink) : [];
  const walks = [];
  for (const target of targets) walks.push(await walk(target, prune));
  const { files, failures } = await nameFiles(walks, stored, base && resolve(base));
  const deleted = prune ? await deletedWorkbooks(targets, files, stored) : [];

  const tasksOf = (action: IngestTask["action"], places: readonly IdentifiedFile[]): IngestTask[] =>
    places.map(({ sourceId, path }) => ({ action, sourceId, path, settings }));
  return {
    tasks: [...tasksOf("ingest", files), ...tasksOf("remove", deleted)],
    failures: [...walks.flatMap((found) => found.failures), ...failures],
  };
}

/** JSON has no Infinity, and a task must mean the same after a trip through a queue. */
function asJson(settings: ChunkSettings): ChunkSettings {
  const finite = (_: string, value: unknown): unknown =>
    value === Number.POSITIVE_INFINITY ? Number.MAX_VALUE : value;
  return JSON.parse(JSON.stringify(settings, finite));
}

function checkedPaths(paths: string | readonly string[]): readonly string[] {
  const list = [paths].flat();
  if (list.length > 0 && list.every((path) => typeof path === "string" && path !== "")) return list;
  throw invalidArgument("What to ingest", "one or more paths of files or folders, or globs", paths);
}

function checkPrune(prune: unknown, { sink }: PlanOptions): void {
  if (typeof prune !== "boolean") throw invalidOption("prune", "true or false", prune);
  if (prune && !sink) {
    throw new SheetchunkError("INVALID_OPTION", "The option prune needs the option sink, to know what is stored.");
  }
}

async function listWorkbooks(sink: NonNullable<PlanOptions["sink"]>): Promise<StoredWorkbook[]> {
  const stored: StoredWorkbook[] = [];
  try {
    await sink.open?.();
    for await (const workbook of sink.workbooks()) stored.push(workbook);
  } catch (error) {
    throw asSinkError(error);
  }
  return stored;
}
