import { type ByteSource, bytesSource } from "../model/byte-source.js";
import { invalidArgument, SheetchunkError } from "../model/errors.js";
import { type Limits, limitExceeded } from "../model/limits.js";
import type { Workbook } from "../model/workbook.js";
import { openFile, pathOf } from "../platform/files.js";
import { readStream } from "./read-stream.js";

/** A path, a file URL, bytes, a Blob or File, a Node or web stream, or an open workbook. */
export type Source = FileSource | Workbook;

export type FileSource =
  string | URL | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/** PATH_MAX of Linux. */
const LONGEST_PATH = 4096;

/** The path of a source that is one, as the caller spelt it. */
export function sourcePath(source: FileSource): string | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return undefined;
  if (/^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(String(source))) {
    const message = `${source} is not a file, and nothing is ever fetched. Download it, and pass its bytes.`;
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  if (typeof source === "string" && looksLikeContent(source)) {
    const message =
      "A string is read as a path, and this one seems to be a file's content. Pass the file's bytes, or a Blob of CSV text.";
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  if (source === "") throw invalidArgument("The source", "a path", source);
  return pathOf(source);
}

/** Errors begin with the path, so content that passed for one would be copied into the caller's logs. */
function looksLikeContent(text: string): boolean {
  if (text.length > LONGEST_PATH || text.includes("\0") || /^data:\w+\/\S+,/.test(text)) return true;
  return text.includes("\n") && !/\.[a-z]{3,4}$/i.test(text);
}

/** The file's name with its extension, or "" for a source that has none. */
export function sourceName(source: FileSource): string {
  // A stream of `createReadStream` knows its file.
  const path: unknown = sourcePath(source) ?? (Symbol.asyncIterator in Object(source) && Object(source).path);
  if (typeof path === "string") return path.slice(path.search(/[^\\/]*$/));
  const name: unknown = source instanceof Blob && "name" in source && source.name;
  return typeof name === "string" ? name : "";
}

export async function openSource(source: FileSource, limits: Limits, signal?: AbortSignal): Promise<ByteSource> {
  const path = sourcePath(source);
  const opened = path === undefined ? inMemory(source) : await openFile(path);
  const bytes = Symbol.asyncIterator in opened ? await readStream(opened, limits, signal) : opened;
  if (bytes.size > limits.maxFileBytes) throw limitExceeded(limits, "maxFileBytes", "The file");
  return bytes;
}

function inMemory(source: unknown): ByteSource | AsyncIterable<unknown> {
  if (ArrayBuffer.isView(source)) {
    return bytesSource(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  }
  if (source instanceof ArrayBuffer) return bytesSource(new Uint8Array(source));
  if (source instanceof Blob) return { size: source.size, read: (start, end) => readBlob(source.slice(start, end)) };
  if (typeof source === "object" && source !== null && Symbol.asyncIterator in source) {
    return source as AsyncIterable<unknown>;
  }
  throw invalidArgument("The source", "a path, a file URL, bytes, a Blob, a stream or an open workbook", source);
}

/** A browser refuses to read a File that was moved or saved again after it was chosen. */
async function readBlob(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    const message = "The file could not be read. If it has changed or moved since it was chosen, choose it again.";
    throw new SheetchunkError("FILE_UNREADABLE", message, { cause });
  }
}
