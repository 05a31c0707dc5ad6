import { getHeapStatistics } from "node:v8";
import { streamChunks } from "../../api/to-chunks.js";
import type { ChunkMetadata } from "../../chunk/metadata.js";
import type { SheetchunkError } from "../../model/errors.js";
import type { Warning } from "../../model/warnings.js";
import { openSource } from "../../open/source.js";
import { limitsOf } from "../../open/workbook-file.js";
import type { DescribePicture } from "../../options/describe-picture.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { HeapExceeded } from "../../platform/heap.js";
import { asDamage } from "../../read/damage.js";
import { toLines } from "../chunk-lines.js";
import { hashOfBytes, recipeOf } from "../fingerprint.js";
import { layoutBeside, withLayoutAdvice } from "../layout-file.js";
import { failureOf } from "../results.js";
import { BYTES_IN_MB, outOfMemory, type Reply, type Request } from "./messages.js";

const MEMORY_CHECK_MS = 50;
const LAST_ROW = /(?<=:[A-Z]+)\d+$/;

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
  const { path, name, sourceId, password, stored } = request;
  const { describePicture, tokenizer } = functions;
  const file = await openSource(request.content ?? path, limitsOf(request.settings), signal);
  if (file.size > request.maxMemoryMb * BYTES_IN_MB) throw outOfMemory(request.maxMemoryMb);
  // One read serves the hash and the parser, so a save in between cannot pair old chunks with a new fingerprint.
  const content = await file.read(0, file.size);
  // Read here and not by the plan, so that a job that waited in a queue gets the layout of the file as it is now.
  const beside = request.content ? undefined : await layoutBeside(path);
  const settings = beside?.layout ? { ...request.settings, layout: beside.layout } : request.settings;
  const recipeWith = (captions?: "all" | "some"): string => recipeOf({ ...settings, ...request.marks }, captions);
  const [bytes, recipe] = [hashOfBytes(content), recipeWith(describePicture && "all")];
  if (bytes === stored.bytes && recipe === stored.recipe) return { bytes, recipe, warnings: [] };

  const warnings: Warning[] = [];
  const { tableRange, ...options } = settings;
  const chunks = streamChunks(content, {
    ...options,
    name,
    sourceId,
    // A path would differ from one machine to the next.
    metadata: { source: sourceId, ...settings.metadata },
    password,
    describePicture,
    tokenizer: settings.tokenizer ?? tokenizer,
    signal,
    onWarning: (warning) => warnings.push(withLayoutAdvice(warning, beside?.name)),
  });
  const lines = await toLines(request.metadata || tableRange === "open" ? asStored(chunks, request) : chunks);
  // No later run has this recipe, so the next one asks for the missing captions again.
  const lacksCaptions = warnings.some(({ code }) => code === "UNDESCRIBED_PICTURE");
  return { bytes, recipe: lacksCaptions ? recipeWith("some") : recipe, lines, warnings };
}

async function* asStored(chunks: AsyncIterable<Chunk>, { settings, metadata }: Request): AsyncGenerator<Chunk> {
  for await (const chunk of chunks) {
    const exact = chunk.metadata.tableRange;
    const tableRange = settings.tableRange === "open" ? exact.replace(LAST_ROW, "") : exact;
    yield { ...chunk, metadata: { ...chunk.metadata, tableRange, ...metadata } as ChunkMetadata };
  }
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
