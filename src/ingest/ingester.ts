import { availableParallelism } from "node:os";
import { SheetchunkError } from "../model/errors.js";
import { changeBetween } from "./change.js";
import { checkIngesterOptions } from "./check-options.js";
import type { IngesterOptions } from "./options.js";
import type { IngestTask } from "./plan.js";
import { asSinkError, type FileResult, failureOf, NO_CHUNKS } from "./results.js";
import { baseOf, isAnotherFile, pathUnder } from "./scan/places.js";
import type { Sink } from "./sink.js";
import { ThreadPool } from "./thread/pool.js";

/** Each thread holds a tokenizer and a workbook, and beyond this many the sink is the bottleneck. */
const MOST_DEFAULT_THREADS = 8;
export const DEFAULT_TIMEOUT_SECONDS = 300;
export const DEFAULT_MAX_MEMORY_MB = 2048;

/** Brings a sink up to date, one task at a time. `ingest` and the workers of a queue all run this. */
export interface Ingester {
  /** How many tasks to run at once. Two for one workbook must not overlap. */
  readonly concurrency: number;
  /** Never rejects: a failure is a result, and leaves the workbook's chunks as they were. */
  run(task: IngestTask): Promise<FileResult>;
  /** Ends the threads. The sink stays open. */
  close(): Promise<void>;
}

export async function openIngester(options: IngesterOptions): Promise<Ingester> {
  checkIngesterOptions(options);
  const {
    sink,
    threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
    concurrency = 2 * threads,
    timeoutSeconds = DEFAULT_TIMEOUT_SECONDS,
    maxMemoryMb = DEFAULT_MAX_MEMORY_MB,
  } = options;
  try {
    await sink.open?.();
  } catch (error) {
    throw asSinkError(error);
  }
  const pool = new ThreadPool(threads, timeoutSeconds, maxMemoryMb, { describePicture: options.describePicture });
  return {
    concurrency,
    async run(task) {
      try {
        return await (task.action === "remove" ? prune(task, sink) : update(task, pool, options));
      } catch (error) {
        const failure = failureOf(task.path, asSinkError(error));
        return { ...NO_CHUNKS, sourceId: task.sourceId, status: "failed", warnings: [], failure };
      }
    },
    close: () => pool.close(),
  };
}

async function prune({ sourceId }: IngestTask, sink: Sink): Promise<FileResult> {
  const stored = await sink.workbook(sourceId);
  await sink.remove(sourceId);
  return { ...NO_CHUNKS, sourceId, status: "pruned", warnings: [], removed: stored?.chunkCount ?? 0 };
}

async function update(task: IngestTask, pool: ThreadPool, options: IngesterOptions): Promise<FileResult> {
  const { sink, base, password } = options;
  const { sourceId, settings } = task;
  const path = base === undefined ? task.path : pathUnder(base, task);
  const previous = await sink.workbook(sourceId);
  // A plan that was made without the sink, as for a queue, cannot know which ids are taken.
  if (previous && base === undefined && (await isAnotherFile(previous.path, path))) throw takenId(previous.path, task);

  const storedFingerprint = previous?.fingerprint;
  const { fingerprint, lines, warnings } = await pool.read({ path, sourceId, settings, password, storedFingerprint });
  const chunkCount = lines?.count ?? previous?.chunkCount ?? 0;
  const subject = { workbook: { sourceId, path: task.path, fingerprint, chunkCount }, previous };
  if (!lines) {
    if (previous?.path !== task.path) await sink.apply({ ...subject, add: [], move: [], remove: [] });
    return { sourceId, status: "skipped", ...NO_CHUNKS, unchanged: chunkCount, warnings };
  }
  const { change, counts } = changeBetween(await sink.chunks(sourceId), lines, subject);
  await sink.apply(change);
  return { sourceId, status: "ingested", ...counts, warnings };
}

function takenId(holder: string, task: IngestTask): SheetchunkError {
  return new SheetchunkError(
    "SOURCE_CONFLICT",
    `Its id ${JSON.stringify(task.sourceId)} belongs to ${JSON.stringify(holder)}. ` +
      `Set the option base to a folder above ${JSON.stringify(baseOf(task))}, so that the two differ.`,
  );
}
