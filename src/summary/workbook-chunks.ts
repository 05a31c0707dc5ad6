import type { Job } from "../job/job.js";
import type { OutputMeter } from "../job/output-meter.js";
import type { ChunkOptions } from "../options/options.js";
import { type Chunk, chunkedSheets, type DraftListener } from "../pipeline/chunked-sheets.js";
import { withCallersKeys } from "../pipeline/identity.js";

/** All of a workbook's chunks, and the summaries of its long tables if they are asked for. */
export function workbookChunks(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
  onDraft?: DraftListener,
): AsyncGenerator<Chunk> {
  return (options.summaries ? withSummaries : withoutSummaries)(job, options, meter, onDraft);
}

async function* withoutSummaries(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
  onDraft?: DraftListener,
): AsyncGenerator<Chunk> {
  for await (const { chunks } of chunkedSheets(job, options, meter, onDraft)) yield* chunks;
}

/** Summaries come last, so that every other chunk keeps its `chunkIndex`. */
async function* withSummaries(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
  onDraft?: DraftListener,
): AsyncGenerator<Chunk> {
  const { summaryDrafts } = await import("./summary-drafts.js");
  let chunkIndex = 0;
  const marked = (chunk: Chunk, isSummary: boolean): Chunk => ({
    ...chunk,
    metadata: withCallersKeys({ ...chunk.metadata, chunkIndex: chunkIndex++, isSummary }, options),
  });
  const summaries: Chunk[] = [];
  for await (const chunked of chunkedSheets(job, options, meter, onDraft)) {
    for await (const chunk of chunked.chunks) yield marked(chunk, false);
    for await (const draft of summaryDrafts(job, chunked)) summaries.push(chunked.chunkOf(draft, chunkIndex));
  }
  for (const summary of summaries) yield marked(summary, true);
}
