import { getHeapStatistics } from "node:v8";
import { streamChunks } from "../../api/to-chunks.js";
import type { SheetchunkError } from "../../model/errors.js";
import type { Warning } from "../../model/warnings.js";
import { openSource } from "../../open/source.js";
import { limitsOf } from "../../open/workbook-file.js";
import type { DescribePicture } from "../../options/describe-picture.js";
import { HeapExceeded } from "../../platform/heap.js";
import { asDamage } from "../../read/damage.js";
import { toLines } from "../chunk-lines.js";
import { fingerprintOf } from "../fingerprint.js";
import { layoutBeside } from "../layout-file.js";
import { failureOf } from "../results.js";
import { BYTES_IN_MB, outOfMemory, type Reply, type Request } from "./messages.js";

const MEMORY_CHECK_MS = 50;

/** What cannot be sent to a thread. */
export interface CallersFunctions {
  readonly describePicture?: DescribePicture | undefined;
  readonly tokenizer?: ((text: string) => number) | undefined;
}

/**
 * The work on one file, in a thread of the pool or in the caller's own. A failure is a reply, as an error would lose
 * its code on the way back from a thread.
 * @param stop Ends the work at its next pause. A thread needs none, as it is ended from outside.
 */
export async function chunkFile(request: Request, functions: CallersFunctions, stop?: AbortSignal): Promise<Reply> {
  const work = new AbortController();
  const abort = (): void => work.abort();
  const watch = watchBuffers(request.maxMemoryMb * BYTES_IN_MB, abort);
  stop?.addEventListener("abort", abort);
  try {
    return await read(request, functions, work.signal);
  } catch (error) {
    if (stop?.aborted) throw stop.reason;
    // The process's --max-old-space-size overrules a thread's own size, and is then the one to name.
    const isOwnHeap = error instanceof HeapExceeded && error.heapMb === request.maxMemoryMb;
    const cause =
      work.signal.aborted || isOwnHeap ? outOfMemory(request.maxMemoryMb) : asDamage(error, "it cannot be chunked");
    return { failure: failureOf(request.path, cause as SheetchunkError) };
  } finally {
    stop?.removeEventListener("abort", abort);
    clearInterval(watch);
  }
}

async function read(request: Request, functions: CallersFunctions, signal: AbortSignal): Promise<Reply> {
  const { sourceId, password } = request;
  const { describePicture, tokenizer } = functions;
  const file = await openSource(request.path, limitsOf(request.settings), signal);
  if (file.size > request.maxMemoryMb * BYTES_IN_MB) throw outOfMemory(request.maxMemoryMb);
  // One read serves the hash and the parser, so a save in between cannot pair old chunks with a new fingerprint.
  const bytes = await file.read(0, file.size);
  // Read here and not by the plan, so that a job that waited in a queue gets the layout of the file as it is now.
  const layout = await layoutBeside(request.path);
  const settings = layout ? { ...request.settings, layout } : request.settings;
  const fingerprint = fingerprintOf(bytes, settings, describePicture && "all");
  if (fingerprint === request.storedFingerprint) return { fingerprint, warnings: [] };

  const warnings: Warning[] = [];
  const chunks = streamChunks(bytes, {
    ...settings,
    name: sourceId.slice(sourceId.lastIndexOf("/") + 1),
    sourceId,
    // A path would differ from one machine to the next.
    metadata: { source: sourceId, ...settings.metadata },
    password,
    describePicture,
    tokenizer: settings.tokenizer ?? tokenizer,
    signal,
    onWarning: (warning) => warnings.push(warning),
  });
  const lines = await toLines(chunks);
  // No later run has this fingerprint, so the next one asks for the missing captions again.
  const lacksCaptions = warnings.some(({ code }) => code === "UNDESCRIBED_PICTURE");
  return { fingerprint: lacksCaptions ? fingerprintOf(bytes, settings, "some") : fingerprint, lines, warnings };
}

/** The engine bounds only the heap, and cells are kept in buffers outside it. */
function watchBuffers(mostBytes: number, onExcess: () => void): NodeJS.Timeout {
  // What an earlier file left is not this one's, and may be collected at any time.
  let least = getHeapStatistics().external_memory;
  return setInterval(() => {
    const bytes = getHeapStatistics().external_memory;
    least = Math.min(least, bytes);
    if (bytes - least > mostBytes) onExcess();
  }, MEMORY_CHECK_MS);
}
