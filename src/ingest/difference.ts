import type { ChunkMetadata } from "../chunk/metadata.js";
import type { Chunk } from "../extract/to-chunks.js";
import type { Change, StoredChunk } from "./sink.js";

export type Difference = Pick<Change, "add" | "move" | "remove">;

/** An id stands for a text, so a chunk whose id is stored can differ only in its metadata. */
export function difference(stored: readonly StoredChunk[], present: readonly Chunk[]): Difference {
  const unmatched = new Map(stored.map(({ id, metadata }) => [id, metadata]));
  const add: Chunk[] = [];
  const move: StoredChunk[] = [];
  for (const chunk of present) {
    const { id, metadata } = chunk;
    const before = unmatched.get(id);
    if (!before) add.push(chunk);
    else if (!isSame(before, metadata)) move.push({ id, metadata });
    unmatched.delete(id);
  }
  return { add, move, remove: [...unmatched.keys()] };
}

/** Whatever the order of the keys, which a database does not keep. */
function isSame(one: ChunkMetadata, other: ChunkMetadata): boolean {
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => one[key] === other[key]);
}
