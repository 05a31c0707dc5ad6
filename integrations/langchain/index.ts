export type { DocumentMetadata, LoadOptions as SpreadsheetLoaderOptions } from "../documents.js";
export { SpreadsheetLoader, spreadsheetLoaders } from "./loader.js";
