import { createIndex } from "../../api/create-index.js";
import type { DraftGrid } from "../../chunk/draft.js";
import { Job } from "../../job/job.js";
import { OutputMeter } from "../../job/output-meter.js";
import { onSheet } from "../../model/address.js";
import { counted, listed } from "../../model/wording.js";
import type { Workbook } from "../../model/workbook.js";
import type { ChunkOptions } from "../../options/options.js";
import type { DraftListener } from "../../pipeline/chunked-sheets.js";
import type { Section } from "../../query/outline.js";
import type { SearchIndex } from "../../search/search-options.js";
import { workbookChunks } from "../../summary/workbook-chunks.js";
import { type AllowedWorkbooks, chosenWorkbooks, type ListedWorkbook } from "../allowed-workbooks.js";
import { defineTool, someWorkbooksParameter, type ToolDefinition } from "../definition.js";
import { textParameter } from "../parameters.js";
import { placedText } from "../placed-text.js";
import { SWEEP_BOUNDS, Sweep, type SweepTask, type SweptWorkbook } from "../sweep.js";
import { sweepNotes } from "../sweep-notes.js";

/** So many chunks of this size fill most of a page. */
const MOST_HITS = 8;
const CHUNK_TOKENS = 384;
/** One long table is not to hide the other files that have something. */
const HITS_A_WORKBOOK = 3;
const RANKED_HITS = 100;
/** Past this share of all that is kept, each sheet of a workbook gives only its first chunks and its summaries. */
const WORKBOOK_SHARE = 0.25;
const LEAST_CHUNKS_A_SHEET = 10;

/** As much of a chunk as a search needs. */
interface SlimChunk {
  readonly text: string;
  readonly grid: DraftGrid | undefined;
  readonly metadata: { readonly source: string; readonly sheet: string; readonly range: string };
}

interface WorkbookText {
  readonly chunks: readonly SlimChunk[];
  readonly length: number;
  /** The first range that is left out of each sheet that is too long. */
  readonly cuts: readonly string[];
}

/** @param shared The options of every call. */
export function searchTool(allowed: AllowedWorkbooks, shared: ChunkOptions, bounds = SWEEP_BOUNDS): ToolDefinition {
  const longest = bounds.mostLength * WORKBOOK_SHARE;
  const task: SweepTask<WorkbookText> = {
    work: (workbook, name, options) => textOf(workbook, name, longest, { ...shared, ...options }),
    lengthOf: ({ length }) => length,
  };
  const sweep = new Sweep(allowed, task, bounds);
  let last: { readonly of: ReadonlySet<unknown>; readonly index: SearchIndex<SlimChunk> } | undefined;

  /** The last index serves as long as it has all these workbooks as they are now. It may have others too. */
  async function indexOf(
    swept: readonly SweptWorkbook<WorkbookText>[],
    signal?: AbortSignal,
  ): Promise<SearchIndex<SlimChunk>> {
    if (last && swept.every((one) => last?.of.has(one))) return last.index;
    // So that two indexes are not held at once.
    last = undefined;
    const chunks = swept.flatMap(({ result }) => result.chunks);
    last = { of: new Set(swept), index: await createIndex(chunks, { signal }) };
    return last.index;
  }

  return defineTool({
    name: "search_workbooks",
    description:
      "Find a fact, or which file and table has it: gives the passages that best match some words, each with its file, sheet and range.",
    parameters: { text: textParameter("Key words"), workbook: someWorkbooksParameter(allowed) },
    async run({ text, workbook }, { options: { signal, onWarning } }) {
      const listing = await chosenWorkbooks(allowed, workbook);
      const outcome = await sweep.over(await likeliestFirst(listing.workbooks, text), signal);
      const { swept } = outcome;
      const index = await indexOf(swept, signal);
      const names = new Set(swept.map(({ name }) => name));
      const filter = ({ metadata }: SlimChunk): boolean => names.has(metadata.source);
      const hits = spreadOverWorkbooks(await index.search(text, { limit: RANKED_HITS, filter, signal }));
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

/** Time or room may run out, so the workbooks whose names have some of the words are read first. */
async function likeliestFirst(workbooks: readonly ListedWorkbook[], text: string): Promise<ListedWorkbook[]> {
  const names = await createIndex(workbooks.map((workbook) => ({ text: workbook.name, workbook })));
  const named = await names.search(text, { limit: RANKED_HITS });
  return [...new Set([...named.map(({ workbook }) => workbook), ...workbooks])];
}

async function textOf(workbook: Workbook, source: string, longest: number, given: ChunkOptions): Promise<WorkbookText> {
  const options: ChunkOptions = {
    ...given,
    format: "markdown",
    maxTokens: CHUNK_TOKENS,
    sourceId: source,
    summaries: true,
  };
  const chunks: SlimChunk[] = [];
  const cuts = new Map<string, string>();
  let length = 0;
  const grids = new Map<number, DraftGrid | undefined>();
  const onDraft: DraftListener = (draft, chunkIndex) => grids.set(chunkIndex, draft.gridIn?.(draft.text));
  const job = await Job.start(workbook, options);
  for await (const { text, metadata } of job.stream(
    workbookChunks(job, options, new OutputMeter(job, "piece"), onDraft),
  )) {
    const { sheet, range, isSummary, chunkIndex } = metadata;
    const grid = grids.get(chunkIndex);
    grids.delete(chunkIndex);
    const hasEnough = length > longest && chunks.at(-LEAST_CHUNKS_A_SHEET)?.metadata.sheet === sheet;
    if (isSummary || !hasEnough) {
      chunks.push({ text, grid, metadata: { source, sheet, range } });
      length += text.length;
    } else if (!cuts.has(sheet)) cuts.set(sheet, onSheet(sheet, range));
  }
  return { chunks, length, cuts: [...cuts.values()] };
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
  return `${counted(hitCount, "passage")} from a search of ${searched}. To add up or count a table's rows, use query_tables.`;
}

/** A chunk's own headings are of the second level and below, and a cell's # is escaped. */
function hitSection({ text, grid, metadata: { source, sheet, range } }: SlimChunk): Section {
  return {
    heading: `# From ${source}, ${onSheet(sheet, range)}`,
    lines: (grid ? placedText(text, grid) : text).split("\n").filter(Boolean),
  };
}
