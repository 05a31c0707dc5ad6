import { bindTools, type StrictWorkbookTool, type ToolOptions, type WorkbookTool } from "./bind-tools.js";
import { NamedWorkbooks, type Workbooks } from "./named-workbooks.js";

/** With `strict`, the schemas have the type that OpenAI's Agents SDK asks for. */
export function workbookTools(workbooks: Workbooks, options: ToolOptions & { strict: true }): StrictWorkbookTool[];
/** Read-only tools for a model, which can reach these workbooks and nothing else. */
export function workbookTools(workbooks: Workbooks, options?: ToolOptions): WorkbookTool[];
export function workbookTools(workbooks: Workbooks, options: ToolOptions = {}): WorkbookTool[] {
  const { macros, strict, ...opening } = options;
  // Each call reports the workbook's warnings again, to the model too.
  return bindTools(new NamedWorkbooks(workbooks, { ...opening, onWarning: () => {} }), options);
}
