import type { JobsOptions } from "bullmq";
import { SheetchunkError } from "../../src/index.js";
import { type Failure, type IngestTask, type PlanOptions, planIngest } from "../../src/ingest/index.js";
import { type Connection, type QueueAddress, withQueue } from "./connection.js";
import { failedJobs } from "./failed-jobs.js";
import { JOB_NAME, jobDataOf } from "./job-format.js";
import { knownPrefixes, rememberPrefixes } from "./known-prefixes.js";

export interface EnqueueOptions extends PlanOptions, QueueAddress {
  /** How often a job is tried when the sink fails or its file cannot be reached. Default: 5. */
  readonly attempts?: number | undefined;
  /** The longest wait before the second try; it doubles with each. Default: 5. */
  readonly backoffSeconds?: number | undefined;
}

export interface EnqueueSummary {
  /** The workbooks that were found. */
  readonly files: number;
  /** Their jobs, and those for workbooks to prune. */
  readonly queued: number;
  /** The length of `failures`. */
  readonly failed: number;
  /** Paths that are missing, folders that could not be read, and files that `forFile` failed for. */
  readonly failures: readonly Failure[];
}

const JOBS_A_BATCH = 500;
/** Spreads out the second tries of jobs that failed together. */
const JITTER = 0.5;

/** Finds workbooks as `ingest` does, and leaves a job for each to the workers. It does not wait for them. */
export async function enqueue(paths: string | readonly string[], options: EnqueueOptions): Promise<EnqueueSummary> {
  const { queue, queueName, attempts = 5, backoffSeconds = 5, ...planOptions } = options ?? {};
  if (!Number.isInteger(attempts) || attempts < 1 || !(Number.isFinite(backoffSeconds) && backoffSeconds > 0)) {
    throw new SheetchunkError("INVALID_OPTION", "attempts must be a whole number above 0, and backoffSeconds above 0.");
  }
  const backoff = { type: "exponential", delay: Math.ceil(backoffSeconds * 1000), jitter: JITTER };

  return withQueue({ queue, queueName }, async (connection) => {
    // Only the true store can say what to prune, and `planIngest` refuses to without one.
    const sink = options.sink ?? (options.prune ? undefined : knownPrefixes(connection));
    const { tasks, failures } = await planIngest(paths, { ...planOptions, sink });
    const found = tasks.filter(({ action }) => action === "ingest");
    await rememberPrefixes(connection, found);
    await forgetFailures(connection, tasks);
    for (let start = 0; start < tasks.length; start += JOBS_A_BATCH) {
      await addJobs(connection, tasks.slice(start, start + JOBS_A_BATCH), {
        attempts,
        backoff,
        removeOnComplete: true,
      });
    }
    return { files: found.length, queued: tasks.length, failed: failures.length, failures };
  });
}

/** A workbook has one job at most. A request for one whose job is running is held back until that has ended. */
async function addJobs({ jobs }: Connection, tasks: readonly IngestTask[], options: JobsOptions): Promise<void> {
  // BullMQ drops a request for a workbook whose job is still waiting, so that job must take on the newer one.
  await Promise.all(
    tasks.map(async (task) => {
      const id = await jobs.getDeduplicationJobId(task.sourceId);
      const job = id === null ? undefined : await jobs.getJob(id);
      await job?.updateData(jobDataOf(task)).catch(async (error: unknown) => {
        if (await jobs.getJob(id as string)) throw error;
      });
    }),
  );
  await jobs.addBulk(
    tasks.map((task) => ({
      name: JOB_NAME,
      data: jobDataOf(task),
      opts: { ...options, deduplication: { id: task.sourceId, keepLastIfActive: true } },
    })),
  );
}

/** The list of failed jobs then tells of each workbook's latest try, and does not grow with every run. */
async function forgetFailures(connection: Connection, tasks: readonly IngestTask[]): Promise<void> {
  const retried = new Set(tasks.map(({ sourceId }) => sourceId));
  for (const job of await failedJobs(connection)) if (retried.has(job.data.sourceId)) await job.remove();
}
