import {
  type ChunkMetadata,
  type ChunkOptions,
  SheetchunkError,
  type SheetDocument,
  type Source,
  streamChunks,
  streamDocuments,
} from "../src/index.js";

export interface LoadOptions extends ChunkOptions {
  /** "chunks" (the default) for a document a chunk; "markdown" or "text" for a document a sheet. */
  readonly mode?: "chunks" | "markdown" | "text" | undefined;
}

/** Options for many files. With one `name` or `sourceId`, they would all pass for the same workbook. */
export type FolderOptions = Omit<LoadOptions, "name" | "sourceId">;

/** A whole sheet's document has only `source`, `sourceId`, `sheet`, `sheetIndex` and `range`. */
export type DocumentMetadata = SheetDocument["metadata"] & Partial<ChunkMetadata>;

export interface LoadedDocument {
  readonly id: string;
  readonly text: string;
  readonly metadata: DocumentMetadata;
}

/** HTML tables and Excel 2003 XML come in as .xls. Most .html and .xml files are no spreadsheets, and are left alone. */
export const EXTENSIONS = ["xlsx", "xlsm", "xltx", "xltm", "xlsb", "xls", "xlt", "ods", "ots", "fods", "csv", "tsv"];

/** What a framework's loader gives for a workbook, before it takes that framework's shape. */
export function documentsOf(
  source: Source,
  { mode = "chunks", ...options }: LoadOptions,
): AsyncIterable<LoadedDocument> {
  if (mode === "chunks") return streamChunks(source, options);
  if (mode === "markdown" || mode === "text") return streamDocuments(source, { ...options, format: mode });
  const message = `The option mode must be "chunks", "markdown" or "text", not ${JSON.stringify(mode)}.`;
  throw new SheetchunkError("INVALID_OPTION", message);
}

/** Excel keeps `~$name.xlsx` beside an open workbook, and macOS `._name.xlsx` on a shared drive. Neither has cells. */
export function isCompanionFile(path: string): boolean {
  return /(?:^|[\\/])(?:~\$|\._)[^\\/]*$/.test(path);
}
