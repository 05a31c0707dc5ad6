import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "bullmq";
import { type ErrorCode, SheetchunkError } from "../../src/index.js";
import { type FileResult, type Ingester, type IngesterOptions, openIngester } from "../../src/ingest/index.js";
import { type Connection, connect, type QueueAddress } from "./connection.js";
import { EarlierFailures } from "./earlier-failures.js";
import { failedReasonOf, type JobData, taskIn } from "./job-format.js";

type AnyTokenizer = string | ((text: string) => number);

/** With a tokenizer of your own, the type is `WorkerOptions<typeof count>`. */
export interface WorkerOptions<Counter extends AnyTokenizer = string> extends IngesterOptions<Counter>, QueueAddress {
  /** How long a worker may be silent before its jobs go to another. Default: 30. */
  readonly lockSeconds?: number | undefined;
  /** After each try of a job. `willRetry` is true for a failure that is not yet the last word. */
  readonly onResult?: ((result: FileResult, willRetry: boolean) => void) | undefined;
  /** For trouble with Redis, which the worker outlasts, and for SINK_UNUSABLE, with which it closes. */
  readonly onError?: ((error: SheetchunkError) => void) | undefined;
}

export interface QueueWorker {
  /** Resolves when no job is waiting or running, on any worker, or when this one is closed. */
  drained(): Promise<void>;
  /** Takes no more jobs, finishes those in hand, and disconnects. The sink stays open. */
  close(): Promise<void>;
}

/** Failures that may pass: a share that is not mounted yet, a store that is down, a worker that is to be upgraded. */
const RETRIED: readonly ErrorCode[] = ["FILE_NOT_FOUND", "FILE_UNREADABLE", "SINK_FAILED", "UNSUPPORTED_VERSION"];
/** A job that outlives this many workers is probably what kills them. */
const MOST_LOST_WORKERS = 3;
const DRAIN_CHECK_MS = 200;

/** Runs the jobs that `enqueue` left, until it is closed. */
export async function startWorker(options: WorkerOptions<AnyTokenizer>): Promise<QueueWorker> {
  const { lockSeconds = 30, onError } = options ?? {};
  if (!(Number.isFinite(lockSeconds) && lockSeconds > 0)) {
    throw new SheetchunkError("INVALID_OPTION", "The option lockSeconds must be a number above 0.");
  }
  const connection = await connect(options ?? {}, true);
  const ingester = await openIngester(options).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  const { bullmq, redis, jobs } = connection;
  const lockDuration = Math.ceil(lockSeconds * 1000);
  const inHand = new Set<Promise<FileResult>>();
  const earlierFailures = new EarlierFailures(jobs);
  let hasGivenUp = false;

  /** BullMQ takes a thrown error for a failed try, and an `UnrecoverableError` for the last. */
  const runJob = async (job: Job<JobData>, token: string | undefined): Promise<void> => {
    const result = hasGivenUp ? undefined : await take(job);
    const failure = result?.failure;
    if (failure?.stopsRun) await giveUp(new SheetchunkError("SINK_UNUSABLE", failure.message));
    if (!result || failure?.stopsRun) {
      // The job is not at fault, so it keeps its tries for a worker that is set up right.
      await job.moveToWait(token);
      throw new bullmq.WaitingError();
    }
    const willRetry = !!failure && RETRIED.includes(failure.code) && job.attemptsMade + 1 < (job.opts.attempts ?? 1);
    options.onResult?.(result, willRetry);
    if (!willRetry) await earlierFailures.forget(job).catch((error: unknown) => onError?.(connection.explain(error)));
    if (failure) throw new (willRetry ? Error : bullmq.UnrecoverableError)(failedReasonOf(failure));
  };
  const giveUp = async (error: SheetchunkError): Promise<void> => {
    if (hasGivenUp) return;
    hasGivenUp = true;
    await worker.pause(true);
    // Not awaited, as it waits for this job.
    closing ??= close();
    closing.catch(() => {});
    if (onError) onError(error);
    else console.error("sheetchunk: the worker has stopped.", error);
  };
  const take = (job: Job<JobData>): Promise<FileResult> => {
    const run = resultOf(job.data, ingester).finally(() => inHand.delete(run));
    inHand.add(run);
    return run;
  };
  const worker = new bullmq.Worker<JobData>(jobs.name, runJob, {
    connection: redis,
    concurrency: ingester.concurrency,
    lockDuration,
    stalledInterval: lockDuration,
    maxStalledCount: MOST_LOST_WORKERS,
  });
  worker.on("error", (error) => onError?.(connection.explain(error)));

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    await worker.pause(true);
    await Promise.allSettled(inHand);
    // With Redis down, BullMQ would wait for ever to report those jobs. They run again later, and find nothing to do.
    await worker.close(redis.status !== "ready");
    await Promise.all([ingester.close(), connection.close()]);
  };
  return {
    async drained() {
      while (!closing) {
        if (redis.status === "ready" && (await unfinishedCount(connection)) === 0) return;
        await sleep(DRAIN_CHECK_MS);
      }
    },
    close() {
      closing ??= close();
      return closing;
    },
  };
}

async function resultOf(data: JobData, ingester: Ingester): Promise<FileResult> {
  try {
    return await ingester.run(taskIn(data));
  } catch (error) {
    const { code, message } = error as SheetchunkError;
    const counts = { added: 0, moved: 0, removed: 0, unchanged: 0, tokensAdded: 0 };
    return {
      ...counts,
      sourceId: data.sourceId,
      status: "failed",
      warnings: [],
      failure: { path: data.path, code, message },
    };
  }
}

/** Undefined while Redis cannot say. */
function unfinishedCount({ jobs }: Connection): Promise<number | undefined> {
  return jobs.getJobCountByTypes("waiting", "active", "delayed").catch(() => undefined);
}
