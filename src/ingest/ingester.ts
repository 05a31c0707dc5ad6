import { availableParallelism } from "node:os";
import { checkIngesterOptions } from "./check-options.js";
import { Fetcher } from "./listing/fetcher.js";
import type { IngesterOptions, NamedOrOwnTokenizer } from "./options.js";
import { ownTokenizer } from "./own-tokenizer.js";
import { asSinkError, type FileResult, failedResult, NO_CHUNKS } from "./results.js";
import type { Sink } from "./sink.js";
import type { IngestTask, LocalTask } from "./task.js";
import { ThreadPool } from "./thread/pool.js";
import { update } from "./update.js";

/** Each thread holds a tokenizer and a workbook, and beyond this many the sink is the bottleneck. */
const MOST_DEFAULT_THREADS = 8;
export const DEFAULT_TIMEOUT_SECONDS = 300;
export const DEFAULT_MAX_MEMORY_MB = 2048;

/** Brings a sink up to date, one task at a time. `ingest` and the workers of a queue all run this. */
export interface Ingester {
  /** How many tasks to run at once. Two for one workbook must not overlap. */
  readonly concurrency: number;
  /**
   * Never rejects: a failure is a result, and leaves the workbook's texts as they were. After one that has
   * `stopsRun`, run no more tasks.
   */
  run(task: IngestTask): Promise<FileResult>;
  /** Ends the threads. The sink stays open. */
  close(): Promise<void>;
}

export interface LocalIngester extends Ingester {
  /** @param shownPath What a failure calls the file. */
  run(task: LocalTask, shownPath?: string): Promise<FileResult>;
}

export async function openIngester(options: IngesterOptions<NamedOrOwnTokenizer>): Promise<Ingester> {
  const ingester = await openLocalIngester(options);
  return { ...ingester, run: (task) => ingester.run(task) };
}

export async function openLocalIngester(options: IngesterOptions<NamedOrOwnTokenizer>): Promise<LocalIngester> {
  checkIngesterOptions(options);
  const {
    sink,
    describePicture,
    tokenizer,
    threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
    concurrency = 2 * threads,
    timeoutSeconds = DEFAULT_TIMEOUT_SECONDS,
    maxMemoryMb = DEFAULT_MAX_MEMORY_MB,
  } = options;
  const own = typeof tokenizer === "function" ? ownTokenizer(tokenizer, options.tokenizerVersion) : undefined;
  try {
    await sink.open?.();
  } catch (error) {
    throw asSinkError(error);
  }
  const pool = new ThreadPool(threads, timeoutSeconds, maxMemoryMb, {
    describePicture,
    tokenizer: own?.count,
  });
  const fetcher = new Fetcher(timeoutSeconds, maxMemoryMb);
  const means = { options, pool, fetcher, tokenizerMark: own?.mark };
  return {
    concurrency,
    async run(task, shownPath = task.path) {
      try {
        return await (task.action === "remove" ? prune(task, sink) : update(task, means));
      } catch (error) {
        return failedResult({ sourceId: task.sourceId, path: shownPath }, error);
      }
    },
    close() {
      fetcher.close();
      return pool.close();
    },
  };
}

async function prune({ sourceId }: IngestTask, sink: Sink): Promise<FileResult> {
  const stored = await sink.workbook(sourceId);
  await sink.remove(sourceId);
  return { ...NO_CHUNKS, sourceId, status: "pruned", warnings: [], removed: stored?.chunkCount ?? 0 };
}
