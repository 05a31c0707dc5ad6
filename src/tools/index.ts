export type { StrictWorkbookTool, ToolOptions, ToolResult, WorkbookTool } from "./bind-tools.js";
export type { ToolEffect } from "./definition.js";
export type { Workbooks } from "./named-workbooks.js";
export { workbookTools } from "./workbook-tools.js";
