import type { ChunkMetadata } from "../chunk/metadata.js";
import type { Chunk } from "../pipeline/chunked-sheets.js";
import { type ChunkLines, fromLines } from "./chunk-lines.js";
import type { Counts } from "./results.js";
import type { Change, StoredChunk } from "./sink.js";

type ChangeTarget = Pick<Change, "workbook" | "previous">;

export interface CountedChange {
  readonly change: Change;
  readonly counts: Counts;
}

/** All of a workbook's lines after each change, for a sink that can store them without parsing them. */
export const linesByChange = new WeakMap<Change, { readonly lines: ChunkLines; readonly addsAll: boolean }>();

/** An id stands for a text, so a chunk whose id is stored can differ only in its metadata. */
export function changeBetween(
  stored: readonly StoredChunk[],
  present: ChunkLines,
  subject: ChangeTarget,
): CountedChange {
  if (stored.length === 0) return addingAll(present, subject);
  const unmatched = new Map(stored.map(({ id, metadata }) => [id, metadata]));
  const add: Chunk[] = [];
  const move: StoredChunk[] = [];
  for (const chunk of fromLines(present.pieces)) {
    const { id, metadata } = chunk;
    const before = unmatched.get(id);
    if (!before) add.push(chunk);
    else if (!isSame(before, metadata)) move.push({ id, metadata });
    unmatched.delete(id);
  }
  const counts = {
    added: add.length,
    moved: move.length,
    removed: unmatched.size,
    unchanged: present.count - add.length - move.length,
    tokensAdded: add.reduce((sum, { tokens }) => sum + tokens, 0),
  };
  const change = { ...subject, add, move, remove: [...unmatched.keys()] };
  linesByChange.set(change, { lines: present, addsAll: add.length === present.count });
  return { change, counts };
}

function addingAll(lines: ChunkLines, subject: ChangeTarget): CountedChange {
  let add: Chunk[] | undefined;
  const change: Change = {
    ...subject,
    get add() {
      add ??= [...fromLines(lines.pieces)];
      return add;
    },
    move: [],
    remove: [],
  };
  linesByChange.set(change, { lines, addsAll: true });
  return { change, counts: { added: lines.count, moved: 0, removed: 0, unchanged: 0, tokensAdded: lines.tokens } };
}

/** Whatever the order of the keys, which a database does not keep. */
function isSame(one: ChunkMetadata, other: ChunkMetadata): boolean {
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isSameValue(one[key], other[key]));
}

/** A file's own metadata may hold lists. */
function isSameValue(one: unknown, other: unknown): boolean {
  return one === other || (Array.isArray(one) && JSON.stringify(one) === JSON.stringify(other));
}
