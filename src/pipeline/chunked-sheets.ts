import { Budget } from "../chunk/budget.js";
import { ChunkIds } from "../chunk/chunk-ids.js";
import type { ChunkRules } from "../chunk/draft.js";
import { type ChunkMetadata, chunkMetadata, sheetMetadata } from "../chunk/metadata.js";
import { Openings } from "../chunk/opening.js";
import { sheetDrafts } from "../chunk/sheet-drafts.js";
import { loadCounter } from "../chunk/token-counter.js";
import type { Job } from "../job/job.js";
import type { OutputMeter } from "../job/output-meter.js";
import type { ChunkOptions } from "../options/options.js";
import { MARKUPS } from "../render/markup.js";
import { underHeadings } from "../render/under-headings.js";
import { sourceIdOf, withCallersKeys } from "./identity.js";
import type { LaidOutSheet } from "./laid-out-sheets.js";
import { type RenderedSheet, renderedSheets } from "./rendered-sheets.js";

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

/** The selected sheets, one at a time, each with its chunks. */
export async function* chunkedSheets(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
): AsyncGenerator<ChunkedSheet> {
  const rules = await rulesOf(options);
  const { file } = job;
  const sourceId = await sourceIdOf(file, options);
  const context = options.context ?? file.name.replace(/(?<=.)\.[a-z\d]{1,5}$/i, "");
  let index = 0;
  async function* cut({ sheet, passages }: RenderedSheet): AsyncGenerator<Chunk> {
    const ids = new ChunkIds(sourceId, sheet.info.name);
    const ofSheet = sheetMetadata(file.label, sourceId, sheet);
    const headed = underHeadings(sheet.info.name, passages);
    for (const draft of sheetDrafts(rules, new Openings(rules, [context, sheet.info.name]), headed)) {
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
  for await (const rendered of renderedSheets(job, options, rules.markup, meter)) {
    yield { sheet: rendered.sheet, blocks: rendered.blocks, chunks: cut(rendered) };
  }
}

async function rulesOf(options: ChunkOptions): Promise<ChunkRules> {
  return {
    budget: new Budget(options.maxTokens ?? DEFAULT_MAX_TOKENS, await loadCounter(options.tokenizer)),
    markup: MARKUPS[options.format ?? "markdown"],
    maxRows: options.maxRows ?? Number.POSITIVE_INFINITY,
    boundaries: options.boundaries ?? "packed",
  };
}
