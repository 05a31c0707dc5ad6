import { Document, FileReader, type TextNode } from "llamaindex";
import type { Source } from "../../src/index.js";
import {
  type DocumentMetadata,
  documentsOf,
  EXTENSIONS,
  type FolderOptions,
  isCompanionFile,
  type LoadOptions,
} from "../documents.js";
import { chunkNode } from "./nodes.js";

/** What a model needs to cite its cells. The text already holds the title, the section and the columns. */
const CITING_KEYS = ["source", "sheet", "range"];

/** Reads a workbook as LlamaIndex documents: token-bounded chunks with stable ids, or a document a sheet. */
export class SpreadsheetReader extends FileReader<Document<DocumentMetadata>> {
  constructor(private readonly options: LoadOptions = {}) {
    super();
  }

  /** Unlike the method that it overrides, this keeps the ids and never fetches a URL. */
  override loadData(source: Source): Promise<Document<DocumentMetadata>[]> {
    return readDocuments(source, this.options);
  }

  loadDataAsContent(content: Uint8Array, name?: string): Promise<Document<DocumentMetadata>[]> {
    return readDocuments(content, { ...this.options, name: name ?? this.options.name });
  }

  /** Nodes for `VectorStoreIndex.init({ nodes })`, which neither splits them again nor changes their ids. */
  async loadNodes(source: Source): Promise<TextNode<DocumentMetadata>[]> {
    return (await this.loadData(source)).map(chunkNode);
  }
}

class FolderReader extends SpreadsheetReader {
  override async loadData(path: string): Promise<Document<DocumentMetadata>[]> {
    return isCompanionFile(path) ? [] : super.loadData(path);
  }
}

/** The `fileExtToReader` of `SimpleDirectoryReader`. */
export function spreadsheetReaders(options: FolderOptions = {}): Record<string, SpreadsheetReader> {
  const reader = new FolderReader(options);
  return Object.fromEntries(EXTENSIONS.map((extension) => [extension, reader]));
}

async function readDocuments(source: Source, options: LoadOptions): Promise<Document<DocumentMetadata>[]> {
  const documents: Document<DocumentMetadata>[] = [];
  for await (const { id, text, metadata } of documentsOf(source, options)) {
    // LlamaIndex puts the other keys before the text that it embeds, which would break the token bound.
    const excludedEmbedMetadataKeys = Object.keys(metadata);
    const excludedLlmMetadataKeys = excludedEmbedMetadataKeys.filter((key) => !CITING_KEYS.includes(key));
    documents.push(new Document({ id_: id, text, metadata, excludedEmbedMetadataKeys, excludedLlmMetadataKeys }));
  }
  return documents;
}
