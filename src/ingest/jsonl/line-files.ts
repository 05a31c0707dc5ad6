import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, rename, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";

/** The first read is small, as most callers want only the first line. */
const FIRST_READ_BYTES = 1 << 13;
const PIECE_BYTES = 1 << 18;

type FileContent = readonly (string | Uint8Array)[];

/** No lines for a file that does not exist. */
export async function* readLines(path: string): AsyncGenerator<string> {
  const file = await open(path).catch(unlessMissing);
  if (!file) return;
  try {
    const decoder = new StringDecoder();
    let rest = "";
    for (let size = FIRST_READ_BYTES; ; size = PIECE_BYTES) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(size), 0, size);
      if (bytesRead === 0) break;
      const lines = (rest + decoder.write(buffer.subarray(0, bytesRead))).split("\n");
      rest = lines.pop() as string;
      yield* lines;
    }
    if (rest !== "") yield rest;
  } finally {
    await file.close();
  }
}

/** Of the lines that are whole. */
export async function countLines(path: string): Promise<number> {
  let count = 0;
  for await (const piece of createReadStream(path, { highWaterMark: PIECE_BYTES }) as AsyncIterable<Buffer>) {
    for (let at = piece.indexOf("\n"); at >= 0; at = piece.indexOf("\n", at + 1)) count++;
  }
  return count;
}

/**
 * Replaces a file whole or not at all. The draft has a name of its own, so that two writers cannot mix their lines,
 * in a folder that belongs to this one file, so that the next write clears what a killed process left.
 */
export async function replaceFile(path: string, drafts: string, content: FileContent): Promise<void> {
  const isNew = (await mkdir(drafts, { recursive: true })) !== undefined;
  if (!isNew) await discard(drafts).then(() => mkdir(drafts, { recursive: true }));
  const draft = join(drafts, randomUUID());
  try {
    await writeDurably(draft, content);
    await rename(draft, path);
  } finally {
    await rmdir(drafts).catch(() => discard(drafts));
  }
}

export function discard(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true });
}

export function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** Without the sync, a power cut could leave the new name on a file that is still empty. */
async function writeDurably(path: string, content: FileContent): Promise<void> {
  const file = await open(path, "wx");
  try {
    for (const piece of content) await file.writeFile(piece);
    await file.datasync();
  } finally {
    await file.close();
  }
}
