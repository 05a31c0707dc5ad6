import { bindTools, type ToolOptions, type WorkbookTool } from "./bind-tools.js";
import { NamedShelf, type Workbooks } from "./named-shelf.js";

/** Read-only tools for a model, which can reach these workbooks and nothing else. */
export function workbookTools(workbooks: Workbooks, options: ToolOptions = {}): WorkbookTool[] {
  // Each call reports the workbook's warnings again, to the model too.
  return bindTools(new NamedShelf(workbooks, { ...options, onWarning: () => {} }), options);
}
