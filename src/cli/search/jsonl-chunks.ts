import { readdir, stat } from "node:fs/promises";
import { join, parse } from "node:path";
import { chunkIn, OUR_STEM, workbookIn } from "../../ingest/jsonl/format.js";
import { readLines } from "../../ingest/jsonl/line-files.js";
import { counted } from "../../model/wording.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { checkHeap } from "../../platform/heap.js";
import { report } from "../report.js";

const LINES = ".jsonl";
const LINES_A_CHECK = 64;

/** The files of a folder that `ingest` wrote, or the one that `chunks` did. Undefined for any other path. */
export async function lineFilesAt(path: string): Promise<string[] | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isDirectory()) return stats && path.endsWith(LINES) ? [path] : undefined;
  const names = await readdir(path).catch(() => []);
  const ours = names.filter((name) => name.endsWith(LINES) && OUR_STEM.test(parse(name).name));
  return ours.length > 0 ? ours.sort().map((name) => join(path, name)) : undefined;
}

export async function chunksOfLines(paths: readonly string[]): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  const damaged: string[] = [];
  for (const path of paths) {
    let lineCount = 0;
    for await (const line of readLines(path)) {
      // It refuses a later version of the format.
      if (lineCount++ === 0) workbookIn(line, path);
      const chunk = chunkIn(line);
      if (typeof chunk?.text === "string") chunks.push(chunk);
      else if (line.trim() !== "") damaged.push(path);
      if (lineCount % LINES_A_CHECK === 0) checkHeap();
    }
  }
  if (damaged.length > 0) {
    report(`warning: Passed over ${counted(damaged.length, "line")} without a chunk, the first in ${damaged[0]}.`);
  }
  return chunks;
}
