import { type StructuredToolInterface, tool } from "@langchain/core/tools";
import { type ToolOptions, type Workbooks, workbookTools } from "../../src/tools/index.js";

/** Read-only tools for a LangChain agent, bound to these workbooks. An error comes back as text that says what to try. */
export function spreadsheetTools(workbooks: Workbooks, options: ToolOptions = {}): StructuredToolInterface[] {
  return workbookTools(workbooks, options).map(({ name, description, inputSchema, call }) =>
    tool(async (input, { signal }) => (await call(input, { signal })).text, {
      name,
      description,
      schema: inputSchema,
      // LangChain checks the arguments before we see them, and would not tell the model which one is wrong.
      verboseParsingErrors: true,
    }),
  );
}
