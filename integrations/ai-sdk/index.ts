export type { ToolOptions as SpreadsheetToolOptions } from "../../src/tools/index.js";
export { type SpreadsheetTool, spreadsheetTools } from "./tools.js";
