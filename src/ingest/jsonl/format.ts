import { SheetchunkError } from "../../model/errors.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { sha256 } from "../../platform/hash.js";
import { type ChunkLines, fromLines } from "../chunk-lines.js";
import type { StoredWorkbook } from "../sink.js";

/** Users keep these files: a later version must still open this one, and find it under the same name. */
const VERSION = 1;

/** Of up to 4 bytes each, which leaves a name well within the 255 bytes that file systems allow. */
const MOST_READABLE_CHARACTERS = 48;
const HASH_DIGITS = 24;
const LINE_FEED = 0x0a;
/** All of ASCII but letters and digits, and whatever else a terminal would obey or a file system would refuse. */
const UNSAFE = /[^a-zA-Z\d\u00A1-\u1FFF\u2070-\uD7FF\uE000-\uFDCF\u{10000}-\u{2FFFD}]+/gu;

export const OUR_STEM = new RegExp(`-[\\da-f]{${HASH_DIGITS}}$`);

/** A line holds a chunk. The first also says, under this key, what the file is. */
interface StoredLine extends Partial<Chunk> {
  readonly sheetchunk?: StoredWorkbook & { readonly version: number };
}

/** A file's name without its extension. The words are for people; the hash keeps any two workbooks apart. */
export function stemOf(sourceId: string): string {
  const words = [...sourceId.replace(UNSAFE, "_")].slice(-MOST_READABLE_CHARACTERS).join("");
  return `${words}-${sha256(sourceId).slice(0, HASH_DIGITS)}`;
}

/** A file's content: the chunks' lines, with the workbook added to the first. */
export function contentOf(
  workbook: StoredWorkbook,
  { pieces: [head, ...others] }: ChunkLines,
): (string | Uint8Array)[] {
  const end = head ? head.indexOf(LINE_FEED) + 1 : 0;
  const [chunk] = head ? fromLines([head.subarray(0, end)]) : [];
  const first: StoredLine = { ...chunk, sheetchunk: { version: VERSION, ...workbook } };
  return [`${JSON.stringify(first)}\n`, head?.subarray(end) ?? "", ...others];
}

/** Undefined for a first line that was damaged, whose workbook is then simply ingested again. */
export function workbookIn(line: string, path: string): StoredWorkbook | undefined {
  const { sheetchunk } = parse(line);
  if (!sheetchunk) return undefined;
  const { version, ...workbook } = sheetchunk;
  if (version <= VERSION) return workbook;
  throw new SheetchunkError(
    "UNSUPPORTED_VERSION",
    `${JSON.stringify(path)} has version ${version} of the format, and this release reads up to ${VERSION}. Upgrade sheetchunk.`,
  );
}

export function chunkIn(line: string): Chunk | undefined {
  const { sheetchunk, ...chunk } = parse(line);
  return chunk.id && chunk.metadata ? (chunk as Chunk) : undefined;
}

function parse(line: string): StoredLine {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}
