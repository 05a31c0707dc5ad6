import { unlessAborted } from "../../job/unless-aborted.js";
import { invalidArgument, messageOf, SheetchunkError } from "../../model/errors.js";
import { type FileSource, openSource } from "../../open/source.js";
import { limitsOf } from "../../open/workbook-file.js";
import { startTimer } from "../../platform/timer.js";
import type { ChunkSettings, ListedFile } from "../options.js";
import { BYTES_IN_MB, outOfMemory } from "../thread/messages.js";

/** Calls listed files' `read`, within the bounds on time and size that a local file has. */
export class Fetcher {
  private readonly fetches = new Set<AbortController>();
  private isClosed = false;

  constructor(
    private readonly timeoutSeconds: number,
    private readonly maxMemoryMb: number,
  ) {}

  async fetch(file: ListedFile, settings: ChunkSettings): Promise<Uint8Array> {
    if (this.isClosed) throw stopped();
    const limits = limitsOf(settings);
    const maxFileBytes = Math.min(limits.maxFileBytes, this.maxMemoryMb * BYTES_IN_MB);
    const fetching = new AbortController();
    const { signal } = fetching;
    const timer = startTimer(() => fetching.abort(this.tooSlow()), this.timeoutSeconds * 1000);
    this.fetches.add(fetching);
    try {
      const source = await openSource(
        await unlessAborted(signal, () => contentOf(file, signal)),
        { ...limits, maxFileBytes },
        signal,
      );
      return await source.read(0, source.size);
    } catch (error) {
      if (signal.aborted) throw signal.reason;
      const isOverMemory = (error as SheetchunkError).code === "LIMIT_EXCEEDED" && maxFileBytes < limits.maxFileBytes;
      throw isOverMemory ? outOfMemory(this.maxMemoryMb) : error;
    } finally {
      clearTimeout(timer);
      this.fetches.delete(fetching);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const fetching of this.fetches) fetching.abort(stopped());
  }

  private tooSlow(): SheetchunkError {
    const message = `The file took more than ${this.timeoutSeconds} s to fetch. If that is to be expected, raise timeoutSeconds.`;
    return new SheetchunkError("LIMIT_EXCEEDED", message);
  }
}

async function contentOf(file: ListedFile, signal: AbortSignal): Promise<FileSource> {
  let content: unknown;
  try {
    content = await file.read({ signal });
    if (content instanceof Response) content = await bodyOf(content);
  } catch (cause) {
    const reason = messageOf(cause).replace(/\.$/, "");
    throw new SheetchunkError("FILE_UNREADABLE", `The file could not be fetched: ${reason}.`, { cause });
  }
  if (isBytes(content)) return content;
  // Its kind and not its value, which may be the whole file.
  throw invalidArgument("What read returns", "bytes, a Blob, a stream or a Response", typeof content);
}

/** An error page would be read as an HTML table, and take the place of the file's chunks. */
async function bodyOf(response: Response): Promise<unknown> {
  if (response.ok) return response.body ?? new Uint8Array();
  await response.body?.cancel();
  throw new Error(`the server answered ${response.status}`);
}

/** Not a string or a URL, which would be opened as a path. */
function isBytes(content: unknown): content is FileSource {
  const isWhole = ArrayBuffer.isView(content) || content instanceof ArrayBuffer || content instanceof Blob;
  return isWhole || Symbol.asyncIterator in Object(content);
}

function stopped(): SheetchunkError {
  return new SheetchunkError("ABORTED", "The run was stopped before this file was fetched.");
}
