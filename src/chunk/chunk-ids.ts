import { sha256 } from "../platform/hash.js";

/**
 * Gives the texts of one sheet their ids. An id comes from the text and not from its place, so a chunk that only
 * moved keeps it. Users store these ids: what is hashed here must not change.
 */
export class ChunkIds {
  private readonly prefix: string;
  private readonly occurrences = new Map<string, number>();

  constructor(sourceId: string, sheetName: string) {
    this.prefix = JSON.stringify([sourceId, sheetName]);
  }

  next(text: string): string {
    const hash = sha256(this.prefix + text);
    const earlier = this.occurrences.get(hash) ?? 0;
    this.occurrences.set(hash, earlier + 1);
    return asUuid(earlier === 0 ? hash : sha256(hash + earlier));
  }
}

/** Marked as version 5, the name-based kind that every validator knows; many refuse version 8. */
function asUuid(hex: string): string {
  const variant = "89ab"[Number.parseInt(hex[16], 16) & 3];
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `5${hex.slice(13, 16)}`,
    variant + hex.slice(17, 20),
    hex.slice(20, 32),
  ].join("-");
}
