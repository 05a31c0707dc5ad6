import { z } from "zod";
import type { TextOptions } from "../options/options.js";
import type { Outline } from "../query/outline.js";
import type { AllowedWorkbooks } from "./allowed-workbooks.js";

/** What a tool has to work with during one call. */
interface Call {
  readonly allowed: AllowedWorkbooks;
  /** To pass to the library: the call's signal, and where its warnings go. */
  readonly options: TextOptions;
}

/** A tool, less what all have in common: checking the arguments, paging, warnings and errors. */
export interface ToolDefinition<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly name: string;
  /** For the model: when to call it, and what comes back. */
  readonly description: string;
  readonly parameters: Shape;
  run(input: z.infer<z.ZodObject<Shape>>, call: Call): Promise<Outline>;
}

/** Only ties the type of `run`'s input to the parameters. */
export function defineTool<Shape extends z.ZodRawShape>(definition: ToolDefinition<Shape>): ToolDefinition {
  return definition;
}

export function workbookParameter({ hint, only }: AllowedWorkbooks): z.ZodType<string> {
  const name = z.string().min(1).describe(`The workbook. ${hint}`);
  return only === undefined ? name : name.default(only);
}

export const SHEET_PARAMETER = z.string().optional().describe("One sheet's name. Default: all visible sheets.");
