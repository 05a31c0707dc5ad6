import { type ErrorCode, messageOf, SheetchunkError, splitSource } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";

/** Of chunks, but for `tokensAdded`. */
export interface Counts {
  /** New texts: the only ones that are embedded. */
  readonly added: number;
  /** Texts that stayed and got new metadata. */
  readonly moved: number;
  readonly removed: number;
  readonly unchanged: number;
  readonly tokensAdded: number;
}

export interface Failure {
  /** Of a file, or of a folder that could not be read. For a listing, the file's id or the `origin`. */
  readonly path: string;
  readonly code: ErrorCode;
  readonly message: string;
  /** Every file would fail so, as with a refused key. Those that were not yet begun are not tried or counted. */
  readonly stopsRun?: true;
}

export interface FileResult extends Counts {
  readonly sourceId: string;
  /** "skipped": the file's fingerprint is the stored one. "pruned": the file is gone, and now its chunks are. */
  readonly status: "ingested" | "skipped" | "pruned" | "failed";
  readonly warnings: readonly Warning[];
  readonly failure?: Failure;
}

export interface IngestSummary extends Counts {
  /** The workbooks that were found, whatever became of them. */
  readonly files: number;
  /** Those of them that were not parsed, as nothing had changed. */
  readonly skipped: number;
  /** The length of `failures`. */
  readonly failed: number;
  /** Deleted workbooks whose chunks were removed. */
  readonly pruned: number;
  readonly failures: readonly Failure[];
}

/** The HTTP status. */
const UNAUTHORIZED = 401;

export const NO_CHUNKS: Counts = { added: 0, moved: 0, removed: 0, unchanged: 0, tokensAdded: 0 };

/** Adds up results as they come, so that a long run need not keep them. */
export class RunTotals {
  private readonly statuses = { ingested: 0, skipped: 0, pruned: 0, failed: 0 };
  private readonly counts = { ...NO_CHUNKS };
  private readonly failures: Failure[] = [];

  add(result: FileResult): void {
    this.statuses[result.status]++;
    for (const key of Object.keys(NO_CHUNKS) as (keyof Counts)[]) this.counts[key] += result[key];
    if (result.failure) this.failures.push(result.failure);
  }

  /** @param others Of paths, folders and listings, which are no files. */
  summary(others: readonly Failure[] = []): IngestSummary {
    const { ingested, skipped, pruned, failed } = this.statuses;
    const failures = [...others, ...this.failures].sort((one, other) => (one.path < other.path ? -1 : 1));
    return { files: ingested + skipped + failed, skipped, failed: failures.length, pruned, ...this.counts, failures };
  }
}

export function failureOf(path: string, error: SheetchunkError): Failure {
  const [, message] = splitSource(error);
  if (error.code !== "SINK_UNUSABLE") return { path, code: error.code, message };
  return { path, code: "SINK_FAILED", message: `${message} No more files were tried.`, stopsRun: true };
}

export function failedResult(file: { readonly sourceId: string; readonly path: string }, error: unknown): FileResult {
  const failure = failureOf(file.path, asSinkError(error));
  return { ...NO_CHUNKS, sourceId: file.sourceId, status: "failed", warnings: [], failure };
}

/** Any error that is not ours comes from a sink: its database, its disk or its embedding service. */
export function asSinkError(cause: unknown): SheetchunkError {
  if (cause instanceof SheetchunkError) return cause;
  const { code, status, statusCode, response } = Object(cause);
  // A refused connection to a host with two addresses is an error with a code and no message.
  const reason = (messageOf(cause) || String(code)).replace(/\.$/, "");
  if ([status, statusCode, response?.status].includes(UNAUTHORIZED)) {
    return new SheetchunkError("SINK_UNUSABLE", `The sink's credentials were refused: ${reason}.`, { cause });
  }
  return new SheetchunkError("SINK_FAILED", `The sink failed: ${reason}.`, { cause });
}
