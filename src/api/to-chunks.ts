import { Job } from "../job/job.js";
import { OutputMeter } from "../job/output-meter.js";
import type { Source } from "../open/source.js";
import type { ChunkOptions } from "../options/options.js";
import type { Chunk } from "../pipeline/chunked-sheets.js";
import { workbookChunks } from "../summary/workbook-chunks.js";

/** A workbook as chunks that each fit `maxTokens`, repeat their headers and name their cells. */
export async function toChunks(source: Source, options: ChunkOptions = {}): Promise<Chunk[]> {
  const job = await Job.start(source, options);
  const chunks: Chunk[] = [];
  for await (const chunk of job.stream(workbookChunks(job, options, new OutputMeter(job, "call")))) chunks.push(chunk);
  return chunks;
}

/** The chunks of `toChunks` one by one, with only one sheet's cells in memory. */
export async function* streamChunks(
  source: Source,
  options: ChunkOptions = {},
): AsyncGenerator<Chunk, void, undefined> {
  const job = await Job.start(source, options);
  yield* job.stream(workbookChunks(job, options, new OutputMeter(job, "piece")));
}
