import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { type ToolOptions, type Workbooks, type WorkbookTool, workbookTools } from "../../src/tools/index.js";

/** A tool as the AI SDK and Mastra take it. Both read a Standard Schema, so neither is imported here. */
export interface SpreadsheetTool {
  readonly description: string;
  readonly inputSchema: StandardSchemaV1 & StandardJSONSchemaV1;
  /** The same schema. Mastra's types take a Standard Schema only under this older name, or with an `id`, which the SDK's refuse. */
  readonly parameters: StandardSchemaV1 & StandardJSONSchemaV1;
  readonly strict?: boolean;
  execute(input: unknown, options?: { abortSignal?: AbortSignal | undefined }): Promise<string>;
}

/** Tools for `generateText`, `streamText` or an agent. An error comes back as text that says what to try. */
export function spreadsheetTools(workbooks: Workbooks, options: ToolOptions = {}): Record<string, SpreadsheetTool> {
  const tools = workbookTools(workbooks, options);
  return Object.fromEntries(tools.map((tool) => [tool.name, sdkTool(tool, options)]));
}

function sdkTool({ description, inputSchema, call }: WorkbookTool, { strict }: ToolOptions): SpreadsheetTool {
  const schema = standardSchema(inputSchema);
  return {
    description,
    inputSchema: schema,
    parameters: schema,
    ...(strict && { strict }),
    execute: async (input, { abortSignal } = {}) => (await call(input, { signal: abortSignal })).text,
  };
}

/** It lets every value pass: the tools check their own arguments, in words that tell the model what to send. */
function standardSchema(schema: WorkbookTool["inputSchema"]): SpreadsheetTool["inputSchema"] {
  // The SDK writes into what it is given.
  const copy = (): Record<string, unknown> => structuredClone(schema);
  const jsonSchema = { input: copy, output: copy };
  return { "~standard": { version: 1, vendor: "sheetchunk", validate: (value) => ({ value }), jsonSchema } };
}
