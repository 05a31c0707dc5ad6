import { EVERYWHERE, intersection, parseRange, type Rect } from "../model/address.js";
import { checkedMarks } from "../options/check-layout.js";
import type { SheetLayout } from "../options/layout.js";
import type { ChunkOptions } from "../options/options.js";
import type { Chunk, ChunkedSheet } from "../pipeline/chunked-sheets.js";
import { withCallersKeys } from "../pipeline/identity.js";
import { contextsOf } from "./chunk-context.js";
import { drawnArea } from "./drawn-area.js";
import { tintsOf } from "./tints.js";
import { viewCells } from "./view-cells.js";
import type { ViewChunk, ViewSheet } from "./view-data.js";
import { viewRegions } from "./view-regions.js";

/** Enough for a chunk a row on the most rows that are drawn. */
const MOST_CHUNKS = 2000;
/** Only a budget of many thousand tokens gives a longer text. */
const LONGEST_CHUNK = 50_000;

/** A sheet as the page draws it. Chunks outside the drawn area are counted, and not kept. */
export async function viewSheet(
  { sheet, blocks, chunks }: ChunkedSheet,
  options: ChunkOptions,
  given: SheetLayout | undefined,
  mostCells: number,
): Promise<ViewSheet> {
  const { rect: drawn, rows, columns, omissions } = drawnArea(sheet, mostCells);
  const listed: Chunk[] = [];
  let chunkCount = 0;
  let tokenCount = 0;
  for await (const chunk of chunks) {
    chunkCount++;
    tokenCount += chunk.tokens;
    if (listed.length < MOST_CHUNKS && intersection(rectOf(chunk), drawn)) listed.push(chunk);
  }
  if (listed.length < chunkCount) {
    omissions.push(`${listed.length.toLocaleString("en")} of ${chunkCount.toLocaleString("en")} chunks are listed.`);
  }
  if (omissions.length > 0) omissions.push("Choose another part with --range.");
  else if (options.range !== undefined) omissions.push(`Only the range ${options.range} was read.`);
  const contexts = contextsOf(listed.map(rectOf), blocks, drawn);
  return {
    name: sheet.info.name,
    rows,
    columns,
    hiddenColumns: columns.filter((column) => sheet.facts.hiddenColumns.get(column)),
    ignored: checkedMarks(given ?? {}, sheet.info.name).ignored,
    regions: viewRegions(sheet, blocks, drawn),
    cells: viewCells(sheet, drawn, options.values ?? "display"),
    tints: tintsOf(sheet, blocks, drawn),
    chunks: listed.map((chunk, at) => viewChunk(chunk, contexts[at], options)),
    chunkCount,
    tokenCount,
    omissions,
  };
}

function viewChunk(chunk: Chunk, context: readonly Rect[], options: ChunkOptions): ViewChunk {
  const { id, text, tokens, metadata } = chunk;
  return {
    id,
    number: metadata.chunkIndex + 1,
    text: text.slice(0, LONGEST_CHUNK),
    cutLength: Math.max(0, text.length - LONGEST_CHUNK),
    tokens,
    metadata: withCallersKeys(metadata, options),
    rect: rectOf(chunk),
    context,
  };
}

function rectOf({ metadata }: Chunk): Rect {
  return parseRange(metadata.range) ?? EVERYWHERE;
}
