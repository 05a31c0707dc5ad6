import type { Job } from "bullmq";
import type { Failure } from "../../src/ingest/index.js";
import { type Connection, type QueueAddress, withQueue } from "./connection.js";
import { causeIn, type JobData } from "./job-format.js";

export interface FailedJob extends Failure {
  readonly sourceId: string;
  readonly attempts: number;
  /** ISO 8601, in UTC. */
  readonly failedAt: string;
}

const JOBS_A_PAGE = 1000;

/** The jobs that were given up, oldest first. One stays until its workbook is enqueued again, or a later job for it ends. */
export function listFailedJobs(address: QueueAddress): Promise<FailedJob[]> {
  return withQueue(address, async (connection) =>
    (await failedJobs(connection)).map(({ data, failedReason, attemptsMade, finishedOn, timestamp }) => ({
      sourceId: data.sourceId,
      path: data.path,
      ...causeIn(failedReason),
      attempts: attemptsMade,
      failedAt: new Date(finishedOn ?? timestamp).toISOString(),
    })),
  );
}

export async function failedJobs({ jobs }: Connection): Promise<Job<JobData>[]> {
  const failed: Job<JobData>[] = [];
  for (let start = 0; ; start += JOBS_A_PAGE) {
    const page = await jobs.getJobs("failed", start, start + JOBS_A_PAGE - 1, true);
    if (page.length === 0) return failed;
    // A job that is removed between the reading of its id and of its data leaves a hole.
    failed.push(...page.filter(Boolean));
  }
}
