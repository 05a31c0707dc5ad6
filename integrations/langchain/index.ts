export type { ToolOptions as SpreadsheetToolOptions } from "../../src/tools/index.js";
export type { DocumentMetadata, LoadOptions as SpreadsheetLoaderOptions } from "../documents.js";
export { SpreadsheetLoader, spreadsheetLoaders } from "./loader.js";
export { type LangchainSinkOptions, langchainSink } from "./sink/langchain-sink.js";
export { spreadsheetTools } from "./tools.js";
