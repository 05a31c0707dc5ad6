import { checkForFile } from "./check-options.js";
import type { PlanOptions } from "./options.js";
import { planIngest } from "./plan.js";
import type { Failure } from "./results.js";
import { type IngestTask, type LocalTask, withCallersDetails } from "./task.js";

/** One file's turn in a run. */
export interface RunStep extends Pick<IngestTask, "sourceId" | "path"> {
  /** Called when the turn comes, as it may wait for the caller's code. If it rejects, this file fails. */
  task(): Promise<LocalTask>;
}

/** What a run has to do. For a listing, `total` and `failures` grow as the steps are taken. */
export interface RunSteps extends AsyncIterable<RunStep> {
  readonly total: number;
  /** Those that belong to no file. */
  readonly failures: readonly Failure[];
}

export async function stepsOfPaths(paths: string | readonly string[], options: PlanOptions): Promise<RunSteps> {
  const { forFile, ...planOptions } = options;
  checkForFile(forFile);
  const { tasks, failures } = await planIngest(paths, planOptions);
  return {
    total: tasks.length,
    failures,
    async *[Symbol.asyncIterator]() {
      for (const task of tasks) {
        yield { sourceId: task.sourceId, path: task.path, task: () => withCallersDetails(task, forFile) };
      }
    },
  };
}
