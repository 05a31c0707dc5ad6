import { type StructuredToolInterface, tool } from "@langchain/core/tools";
import { type ToolOptions, type Workbooks, type WorkbookTool, workbookTools } from "../../src/tools/index.js";

/** Tools for a LangChain agent, bound to these workbooks. An error comes back as text that says what to try. */
export function spreadsheetTools(workbooks: Workbooks, options: ToolOptions = {}): StructuredToolInterface[] {
  return workbookTools(workbooks, options).map(langChainTool);
}

/**
 * LangChain has one schema both to show the model and to check its calls, and the tools take more than they ask for,
 * such as null for what is left out. So while a call is checked, the schema only says which arguments must be there.
 */
function langChainTool({ name, description, inputSchema, call }: WorkbookTool): StructuredToolInterface {
  const shown: StructuredToolInterface = tool(async (input, { signal }) => (await call(input, { signal })).text, {
    name,
    description,
    schema: inputSchema,
    // Without this, LangChain would not tell the model which argument is missing.
    verboseParsingErrors: true,
  });
  const required = inputSchema.required?.filter((argument) => !mayBeNull(inputSchema.properties[argument])) ?? [];
  const checking = Object.create(shown, { schema: { value: { type: "object", required } } });
  shown.call = shown.call.bind(checking);
  return shown;
}

/** A strict schema requires even what may be left out. */
function mayBeNull(property: object): boolean {
  return "type" in property && Array.isArray(property.type);
}
