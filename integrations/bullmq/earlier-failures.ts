import type { Job } from "bullmq";
import type { Connection } from "./connection.js";
import type { JobData } from "./job-format.js";

/**
 * The failed jobs by workbook, for a worker that must ask after every job. Redis lists them only by id, and a job
 * whose workers died is failed by BullMQ itself, so the index is kept here and follows that list.
 */
export class EarlierFailures {
  private workbooksByJob = new Map<string, string | undefined>();
  private jobsByWorkbook = new Map<string | undefined, string[]>();

  constructor(private readonly jobs: Connection["jobs"]) {}

  /** Removes the failures of a workbook's jobs that came before this one. BullMQ counts its ids upwards. */
  async forget(job: Job<JobData>): Promise<void> {
    await this.refresh();
    for (const id of this.jobsByWorkbook.get(job.data.sourceId) ?? []) {
      if (Number(id) > Number(job.id)) continue;
      // Somebody may have put it back in the queue.
      if ((await this.jobs.getJobState(id)) === "failed") await this.jobs.remove(id);
    }
  }

  private async refresh(): Promise<void> {
    const [count, [newest]] = await Promise.all([this.jobs.getFailedCount(), this.jobs.getRanges(["failed"], 0, 0)]);
    if (count === this.workbooksByJob.size && (count === 0 || this.workbooksByJob.has(newest))) return;
    const workbooksByJob = new Map<string, string | undefined>();
    const jobsByWorkbook = new Map<string | undefined, string[]>();
    for (const id of await this.jobs.getRanges(["failed"], 0, -1)) {
      const sourceId = this.workbooksByJob.get(id) ?? (await this.jobs.getJob(id))?.data.sourceId;
      workbooksByJob.set(id, sourceId);
      jobsByWorkbook.set(sourceId, [...(jobsByWorkbook.get(sourceId) ?? []), id]);
    }
    this.workbooksByJob = workbooksByJob;
    this.jobsByWorkbook = jobsByWorkbook;
  }
}
