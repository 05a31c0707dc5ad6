import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { type ToolOptions, type Workbooks, type WorkbookTool, workbookTools } from "../../src/tools/index.js";

/** A tool as the AI SDK and Mastra take it. Both read a Standard Schema, so neither is imported here. */
export interface SpreadsheetTool {
  readonly description: string;
  readonly inputSchema: StandardSchemaV1 & StandardJSONSchemaV1;
  readonly strict?: boolean;
  execute(input: unknown, options?: { abortSignal?: AbortSignal | undefined }): Promise<string>;
}

/** Read-only tools for `generateText`, `streamText` or an agent. An error comes back as text that says what to try. */
export function spreadsheetTools(workbooks: Workbooks, options: ToolOptions = {}): Record<string, SpreadsheetTool> {
  const entries = workbookTools(workbooks, options).map(
    ({ name, description, inputSchema, call }): [string, SpreadsheetTool] => [
      name,
      {
        description,
        inputSchema: standardSchema(inputSchema),
        ...(options.strict && { strict: true }),
        execute: async (input, { abortSignal } = {}) => (await call(input, { signal: abortSignal })).text,
      },
    ],
  );
  return Object.fromEntries(entries);
}

/** It lets every value pass: the tools check their own arguments, in words that tell the model what to send. */
function standardSchema(schema: WorkbookTool["inputSchema"]): SpreadsheetTool["inputSchema"] {
  // The SDK writes into what it is given.
  const copy = (): Record<string, unknown> => structuredClone(schema);
  const jsonSchema = { input: copy, output: copy };
  return { "~standard": { version: 1, vendor: "sheetchunk", validate: (value) => ({ value }), jsonSchema } };
}
