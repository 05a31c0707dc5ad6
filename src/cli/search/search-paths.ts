import { existsSync } from "node:fs";
import { createIndex } from "../../api/create-index.js";
import { SheetchunkError } from "../../model/errors.js";
import type { ChunkOptions } from "../../options/options.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import type { Scored, SearchEmbedder } from "../../search/search-options.js";
import { kebabCase } from "../flags/values.js";
import type { Flags } from "../input.js";
import { importDefault } from "../user-module.js";
import { chunksOfFiles } from "./file-chunks.js";
import { chunksOfLines, lineFilesAt } from "./jsonl-chunks.js";
import { chunksOfTable } from "./pgvector-chunks.js";

export type SearchFlags = Flags<ChunkOptions> & {
  readonly limit?: number;
  readonly embeddings?: string;
  readonly table?: string;
  readonly schema?: string;
};

const POSTGRES = /^postgres(?:ql)?:\/\//;

/** The best chunks of workbooks, of stores in JSON Lines, or of one table in Postgres. */
export async function searchPaths(
  paths: readonly string[],
  question: string,
  { limit, embeddings: module, table, schema, ...flags }: SearchFlags,
): Promise<Scored<Chunk>[]> {
  checkArguments(paths, question);
  const embeddings = module === undefined ? undefined : await importEmbedder(module);
  if (POSTGRES.test(paths[0])) {
    refuseForStores(flags);
    const { chunks, vectors } = await chunksOfTable(paths[0], { table, schema, withVectors: embeddings !== undefined });
    return (await createIndex(chunks, { embeddings, vectors })).search(question, { limit });
  }
  if (table !== undefined || schema !== undefined) throw refusal("--table and --schema are for a postgres:// address.");

  const lineFiles = await Promise.all(paths.map(lineFilesAt));
  const workbookPaths = paths.filter((_, at) => !lineFiles[at]);
  if (workbookPaths.length === 0) refuseForStores(flags);
  const stored = await chunksOfLines(lineFiles.flatMap((files) => files ?? []));
  const chunks = workbookPaths.length > 0 ? stored.concat(await chunksOfFiles(workbookPaths, flags)) : stored;
  return (await createIndex(chunks, { embeddings })).search(question, { limit });
}

function checkArguments(paths: readonly string[], question: string): void {
  // A shell that expands reports/* leaves a file's name where the question was forgotten.
  if (question.trim() === "" || (/\.\w{3,5}$/.test(question) && existsSync(question))) {
    throw refusal('The last argument must be the question, as in: sheetchunk search reports "coverage ratio".');
  }
  const stray = paths.slice(1).find((path) => /^\p{L}+$/u.test(path) && !existsSync(path));
  if (stray) throw refusal(`There is no file or folder ${stray}. Put the question in quotes, if this is a word of it.`);
  if (paths.length > 1 && paths.some((path) => POSTGRES.test(path))) {
    throw refusal("A postgres:// address is searched alone. Give no other path.");
  }
}

/** A password may just happen to be in the environment. */
function refuseForStores({ password, hiddenRows, hiddenColumns, ...flags }: Flags<ChunkOptions>): void {
  const [given] = [
    ...Object.keys(flags),
    ...(hiddenRows ? [] : ["noHiddenRows"]),
    ...(hiddenColumns ? [] : ["noHiddenColumns"]),
  ];
  if (given)
    throw refusal(`--${kebabCase(given)} is for workbooks, and a store's chunks are made already. Give it to ingest.`);
}

async function importEmbedder(path: string): Promise<SearchEmbedder> {
  const exported = await importDefault(path, "--embeddings");
  if (typeof Object(exported).embedDocuments === "function") return exported as SearchEmbedder;
  throw refusal(`The default export of ${JSON.stringify(path)} must have embedDocuments, as LangChain's embedders do.`);
}

function refusal(message: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", message);
}
