import type { Rect } from "../../model/address.js";
import { SheetchunkError } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import type { ZipArchive } from "../zip/archive.js";
import type { Relationships } from "./relationships.js";

/** Finds a pivot table's range in the first bytes of its part. */
type PivotLocator = (start: Uint8Array, part: string, limits: Limits) => Rect | undefined;

/**
 * The ranges of a sheet's pivot tables. Each part states its range first, so its long lists of items stay unread.
 * The cells hold all that a pivot table shows, so a part that cannot be read is passed over without a warning.
 */
export async function readPivotTables(zip: ZipArchive, related: Relationships, locate: PivotLocator): Promise<Rect[]> {
  const ranges: Rect[] = [];
  const pacer = zip.pacer();
  for (const part of new Set(related.parts("pivotTable"))) {
    try {
      const range = locate(await firstPiece(zip, part), part, zip.context.limits);
      if (range) ranges.push(range);
    } catch (error) {
      if (!(error instanceof SheetchunkError) || error.code === "ABORTED") throw error;
    }
    if (pacer.isDue()) await pacer.pause();
  }
  return ranges;
}

async function firstPiece(zip: ZipArchive, part: string): Promise<Uint8Array> {
  for await (const piece of zip.stream(part)) if (piece.length > 0) return piece;
  return new Uint8Array(0);
}
