import { mkdir, readdir, stat, unlink } from "node:fs/promises";
import { join, parse, resolve } from "node:path";
import { invalidArgument } from "../../model/errors.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { checkHeap } from "../../platform/heap.js";
import { linesByChange } from "../change.js";
import { type ChunkLines, toLines } from "../chunk-lines.js";
import type { Change, Sink, StoredWorkbook } from "../sink.js";
import { chunkIn, contentOf, OUR_STEM, stemOf, workbookIn } from "./format.js";
import { countLines, discard, readLines, replaceFile, unlessMissing } from "./line-files.js";

const CHUNKS = ".jsonl";
/** For a workbook without chunks, so that each line of each .jsonl file is a chunk. */
const EMPTY = ".empty";
const DRAFTS = ".partial";
/** A draft of this age has no writer any more. */
const ABANDONED_MS = 3_600_000;
const CHUNKS_A_CHECK = 64;

/** Keeps each workbook's chunks in a JSON Lines file of its own, in a folder that it creates. */
export function jsonlSink(folder: string): Sink {
  if (typeof folder !== "string" || folder === "") throw invalidArgument("The folder", "a path", folder);
  return new JsonlSink(resolve(folder));
}

class JsonlSink implements Sink {
  constructor(private readonly folder: string) {}

  async open(): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    for (const path of await this.list(DRAFTS)) {
      const stats = await stat(path).catch(unlessMissing);
      if (stats && Date.now() - stats.mtimeMs > ABANDONED_MS) await discard(path);
    }
  }

  async *workbooks(): AsyncGenerator<StoredWorkbook> {
    for (const path of await this.list(CHUNKS, EMPTY)) {
      const workbook = await readWorkbook(path);
      if (workbook) yield workbook;
    }
  }

  async workbook(sourceId: string): Promise<StoredWorkbook | undefined> {
    const { full, empty } = this.pathsOf(sourceId);
    const workbook = await readWorkbook(full);
    if (!workbook) return readWorkbook(empty);
    const isWhole = (await countLines(full).catch(unlessMissing)) === workbook.chunkCount;
    return isWhole ? workbook : { ...workbook, fingerprint: "" };
  }

  async chunks(sourceId: string): Promise<Chunk[]> {
    const chunks: Chunk[] = [];
    for await (const line of readLines(this.pathsOf(sourceId).full)) {
      const chunk = chunkIn(line);
      if (chunk) chunks.push(chunk);
      if (chunks.length % CHUNKS_A_CHECK === 0) checkHeap();
    }
    return chunks;
  }

  async apply(change: Change): Promise<void> {
    const { workbook } = change;
    const lines = await this.linesAfter(change);
    const { full, empty, drafts } = this.pathsOf(workbook.sourceId);
    const [path, other] = lines.count > 0 ? [full, empty] : [empty, full];
    // First, since no file at all is also a true account of a workbook that had, or now has, no chunks.
    await unlink(other).catch(unlessMissing);
    await replaceFile(path, drafts, contentOf(workbook, lines));
  }

  async remove(sourceId: string): Promise<void> {
    for (const path of Object.values(this.pathsOf(sourceId))) await discard(path);
  }

  private async linesAfter(change: Change): Promise<ChunkLines> {
    const { sourceId, chunkCount } = change.workbook;
    const known = linesByChange.get(change);
    const addsAll = known?.addsAll ?? change.add.length === chunkCount;
    const lines = known?.lines ?? (await toLines(changed(addsAll ? [] : await this.chunks(sourceId), change)));
    if (addsAll || (await this.workbook(sourceId))?.fingerprint === change.previous?.fingerprint) return lines;
    throw new Error("another process changed this workbook's file meanwhile. Try again");
  }

  private pathsOf(sourceId: string): Record<"drafts" | "full" | "empty", string> {
    const stem = stemOf(sourceId);
    const path = (name: string): string => join(this.folder, name);
    return { drafts: path(`.${stem}${DRAFTS}`), full: path(stem + CHUNKS), empty: path(stem + EMPTY) };
  }

  /** The folder may hold other people's files too. */
  private async list(...extensions: string[]): Promise<string[]> {
    const names = (await readdir(this.folder).catch(unlessMissing)) ?? [];
    return names
      .map((name) => parse(name))
      .filter(({ name, ext }) => extensions.includes(ext) && OUR_STEM.test(name))
      .map(({ base }) => join(this.folder, base));
  }
}

async function readWorkbook(path: string): Promise<StoredWorkbook | undefined> {
  for await (const line of readLines(path)) return workbookIn(line, path);
  return undefined;
}

function changed(stored: readonly Chunk[], { add, move, remove }: Change): Chunk[] {
  const chunks = new Map([...stored, ...add].map((chunk) => [chunk.id, chunk]));
  for (const id of remove) chunks.delete(id);
  for (const { id, metadata } of move) {
    const chunk = chunks.get(id);
    if (chunk) chunks.set(id, { ...chunk, tokens: metadata.tokens, metadata });
  }
  return [...chunks.values()].sort((one, other) => one.metadata.chunkIndex - other.metadata.chunkIndex);
}
