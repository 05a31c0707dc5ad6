import type { Warning } from "../model/warnings.js";
import type { DescribePicture } from "../options/describe-picture.js";
import type { Layout } from "../options/layout.js";
import type { ChunkOptions } from "../options/options.js";
import type { FileResult } from "./results.js";
import type { Sink } from "./sink.js";

type NotSettings = "name" | "sourceId" | "password" | "signal" | "onWarning" | "onProgress" | "describePicture";

/** The options of `toChunks` that shape chunks, as plain data: a function cannot be sent to a thread or a queue. */
export interface ChunkSettings
  extends Omit<ChunkOptions, NotSettings | "sheets" | "tokenizer" | "boundaries" | "layout"> {
  /** Names, or indexes from 0. Default: all visible sheets. */
  readonly sheets?: string | number | readonly (string | number)[] | undefined;
  /** A tiktoken encoding or an OpenAI model's name. Default: "cl100k_base". */
  readonly tokenizer?: string | undefined;
  /** For each workbook that has no NAME.sheetchunk.json beside it. */
  readonly layout?: Layout | undefined;
  /** Default: "stable", with which an edit changes only the chunks near it. */
  readonly boundaries?: "packed" | "stable" | undefined;
  /**
   * "open" stores a table's range without its last row, "A1:F", so that an appended row does not change the metadata
   * of every chunk. Default: "exact".
   */
  readonly tableRange?: "exact" | "open" | undefined;
}

export type NamedOrOwnTokenizer = string | ((text: string) => number);

/** For each chunk of one file: its tenant, its URL, who may read it. The keys that chunks have already are refused. */
export type FileMetadata = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

/** What one file has of its own. */
export interface FileDetails {
  /** A change reaches the store without the file being parsed or embedded again. */
  readonly metadata?: FileMetadata | undefined;
  /** These go before the run's. */
  readonly options?: (Omit<ChunkSettings, "metadata"> & { readonly password?: string | undefined }) | undefined;
}

type FetchedContent = Uint8Array | ArrayBuffer | Blob | Response | ReadableStream | AsyncIterable<Uint8Array | string>;

/** A file in a bucket, a drive or a database. */
export interface ListedFile extends FileDetails {
  /** Becomes the `sourceId`, so no other file in the store may have it. */
  readonly id: string;
  /** Changes when the content does: an ETag, a revision, a time. Without it, the file is fetched by every run. */
  readonly version?: string | number | Date | undefined;
  /** With its extension. It opens each chunk's heading. Default: what follows the last "/" of `id`. */
  readonly name?: string | undefined;
  /** @param context Its signal fires when the time is up or the run is stopped. */
  read(context: { readonly signal: AbortSignal }): FetchedContent | Promise<FetchedContent>;
}

export type Listing = AsyncIterable<ListedFile> | Iterable<ListedFile>;

/** Which files, under which ids. */
export interface PlanOptions extends ChunkSettings {
  /** What the store holds already, so that each file keeps its id and `prune` knows what to remove. */
  readonly sink?: Pick<Sink, "open" | "workbooks"> | undefined;
  /** Each `sourceId` is the path from this folder to the file. Default: worked out from the paths and the store. */
  readonly base?: string | undefined;
  /** Remove the chunks of files that were deleted from the given folders and globs. Default: false. */
  readonly prune?: boolean | undefined;
  /** Gives a local file its own metadata and options. If it throws, that file fails. */
  readonly forFile?:
    | ((file: {
        readonly sourceId: string;
        readonly path: string;
      }) => FileDetails | undefined | Promise<FileDetails | undefined>)
    | undefined;
}

/** How files are worked on. With a tokenizer of your own, the type is `IngesterOptions<typeof count>`. */
export interface IngesterOptions<Counter extends NamedOrOwnTokenizer = string> {
  readonly sink: Sink;
  /** Where this machine has the folder that each `sourceId` starts from. Default: a file is read at its task's path. */
  readonly base?: string | undefined;
  /** Tried on each locked workbook, and never stored. */
  readonly password?: string | undefined;
  /** As in `toChunks`. It runs in the calling thread, and its time counts against `timeoutSeconds`. */
  readonly describePicture?: DescribePicture | undefined;
  /**
   * A name travels with each task. A function serves the tasks that name none, and files are then parsed one at a
   * time, in the calling thread.
   */
  readonly tokenizer?: Counter | undefined;
  /** A function is known by its counts of some sample texts. Change this when it changes in a way that those miss. */
  readonly tokenizerVersion?: string | undefined;
  /** Count the stored chunks of unchanged files too, and send those that are missing. Default: false. */
  readonly verify?: boolean | undefined;
  /** How many files are parsed at once. Default: the number of cores, up to 8. */
  readonly threads?: number | undefined;
  /** How many files are in hand at once, whether being parsed or with the sink. Default: twice `threads`. */
  readonly concurrency?: number | undefined;
  /** For reading and chunking one file; the sink's time does not count. Default: 300. */
  readonly timeoutSeconds?: number | undefined;
  /** For one file: a bound on its thread's heap, and the same again on its buffers. Default: 2048. */
  readonly maxMemoryMb?: number | undefined;
}

export interface IngestProgress {
  /** Of the file that was just finished. */
  readonly result: FileResult;
  readonly done: number;
  /** For a listing, of the files that it has given so far. */
  readonly total: number;
}

/** With a tokenizer of your own, the type is `IngestOptions<typeof count>`. */
export interface IngestOptions<Counter extends NamedOrOwnTokenizer = string>
  extends Omit<PlanOptions, "sink" | "tokenizer">,
    Omit<IngesterOptions<Counter>, "base"> {
  /** A lasting name for a listing, such as "s3://reports". `prune` needs it, and removes only the files stored under it. */
  readonly origin?: string | undefined;
  /** Write nothing and embed nothing, and give the summary that the run would. Default: false. */
  readonly dryRun?: boolean | undefined;
  /** Stops the run with the error ABORTED. The workbooks that were finished stay. */
  readonly signal?: AbortSignal | undefined;
  /** Without it, a run's warnings are summed up in one line on the console's error stream. */
  readonly onWarning?: ((warning: Warning, sourceId: string) => void) | undefined;
  readonly onProgress?: ((progress: IngestProgress) => void) | undefined;
}
