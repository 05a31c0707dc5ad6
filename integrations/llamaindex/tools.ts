import type { BaseToolWithCall } from "llamaindex";
import { type ToolOptions, type Workbooks, workbookTools } from "../../src/tools/index.js";

/** Tools for a LlamaIndex agent, bound to these workbooks. An error comes back as text that says what to try. */
export function spreadsheetTools(workbooks: Workbooks, options: ToolOptions = {}): BaseToolWithCall[] {
  return workbookTools(workbooks, options).map(({ name, description, inputSchema, call }) => ({
    metadata: { name, description, parameters: inputSchema },
    call: async (input) => (await call(input)).text,
  }));
}
