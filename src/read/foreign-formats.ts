import type { ZipArchive } from "./zip/archive.js";

const SIGNATURES: readonly (readonly [start: string, looksLike: string])[] = [
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG picture"],
  ["\xff\xd8\xff", "a JPEG picture"],
  ["GIF87a", "a GIF picture"],
  ["GIF89a", "a GIF picture"],
  ["II*\0", "a TIFF picture"],
  ["MM\0*", "a TIFF picture"],
  ["{\\rtf", "an RTF document"],
  ["\x1f\x8b", "a gzip archive"],
  ["7z\xbc\xaf", "a 7-Zip archive"],
  ["Rar!\x1a", "a RAR archive"],
  ["SQLite format 3\0", "an SQLite database"],
  ["PAR1\x15", "a Parquet file"],
];

const TELLING_PARTS: readonly (readonly [part: string, looksLike: string])[] = [
  ["word/document.xml", "a Word document"],
  ["ppt/presentation.xml", "a PowerPoint presentation"],
  ["Index/Document.iwa", "an Apple Numbers, Pages or Keynote document"],
];

/** @param signature One character a byte. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** What a file that is no spreadsheet seems to be, for the error that refuses it. */
export function describeForeignBytes(head: Uint8Array): string | undefined {
  return SIGNATURES.find(([start]) => startsWith(head, start))?.[1];
}

export function describeForeignZip(zip: ZipArchive): string | undefined {
  return TELLING_PARTS.find(([part]) => zip.has(part))?.[1];
}
