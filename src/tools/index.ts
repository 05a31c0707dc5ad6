export type { ToolOptions, ToolResult, WorkbookTool } from "./bind-tools.js";
export type { Workbooks } from "./named-shelf.js";
export { workbookTools } from "./workbook-tools.js";
