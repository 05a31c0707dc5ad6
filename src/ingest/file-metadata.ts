import type { ChunkMetadata } from "../chunk/metadata.js";
import { invalidOption, SheetchunkError } from "../model/errors.js";
import type { ChunkSettings, FileMetadata } from "./options.js";
import type { StoredChunk } from "./sink.js";

type OurKey = keyof { [Key in keyof ChunkMetadata as string extends Key ? never : Key]: true };

/** With the one that the option `summaries` adds. */
const OUR_KEYS: Readonly<Record<OurKey | "isSummary", true>> = {
  source: true,
  sourceId: true,
  sheet: true,
  sheetIndex: true,
  kind: true,
  range: true,
  tableRange: true,
  headerRange: true,
  title: true,
  section: true,
  columns: true,
  formulas: true,
  formulaCount: true,
  chunkIndex: true,
  tokens: true,
  isSummary: true,
};

/** A copy without the keys that are undefined, or undefined if none is left. */
export function checkedMetadata(metadata: unknown): FileMetadata | undefined {
  if (metadata === undefined) return undefined;
  if (Object.prototype.toString.call(metadata) !== "[object Object]") {
    throw invalidOption("metadata", "an object", metadata);
  }
  const entries = Object.entries(metadata as object).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (Object.hasOwn(OUR_KEYS, key)) {
      const message = `A file's metadata cannot have the key ${JSON.stringify(key)}, which chunks have already. Choose another name.`;
      throw new SheetchunkError("INVALID_OPTION", message);
    }
    if (!isStorable(value)) {
      throw invalidOption(`metadata.${key}`, "a string, a number, a boolean or a list of strings", value);
    }
  }
  return entries.length > 0 ? structuredClone(Object.fromEntries(entries)) : undefined;
}

function isStorable(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => typeof item === "string");
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** Stored chunks with the metadata that they would get if their file were parsed again. */
export function withNewMetadata(
  chunks: readonly StoredChunk[],
  settings: ChunkSettings,
  ofFile: FileMetadata | undefined,
): StoredChunk[] {
  return chunks.map(({ id, metadata }) => {
    const ours = Object.fromEntries(Object.entries(metadata).filter(([key]) => Object.hasOwn(OUR_KEYS, key)));
    return { id, metadata: { ...ours, ...settings.metadata, ...ofFile } as ChunkMetadata };
  });
}
