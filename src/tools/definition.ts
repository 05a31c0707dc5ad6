import type { TextOptions } from "../options/options.js";
import type { Outline } from "../query/outline.js";
import type { AllowedWorkbooks } from "./allowed-workbooks.js";
import { type ArgumentsOf, optional, type Parameter, type ParameterList, textParameter } from "./parameters.js";

/** What a tool has to work with during one call. */
export interface ToolCall {
  readonly allowed: AllowedWorkbooks;
  /** To pass to the library: the call's signal, and where its warnings go. */
  readonly options: TextOptions;
}

/** "additive" only adds a draft or a file. "destructive" may also replace or remove what was there. */
export type ToolEffect = "additive" | "destructive";

/** A tool, less what all have in common: checking the arguments, paging, warnings and errors. */
export interface ToolDefinition<List extends ParameterList = ParameterList> {
  readonly name: string;
  /** For the model: when to call it. It is sent with every request, so what a result or an error can say is left to them. */
  readonly description: string;
  readonly parameters: List;
  /** Absent for a tool that only reads. */
  readonly effect?: ToolEffect;
  run(input: ArgumentsOf<List>, call: ToolCall): Promise<Outline>;
}

/** Only ties the type of `run`'s input to the parameters. */
export function defineTool<List extends ParameterList>(definition: ToolDefinition<List>): ToolDefinition {
  return definition;
}

/** The only workbook need not be named, so a model is not asked to. */
export function workbookParameter({ only }: AllowedWorkbooks, description?: string): Parameter<string> {
  const name = textParameter(description);
  if (only === undefined) return name;
  return { schema: undefined, read: (...given) => optional(name).read(...given) ?? only };
}

/** For a tool that takes all workbooks when none is named. */
export function someWorkbooksParameter(
  allowed: AllowedWorkbooks,
  description = "Default: all",
): Parameter<string | undefined> {
  return allowed.only === undefined ? optional(textParameter(description)) : workbookParameter(allowed);
}

export const SHEET_PARAMETER = optional(textParameter());
