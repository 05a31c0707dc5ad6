export type { DocumentMetadata, LoadOptions as SpreadsheetReaderOptions } from "../documents.js";
export { toNodes } from "./nodes.js";
export { SpreadsheetReader, spreadsheetReaders } from "./reader.js";
