import { createIndex } from "../../api/create-index.js";
import { Job } from "../../job/job.js";
import { OutputMeter } from "../../job/output-meter.js";
import { onSheet } from "../../model/address.js";
import { counted, listed } from "../../model/wording.js";
import type { Workbook } from "../../model/workbook.js";
import type { ChunkOptions } from "../../options/options.js";
import { chunkedSheets } from "../../pipeline/chunked-sheets.js";
import type { Section } from "../../query/outline.js";
import type { SearchIndex } from "../../search/search-options.js";
import { type AllowedWorkbooks, chosenWorkbooks } from "../allowed-workbooks.js";
import { defineTool, someWorkbooksParameter, type ToolDefinition } from "../definition.js";
import { textParameter } from "../parameters.js";
import { SWEEP_BOUNDS, Sweep, type SweptWorkbook } from "../sweep.js";
import { sweepNotes } from "../sweep-notes.js";

/** So many chunks of this size fill most of a page. */
const MOST_HITS = 8;
const CHUNK_TOKENS = 384;
/** One long table is not to hide the other files that have something. */
const HITS_A_WORKBOOK = 3;
const RANKED_HITS = 100;
/** Past this many characters of a workbook, each sheet gives only its first chunks. */
const LONGEST_WORKBOOK = SWEEP_BOUNDS.mostLength / 4;
const LEAST_CHUNKS_A_SHEET = 10;

/** As much of a chunk as a search needs. */
interface SlimChunk {
  readonly text: string;
  readonly metadata: { readonly source: string; readonly sheet: string; readonly range: string };
}

interface WorkbookText {
  readonly chunks: readonly SlimChunk[];
  readonly length: number;
  /** The first range that was not read of each sheet that is too long. */
  readonly cuts: readonly string[];
}

/** @param shared The options of every call. */
export function searchTool(allowed: AllowedWorkbooks, shared: ChunkOptions): ToolDefinition {
  const sweep = new Sweep<WorkbookText>(allowed, {
    work: (workbook, name, options) => textOf(workbook, name, { ...shared, ...options }),
    lengthOf: ({ length }) => length,
  });
  let last: { readonly of: ReadonlySet<unknown>; readonly index: SearchIndex<SlimChunk> } | undefined;

  return defineTool({
    name: "search_workbooks",
    description:
      "Find a fact, or which file and table has it: gives the passages that best match some words, each with its file, sheet and range.",
    parameters: { text: textParameter(), workbook: someWorkbooksParameter(allowed) },
    async run({ text, workbook }, { options: { signal, onWarning } }) {
      const listing = await chosenWorkbooks(allowed, workbook);
      const outcome = await sweep.over(listing.workbooks, signal);
      const { swept } = outcome;
      if (!last || !swept.every((one) => last?.of.has(one))) {
        last = undefined;
        const chunks = swept.flatMap(({ result }) => result.chunks);
        last = { of: new Set(swept), index: await createIndex(chunks, { signal }) };
      }
      const names = new Set(swept.map(({ name }) => name));
      const filter = ({ metadata }: SlimChunk): boolean => names.has(metadata.source);
      const hits = spreadOverWorkbooks(await last.index.search(text, { limit: RANKED_HITS, filter, signal }));
      const isShown = (name: string, sheet: string | undefined): boolean =>
        hits.some(({ metadata }) => metadata.source === name && metadata.sheet === sheet);
      return [
        sweepNotes(listing, outcome, isShown, onWarning),
        { heading: "", lines: swept.flatMap(cutNotes) },
        { heading: summaryOf(hits.length, swept.length), lines: [] },
        ...hits.map(hitSection),
      ];
    },
  });
}

async function textOf(workbook: Workbook, source: string, given: ChunkOptions): Promise<WorkbookText> {
  const options = { ...given, maxTokens: CHUNK_TOKENS, sourceId: source };
  const job = await Job.start(workbook, options);
  const kept: SlimChunk[] = [];
  const cuts: string[] = [];
  let length = 0;
  await job.run(async () => {
    for await (const { chunks } of chunkedSheets(job, options, new OutputMeter(job, "piece"))) {
      const first = kept.length;
      for await (const { text, metadata } of chunks) {
        const { sheet, range } = metadata;
        if (length > LONGEST_WORKBOOK && kept.length - first >= LEAST_CHUNKS_A_SHEET) {
          cuts.push(onSheet(sheet, range));
          break;
        }
        kept.push({ text, metadata: { source, sheet, range } });
        length += text.length;
      }
    }
  });
  return { chunks: kept, length, cuts };
}

/** The best few of each workbook come first. */
function spreadOverWorkbooks(ranked: readonly SlimChunk[]): SlimChunk[] {
  const counts = new Map<string, number>();
  const first = ranked.filter(({ metadata: { source } }) => {
    counts.set(source, (counts.get(source) ?? 0) + 1);
    return (counts.get(source) as number) <= HITS_A_WORKBOOK;
  });
  return [...new Set([...first, ...ranked])].slice(0, MOST_HITS);
}

function cutNotes({ name, result: { cuts } }: SweptWorkbook<WorkbookText>): string[] {
  if (cuts.length === 0) return [];
  return [
    `Note: ${name} is long, and was not searched from ${listed(cuts)} on. find_cells and query_tables read all of it.`,
  ];
}

function summaryOf(hitCount: number, workbookCount: number): string {
  const searched = counted(workbookCount, "workbook");
  if (hitCount === 0) return `Nothing in ${searched} has these words. Try others, in the workbooks' language.`;
  return `The best ${counted(hitCount, "passage")} of ${searched}. They may be parts of tables: add up or count with query_tables.`;
}

function hitSection({ text, metadata: { source, sheet, range } }: SlimChunk): Section {
  return { heading: `Source: ${source}, ${onSheet(sheet, range)}`, lines: text.split("\n").filter(Boolean) };
}
