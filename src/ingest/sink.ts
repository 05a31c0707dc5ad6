import type { ChunkMetadata } from "../chunk/metadata.js";
import type { Chunk } from "../pipeline/chunked-sheets.js";

/** What a sink keeps about a workbook, besides its chunks. It gives these values back as it got them. */
export interface StoredWorkbook {
  readonly sourceId: string;
  /** Where the file was when it was last ingested, or which listing gave it. It tells whose the workbook is. */
  readonly path: string;
  /** Of the file's bytes, its layout, the options and the library's version. While it is the same, the file is not parsed. */
  readonly fingerprint: string;
  readonly chunkCount: number;
}

export interface StoredChunk {
  readonly id: string;
  readonly metadata: ChunkMetadata;
}

/** What turns the stored state of one workbook into the present one. */
export interface Change {
  readonly workbook: StoredWorkbook;
  /** What the difference was worked out against. A sink that now holds another fingerprint should throw. */
  readonly previous: StoredWorkbook | undefined;
  /** New texts, to embed. */
  readonly add: readonly Chunk[];
  /** Texts that the sink holds, with new metadata. Their embeddings stay. */
  readonly move: readonly StoredChunk[];
  /** Ids. */
  readonly remove: readonly string[];
}

/** A store of chunks. Calls for different workbooks overlap; calls for one workbook do not. */
export interface Sink {
  /** Called at the start of each run and of each worker: the place to create tables and to check their version. A dry run reads without it. */
  open?(): Promise<void>;
  workbooks(): AsyncIterable<StoredWorkbook> | Iterable<StoredWorkbook>;
  /** A sink that sees that it no longer holds `chunkCount` chunks gives an empty fingerprint, and is sent the rest. */
  workbook(sourceId: string): Promise<StoredWorkbook | undefined>;
  /** Asked only about a workbook that changed, unless the option `verify` is set. */
  chunks(sourceId: string): Promise<readonly StoredChunk[]>;
  /**
   * All of it or none. A store without transactions first saves the workbook with an empty fingerprint, then the
   * chunks, then the true fingerprint, so that the next run finishes what a crash cut short.
   */
  apply(change: Change): Promise<void>;
  /** Removes a workbook's chunks, and then the workbook. */
  remove(sourceId: string): Promise<void>;
  /** Called by the command line before it exits. In a program, whoever made the sink closes it. */
  close?(): Promise<void>;
}
