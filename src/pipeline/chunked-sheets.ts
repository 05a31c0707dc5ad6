import { Budget } from "../chunk/budget.js";
import { ChunkIds } from "../chunk/chunk-ids.js";
import type { ChunkRules, Draft, Subject } from "../chunk/draft.js";
import { type ChunkMetadata, chunkMetadata, sheetMetadata } from "../chunk/metadata.js";
import { Openings } from "../chunk/opening.js";
import { sheetDrafts } from "../chunk/sheet-drafts.js";
import { loadCounter } from "../chunk/token-counter.js";
import type { Job } from "../job/job.js";
import type { OutputMeter } from "../job/output-meter.js";
import type { TableBlock } from "../layout/blocks.js";
import type { ChunkOptions } from "../options/options.js";
import { MARKUPS } from "../render/markup.js";
import { underHeadings } from "../render/under-headings.js";
import { sourceIdOf, withCallersKeys } from "./identity.js";
import type { LaidOutSheet } from "./laid-out-sheets.js";
import { renderedSheets } from "./rendered-sheets.js";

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
  /** The tables that took more than one of the chunks so far. */
  readonly splitTables: ReadonlyMap<TableBlock, Subject>;
  readonly rules: ChunkRules;
  /** Gives a draft of this sheet its id and its metadata. */
  chunkOf(draft: Draft, chunkIndex: number): Chunk;
}

/** Sees what each chunk is made from, just before the chunk is given. */
export type DraftListener = (draft: Draft, chunkIndex: number) => void;

export const DEFAULT_MAX_TOKENS = 512;

/** The selected sheets, one at a time, each with its chunks. */
export async function* chunkedSheets(
  job: Job,
  options: ChunkOptions,
  meter: OutputMeter,
  onDraft?: DraftListener,
): AsyncGenerator<ChunkedSheet> {
  const rules = await rulesOf(options);
  const { file } = job;
  const sourceId = await sourceIdOf(file, options);
  const context = options.context ?? file.name.replace(/(?<=.)\.[a-z\d]{1,5}$/i, "");
  let index = 0;
  for await (const { sheet, blocks, passages } of renderedSheets(job, options, rules.markup, meter)) {
    const ids = new ChunkIds(sourceId, sheet.info.name);
    const ofSheet = sheetMetadata(file.label, sourceId, sheet);
    const splitTables = new Map<TableBlock, Subject>();
    const chunkOf = (draft: Draft, chunkIndex: number): Chunk => {
      const { text, tokens } = draft;
      meter.add(text);
      const metadata = withCallersKeys(chunkMetadata(ofSheet, sheet, draft, chunkIndex), options);
      return { id: ids.next(text), text, tokens, metadata };
    };
    async function* cut(): AsyncGenerator<Chunk> {
      const headed = underHeadings(sheet.info.name, passages);
      let lastTable: TableBlock | undefined;
      for (const draft of sheetDrafts(rules, new Openings(rules, [context, sheet.info.name]), headed)) {
        if (job.pacer.isDue()) await job.pacer.pause();
        if (!draft) continue;
        const { table } = draft.subject;
        if (table && table === lastTable) splitTables.set(table, draft.subject);
        lastTable = table;
        onDraft?.(draft, index);
        yield chunkOf(draft, index++);
      }
    }
    yield { sheet, blocks, chunks: cut(), splitTables, rules, chunkOf };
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
