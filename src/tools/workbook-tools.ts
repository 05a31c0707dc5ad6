import { bindTools, type StrictWorkbookTool, type ToolOptions, type WorkbookTool } from "./bind-tools.js";
import { NamedWorkbooks, type Workbooks } from "./named-workbooks.js";

/** With `strict`, the schemas have the type that OpenAI's Agents SDK asks for. */
export function workbookTools(workbooks: Workbooks, options: ToolOptions & { strict: true }): StrictWorkbookTool[];
/** Tools for a model, which can reach these workbooks and nothing else. Without `drafts`, they only read. */
export function workbookTools(workbooks: Workbooks, options?: ToolOptions): WorkbookTool[];
export function workbookTools(workbooks: Workbooks, options: ToolOptions = {}): WorkbookTool[] {
  const { macros, strict, drafts, ...opening } = options;
  // Each call reports the workbook's warnings again, to the model too.
  return bindTools(new NamedWorkbooks(workbooks, { ...opening, onWarning: () => {} }, drafts !== undefined), options);
}
