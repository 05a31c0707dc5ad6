import type { ZipArchive } from "./zip/archive.js";

const SIGNATURES: readonly (readonly [start: string, looksLike: string])[] = [
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG picture"],
  ["\xff\xd8\xff", "a JPEG picture"],
  ["GIF87a", "a GIF picture"],
  ["GIF89a", "a GIF picture"],
  ["II*\0", "a TIFF picture"],
  ["MM\0*", "a TIFF picture"],
  ["\0\0\x02\0\x04\x04", "a Lotus 1-2-3 spreadsheet"],
  ["\0\0\x02\0\x06\x04", "a Lotus 1-2-3 spreadsheet"],
  ["\0\0\x1a\0", "a Lotus 1-2-3 spreadsheet"],
  ["\0\x01\0\0Standard ", "an Access database"],
  ["\0\x05\x16\x07", "the ._ companion that macOS writes beside a file"],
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
  ["index.apxl", "an Apple Keynote presentation"],
  ["visio/document.xml", "a Visio drawing"],
  ["META-INF/container.xml", "an EPUB book"],
];

/** @param signature One character a byte. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** What a file that is no spreadsheet seems to be, for the error that refuses it. */
export function describeForeignBytes(head: Uint8Array): string | undefined {
  if (startsWith(head, "RIFF") && startsWith(head.subarray(8), "WEBP")) return "a WebP picture";
  if (startsWith(head, "BM") && startsWith(head.subarray(6), "\0\0\0\0")) return "a BMP picture";
  if (startsWith(head, "\0\0\0") && startsWith(head.subarray(4), "ftyp")) return "a HEIF picture or a video";
  return SIGNATURES.find(([start]) => startsWith(head, start))?.[1];
}

export function describeForeignZip(zip: ZipArchive): string | undefined {
  // A document that Apple's programs saved as a folder is zipped with that folder in it.
  if (zip.names.some((name) => /\.numbers\/Index(?:\.zip|\/)/.test(name))) return "an Apple Numbers document";
  return TELLING_PARTS.find(([part]) => zip.has(part))?.[1];
}
