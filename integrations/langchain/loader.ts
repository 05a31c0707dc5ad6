import { BaseDocumentLoader } from "@langchain/core/document_loaders/base";
import { type BaseDocumentTransformer, Document } from "@langchain/core/documents";
import type { Source } from "../../src/index.js";
import {
  type DocumentMetadata,
  documentsOf,
  EXTENSIONS,
  type FolderOptions,
  isCompanionFile,
  type LoadOptions,
} from "../documents.js";

/** Loads a workbook as LangChain documents: token-bounded chunks with stable ids, or a document a sheet. */
export class SpreadsheetLoader extends BaseDocumentLoader {
  constructor(
    private readonly source: Source,
    private readonly options: LoadOptions = {},
  ) {
    super();
  }

  async load(): Promise<Document<DocumentMetadata>[]> {
    const documents: Document<DocumentMetadata>[] = [];
    for await (const document of this.lazyLoad()) documents.push(document);
    return documents;
  }

  /** The documents one by one, with only one sheet's cells in memory. */
  async *lazyLoad(): AsyncGenerator<Document<DocumentMetadata>, void, undefined> {
    for await (const { id, text, metadata } of documentsOf(this.source, this.options)) {
      yield new Document({ id, pageContent: text, metadata });
    }
  }

  /** Chunks, whatever the mode. A splitter is given what `load` gives instead, and will cut rows from their header. */
  async loadAndSplit(splitter?: Pick<BaseDocumentTransformer, "transformDocuments">): Promise<Document[]> {
    if (splitter) return splitter.transformDocuments(await this.load());
    const { mode, ...options } = this.options;
    return new SpreadsheetLoader(this.source, mode === "text" ? { ...options, format: "text" } : options).load();
  }
}

/** The map of extensions that `DirectoryLoader` and `MultiFileLoader` take. */
export function spreadsheetLoaders(options: FolderOptions = {}): Record<string, (path: string) => BaseDocumentLoader> {
  const loaderOf = (path: string): BaseDocumentLoader =>
    isCompanionFile(path) ? { load: async () => [] } : new SpreadsheetLoader(path, options);
  // LangChain tells "REPORT.XLS" from "report.xls".
  const spellings = EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
  return Object.fromEntries(spellings.map((extension) => [`.${extension}`, loaderOf]));
}
