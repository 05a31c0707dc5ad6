export type { ToolOptions as SpreadsheetToolOptions } from "../../src/tools/index.js";
export type { DocumentMetadata, LoadOptions as SpreadsheetReaderOptions } from "../documents.js";
export { toNodes } from "./nodes.js";
export { SpreadsheetReader, spreadsheetReaders } from "./reader.js";
export { spreadsheetTools } from "./tools.js";
