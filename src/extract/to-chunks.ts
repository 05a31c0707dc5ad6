import { Budget } from "../chunk/budget.js";
import { ChunkIds } from "../chunk/chunk-ids.js";
import type { ChunkRules } from "../chunk/draft.js";
import { type ChunkMetadata, chunkMetadata, sheetMetadata } from "../chunk/metadata.js";
import { Openings } from "../chunk/opening.js";
import { sheetDrafts } from "../chunk/sheet-drafts.js";
import { loadCounter } from "../chunk/token-counter.js";
import { DIALECTS } from "../render/dialects.js";
import { sourceIdOf, withCallersKeys } from "./identity.js";
import { Job } from "./job.js";
import type { ChunkOptions } from "./options.js";
import { OutputMeter } from "./output-meter.js";
import { type RenderedSheet, renderedSheets } from "./rendered-sheets.js";
import type { LaidOutSheet } from "./selection/select.js";
import type { Source } from "./source.js";

export interface Chunk {
  /** A UUID that depends on `sourceId`, the sheet's name and the text, and not on where the rows are. */
  readonly id: string;
  readonly text: string;
  /** The tokenizer's exact count of `text`; never above `maxTokens`. */
  readonly tokens: number;
  readonly metadata: ChunkMetadata;
}

export interface ChunkedSheet extends LaidOutSheet {
  /** Made as they are asked for, and only once. */
  readonly chunks: AsyncIterable<Chunk>;
}

export const DEFAULT_MAX_TOKENS = 512;

/** A workbook as chunks that each fit `maxTokens`, repeat their headers and name their cells. */
export async function toChunks(source: Source, options: ChunkOptions = {}): Promise<Chunk[]> {
  const job = await Job.start(source, options);
  const chunks: Chunk[] = [];
  for await (const chunk of job.stream(chunksOf(job, options, new OutputMeter(job, "call")))) chunks.push(chunk);
  return chunks;
}

/** The chunks of `toChunks` one by one, with only one sheet's cells in memory. */
export async function* streamChunks(
  source: Source,
  options: ChunkOptions = {},
): AsyncGenerator<Chunk, void, undefined> {
  const job = await Job.start(source, options);
  yield* job.stream(chunksOf(job, options, new OutputMeter(job, "sheet")));
}

async function* chunksOf(job: Job, options: ChunkOptions, meter: OutputMeter): AsyncGenerator<Chunk> {
  for await (const { chunks } of chunkedSheets(job, options, meter)) yield* chunks;
}

/** The selected sheets, one at a time, each with its chunks. */
export async function* chunkedSheets(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
): AsyncGenerator<ChunkedSheet> {
  const rules = await rulesOf(options);
  const { book } = job;
  const sourceId = await sourceIdOf(book, options);
  const context = options.context ?? book.name.replace(/(?<=.)\.[a-z\d]{1,5}$/i, "");
  let index = 0;
  async function* cut({ sheet, passages }: RenderedSheet): AsyncGenerator<Chunk> {
    const ids = new ChunkIds(sourceId, sheet.info.name);
    const ofSheet = sheetMetadata(book.label, sourceId, sheet);
    for (const draft of sheetDrafts(rules, new Openings(rules, [context, sheet.info.name]), passages)) {
      if (job.pacer.isDue()) await job.pacer.pause();
      if (!draft) continue;
      const { text, tokens } = draft;
      meter.add(text);
      yield {
        id: ids.next(text),
        text,
        tokens,
        metadata: withCallersKeys(chunkMetadata(ofSheet, sheet, draft, index++), options),
      };
    }
  }
  for await (const rendered of renderedSheets(job, options, rules.dialect, meter)) {
    yield { sheet: rendered.sheet, blocks: rendered.blocks, chunks: cut(rendered) };
  }
}

async function rulesOf(options: ChunkOptions): Promise<ChunkRules> {
  return {
    budget: new Budget(options.maxTokens ?? DEFAULT_MAX_TOKENS, await loadCounter(options.tokenizer)),
    dialect: DIALECTS[options.format ?? "markdown"],
    maxRows: options.maxRows ?? Number.POSITIVE_INFINITY,
    boundaries: options.boundaries ?? "packed",
  };
}
