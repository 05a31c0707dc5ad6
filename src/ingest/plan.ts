import { resolve } from "node:path";
import { invalidArgument, SheetchunkError } from "../model/errors.js";
import { checkBase, checkFlag, checkForFile } from "./check-options.js";
import { originIn } from "./listing/origin.js";
import type { PlanOptions } from "./options.js";
import { asSinkError, type Failure, failureOf } from "./results.js";
import { deletedWorkbooks } from "./scan/deleted.js";
import type { IdentifiedFile } from "./scan/places.js";
import { nameFiles } from "./scan/source-ids.js";
import { targetOf } from "./scan/target.js";
import { walk } from "./scan/walk.js";
import type { StoredWorkbook } from "./sink.js";
import { type IngestTask, settingsOf, withCallersDetails } from "./task.js";

/** `forFile` may ask a database or a service about each file. */
const FILES_ASKED_AT_ONCE = 16;

export interface IngestPlan {
  /** At most one for each workbook. */
  readonly tasks: readonly IngestTask[];
  /** Paths that are missing, folders that could not be read, and files that `forFile` failed for. */
  readonly failures: readonly Failure[];
}

/** The first half of `ingest`: finds the workbooks and gives them their ids. It changes no chunk. */
export async function planIngest(paths: string | readonly string[], options: PlanOptions = {}): Promise<IngestPlan> {
  const { sink, base, prune = false, forFile, ...given } = options;
  checkBase(base);
  checkPrune(prune, options);
  checkForFile(forFile);
  const settings = await settingsOf(given);
  const targets = await Promise.all(checkedPaths(paths).map(targetOf));

  const all = sink && (prune || base === undefined) ? await listWorkbooks(sink) : [];
  const stored = all.filter(({ path }) => originIn(path) === undefined);
  const walks = [];
  for (const target of targets) walks.push(await walk(target, prune));
  const { files, failures } = await nameFiles(walks, stored, base && resolve(base));
  const deleted = prune ? await deletedWorkbooks(targets, files, stored) : [];

  const tasksOf = (action: IngestTask["action"], places: readonly IdentifiedFile[]): IngestTask[] =>
    places.map(({ sourceId, path }) => ({ action, sourceId, path, settings }));
  const plan = {
    tasks: [...tasksOf("ingest", files), ...tasksOf("remove", deleted)],
    failures: [...walks.flatMap((found) => found.failures), ...failures],
  };
  return forFile ? withEachFilesDetails(plan, forFile) : plan;
}

async function withEachFilesDetails(plan: IngestPlan, forFile: PlanOptions["forFile"]): Promise<IngestPlan> {
  const tasks: IngestTask[] = [];
  const failures = [...plan.failures];
  const detailed = async (task: IngestTask): Promise<IngestTask[]> => {
    try {
      const { password, ...plain } = await withCallersDetails(task, forFile);
      if (password === undefined) return [plain];
      throw new SheetchunkError(
        "INVALID_OPTION",
        "A file's password would be stored with its task, so give it to the workers.",
      );
    } catch (error) {
      failures.push(failureOf(task.path, error as SheetchunkError));
      return [];
    }
  };
  for (let start = 0; start < plan.tasks.length; start += FILES_ASKED_AT_ONCE) {
    tasks.push(...(await Promise.all(plan.tasks.slice(start, start + FILES_ASKED_AT_ONCE).map(detailed))).flat());
  }
  return { tasks, failures };
}

function checkedPaths(paths: string | readonly string[]): readonly string[] {
  const list = [paths].flat();
  if (list.length > 0 && list.every((path) => typeof path === "string" && path !== "")) return list;
  throw invalidArgument("What to ingest", "one or more paths of files or folders, or globs", paths);
}

function checkPrune(prune: unknown, { sink }: PlanOptions): void {
  checkFlag("prune", prune);
  if (prune && !sink) {
    throw new SheetchunkError("INVALID_OPTION", "The option prune needs the option sink, to know what is stored.");
  }
}

export async function listWorkbooks(sink: NonNullable<PlanOptions["sink"]>): Promise<StoredWorkbook[]> {
  const stored: StoredWorkbook[] = [];
  try {
    await sink.open?.();
    for await (const workbook of sink.workbooks()) stored.push(workbook);
  } catch (error) {
    throw asSinkError(error);
  }
  return stored;
}
