import type { MessagePort } from "node:worker_threads";
import { SheetchunkError } from "../../model/errors.js";
import type { Warning } from "../../model/warnings.js";
import type { ChunkLines } from "../chunk-lines.js";
import type { Fingerprint } from "../fingerprint.js";
import type { ChunkSettings, FileMetadata } from "../options.js";
import type { Failure } from "../results.js";

export const BYTES_IN_MB = 2 ** 20;

export interface Request {
  readonly path: string;
  /** Of a listed file, which is not at `path`. */
  readonly content: Uint8Array | undefined;
  readonly name: string;
  readonly sourceId: string;
  readonly settings: ChunkSettings;
  /** What else shapes the chunks, for the recipe. */
  readonly marks: Readonly<Record<string, string | undefined>>;
  readonly metadata: FileMetadata | undefined;
  readonly password: string | undefined;
  readonly stored: Fingerprint;
  readonly maxMemoryMb: number;
  /** Leads to the caller's `describePicture`. */
  readonly picturePort?: MessagePort | undefined;
}

export interface ChunkedFile extends Pick<Fingerprint, "bytes" | "recipe"> {
  /** Absent when the bytes and the recipe are the stored ones. */
  readonly lines?: ChunkLines;
  readonly warnings: readonly Warning[];
}

export type Reply = ChunkedFile | { readonly failure: Failure };

export function outOfMemory(maxMemoryMb: number): SheetchunkError {
  const message = `The file needs more than ${maxMemoryMb} MB of memory. If you trust it, raise maxMemoryMb.`;
  return new SheetchunkError("LIMIT_EXCEEDED", message);
}
