import { shortenAll } from "../chunk/cut-text.js";
import { loadCounter } from "../chunk/token-counter.js";
import { invalidOption } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import { checkOptions } from "../options/check-options.js";
import type { ChunkOptions, ReadOptions } from "../options/options.js";
import { layoutOfSheet } from "../select/given-layout.js";
import type { AllowedWorkbooks } from "./allowed-workbooks.js";
import type { ToolDefinition } from "./definition.js";
import { findTool } from "./definitions/find-tool.js";
import { mapTool, traceTool } from "./definitions/formula-tools.js";
import { macroTool } from "./definitions/macro-tool.js";
import { queryTool } from "./definitions/query-tool.js";
import { readTool } from "./definitions/read-tool.js";
import { searchTool } from "./definitions/search-tool.js";
import { describeTool, diffTool, listTool } from "./definitions/survey-tools.js";
import { goalSeekTool, whatIfTool } from "./definitions/what-if-tools.js";
import { inputSchemaOf } from "./input-schema.js";
import { errorText, notesSection } from "./model-wording.js";
import { CURSOR, LEAST_PAGE_TOKENS, pageOf } from "./page.js";
import { checked, optional } from "./parameters.js";
import { readArguments } from "./read-arguments.js";

export interface ToolOptions
  extends Omit<ReadOptions, "name" | "sheets" | "range" | "values" | "signal" | "onProgress">,
    Pick<ChunkOptions, "tokenizer" | "layout"> {
  /** A hard bound on each result, of at least 200. A longer one comes in pages. Default: 4,000. */
  readonly maxTokens?: number | undefined;
  /** Adds the tool `read_macros`. Code often holds passwords and the addresses of servers. Default: false. */
  readonly macros?: boolean | undefined;
  /** Gives schemas for OpenAI's strict mode, in which every argument is required and may be null. Default: false. */
  readonly strict?: boolean | undefined;
}

export interface ToolResult {
  /** For the model. On an error, it says what to try. */
  readonly text: string;
  readonly isError: boolean;
}

/** A tool in the terms that every model's API shares. */
export interface WorkbookTool {
  readonly name: string;
  readonly description: string;
  /** A JSON Schema of the arguments. */
  readonly inputSchema: { type: "object"; properties: Record<string, object>; required?: string[] };
  /** Takes the arguments as an object or as JSON text. A wrong call is a result; an aborted one rejects. */
  call(input: unknown, options?: { signal?: AbortSignal | undefined }): Promise<ToolResult>;
}

/** A tool made with `strict: true`. */
export interface StrictWorkbookTool extends WorkbookTool {
  readonly inputSchema: WorkbookTool["inputSchema"] & { required: string[]; additionalProperties: false };
}

const DEFAULT_MAX_TOKENS = 4000;
/** Shortening an error goes by estimates, so it keeps clear of the bound. */
const ERROR_SHARE = 0.8;

/** The result that has a next page says how to ask for it. A model may send the digits as a number. */
const CURSOR_PARAMETER = optional(
  checked<string | number>({ type: "string" }, "one that a result gave, or none", (value) => CURSOR.test(`${value}`)),
);

/** The one list of tools, whatever the framework. With one workbook, there is nothing to list or compare. */
export function bindTools(allowed: AllowedWorkbooks, toolOptions: ToolOptions): WorkbookTool[] {
  const { macros = false, strict = false, ...options } = toolOptions;
  checkOptions(options, ["macros", "strict"]);
  if (typeof macros !== "boolean") throw invalidOption("macros", "true or false", macros);
  if (typeof strict !== "boolean") throw invalidOption("strict", "true or false", strict);
  if ((options.maxTokens ?? DEFAULT_MAX_TOKENS) < LEAST_PAGE_TOKENS) {
    throw invalidOption("maxTokens", `at least ${LEAST_PAGE_TOKENS}`, options.maxTokens);
  }
  const forEach = [describeTool, readTool, findTool, queryTool, traceTool, mapTool, whatIfTool];
  if (macros) forEach.push(macroTool);
  const isAlone = allowed.only !== undefined;
  const definitions = [...(isAlone ? forEach : [listTool, ...forEach, diffTool]), searchTool, goalSeekTool];
  const shared = isAlone ? options : forSeveral(options);
  return definitions.map((define) => bind(define(allowed, shared), allowed, shared, strict));
}

/** Of several workbooks, a sheet's layout holds in those that have the sheet. */
function forSeveral(options: ToolOptions): ToolOptions {
  const { layout } = options;
  return typeof layout === "object" ? { ...options, layout: (sheet) => layoutOfSheet(layout, sheet) } : options;
}

function bind(
  definition: ToolDefinition,
  allowed: AllowedWorkbooks,
  toolOptions: ToolOptions,
  strict: boolean,
): WorkbookTool {
  const { name, description } = definition;
  const { maxTokens = DEFAULT_MAX_TOKENS, tokenizer, ...readOptions } = toolOptions;
  const parameters = { ...definition.parameters, cursor: CURSOR_PARAMETER };

  const call: WorkbookTool["call"] = async (input, { signal } = {}) => {
    const counter = await loadCounter(tokenizer);
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning): void => {
      warnings.push(warning);
      readOptions.onWarning?.(warning);
    };
    try {
      const { cursor = 0, ...given } = readArguments(parameters, input);
      const outline = await definition.run(given, { allowed, options: { ...readOptions, signal, onWarning } });
      const text = pageOf([notesSection(warnings), ...outline], String(cursor), maxTokens, counter);
      return { text, isError: false };
    } catch (error) {
      if (signal?.aborted) throw error;
      const [text] = shortenAll([errorText(error)], maxTokens * ERROR_SHARE, (part) => counter.count(part));
      return { text, isError: true };
    } finally {
      allowed.tidy();
    }
  };
  return { name, description, inputSchema: inputSchemaOf(parameters, strict) as WorkbookTool["inputSchema"], call };
}
