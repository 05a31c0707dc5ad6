import { Job } from "../job/job.js";
import { OutputMeter } from "../job/output-meter.js";
import { SheetchunkError, throwIfAborted } from "../model/errors.js";
import type { Source } from "../open/source.js";
import type { ChunkOptions } from "../options/options.js";
import type { Chunk } from "../pipeline/chunked-sheets.js";
import { workbookChunks } from "../summary/workbook-chunks.js";
import { indexChunks } from "./chunk-index.js";
import type { SearchIndex } from "./search-options.js";

export interface IndexedWorkbook {
  /** Becomes its chunks' `source` and `sourceId`. */
  readonly name: string;
  /** Anything that changes with the workbook, such as its size and time. While it is the same, nothing is read again. */
  readonly version: string;
  open(): Source | Promise<Source>;
  /** Its own, over those that all share. */
  readonly options?: ChunkOptions | undefined;
}

export interface UnreadableWorkbook {
  readonly name: string;
  readonly error: SheetchunkError;
}

export interface IndexOfWorkbooks extends SearchIndex<Chunk> {
  /** Those that are left out. */
  readonly unreadable: readonly UnreadableWorkbook[];
}

interface ChunkedWorkbook {
  readonly version: string;
  readonly chunks: readonly Chunk[];
  readonly error?: SheetchunkError;
}

/** Failures that say nothing of a file's content, so that the next try may succeed. */
const PASSING_FAILURES = ["FILE_NOT_FOUND", "FILE_UNREADABLE"];

/** A search over many workbooks, which chunks each only when it is new or has changed. */
export class WorkbookIndex {
  private readonly known = new Map<string, ChunkedWorkbook>();
  private last: { readonly of: readonly ChunkedWorkbook[]; readonly index: SearchIndex<Chunk> } | undefined;

  /** @param options Without `onWarning`, warnings are dropped: among hundreds of files, they are no answer to a search. */
  constructor(private readonly options: ChunkOptions = {}) {}

  /** An index of just these workbooks. What was read before an abort is kept for the next call. */
  async update(workbooks: readonly IndexedWorkbook[], signal?: AbortSignal): Promise<IndexOfWorkbooks> {
    const names = new Set(workbooks.map(({ name }) => name));
    for (const name of this.known.keys()) if (!names.has(name)) this.known.delete(name);
    const all: ChunkedWorkbook[] = [];
    const unreadable: UnreadableWorkbook[] = [];
    for (const workbook of workbooks) {
      throwIfAborted(signal);
      const known = this.known.get(workbook.name);
      const chunked = known?.version === workbook.version ? known : await this.read(workbook, signal);
      if (!PASSING_FAILURES.includes(chunked.error?.code ?? "")) this.known.set(workbook.name, chunked);
      if (chunked.error) unreadable.push({ name: workbook.name, error: chunked.error });
      else all.push(chunked);
    }
    if (this.last?.of.length !== all.length || this.last.of.some((one, at) => one !== all[at])) {
      const chunks = all.flatMap((one) => one.chunks);
      this.last = { of: all, index: await indexChunks(chunks, { signal }) };
    }
    return { search: this.last.index.search, unreadable };
  }

  private async read(workbook: IndexedWorkbook, signal: AbortSignal | undefined): Promise<ChunkedWorkbook> {
    const { name, version } = workbook;
    const given = { ...this.options, ...workbook.options };
    const metadata = { ...given.metadata, source: name };
    const options = { ...given, onWarning: given.onWarning ?? ((): void => {}), sourceId: name, metadata, signal };
    try {
      const job = await Job.start(await workbook.open(), options);
      const chunks: Chunk[] = [];
      for await (const chunk of job.stream(workbookChunks(job, options, new OutputMeter(job, "call"))))
        chunks.push(chunk);
      return { version, chunks };
    } catch (error) {
      if (!(error instanceof SheetchunkError) || error.code === "ABORTED") throw error;
      return { version, chunks: [], error };
    }
  }
}
