import { shortenAll } from "../chunk/cut-text.js";
import { loadCounter } from "../chunk/token-counter.js";
import { invalidOption } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import { checkOptions } from "../options/check-options.js";
import type { ChunkOptions, ReadOptions } from "../options/options.js";
import { layoutOfSheet } from "../select/given-layout.js";
import type { AllowedWorkbooks } from "./allowed-workbooks.js";
import type { ToolDefinition, ToolEffect } from "./definition.js";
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
import { type DraftTools, extensionOf } from "./tool-extension.js";

export interface ToolOptions
  extends Omit<ReadOptions, "name" | "sheets" | "range" | "values" | "signal" | "onProgress">,
    Pick<ChunkOptions, "tokenizer" | "layout"> {
  /** A hard bound on each result, of at least 200. A longer one comes in pages. Default: 4,000. */
  readonly maxTokens?: number | undefined;
  /** Adds the tool `read_macros`. Code often holds passwords and the addresses of servers. Default: false. */
  readonly macros?: boolean | undefined;
  /** Gives schemas for OpenAI's strict mode, in which every argument is required and may be null. Default: false. */
  readonly strict?: boolean | undefined;
  /** Adds tools that edit and save workbooks: `draftTools(…)` from `sheetchunk/write`. Default: the tools only read. */
  readonly drafts?: DraftTools | undefined;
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
  /** Absent for a tool that only reads. */
  readonly effect?: ToolEffect;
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

/** The one list of tools, whatever the framework. */
export function bindTools(allowed: AllowedWorkbooks, toolOptions: ToolOptions): WorkbookTool[] {
  const { macros = false, strict = false, drafts, ...options } = toolOptions;
  checkOptions(options, ["macros", "strict", "drafts"]);
  if (typeof macros !== "boolean") throw invalidOption("macros", "true or false", macros);
  if (typeof strict !== "boolean") throw invalidOption("strict", "true or false", strict);
  if ((options.maxTokens ?? DEFAULT_MAX_TOKENS) < LEAST_PAGE_TOKENS) {
    throw invalidOption("maxTokens", `at least ${LEAST_PAGE_TOKENS}`, options.maxTokens);
  }
  const extend = extensionOf(drafts);
  const shared = allowed.only !== undefined && !drafts ? options : forSeveral(options);
  const kit = extend(allowed, (reached) => readingTools(reached, shared, macros), shared);
  return kit.definitions.map((definition) => bind(definition, kit.allowed, shared, strict));
}

/** With one workbook, there is nothing to list or compare. */
function readingTools(allowed: AllowedWorkbooks, shared: ToolOptions, macros: boolean): ToolDefinition[] {
  const forEach = [describeTool, readTool, findTool, queryTool, traceTool, mapTool, whatIfTool];
  if (macros) forEach.push(macroTool);
  const isAlone = allowed.only !== undefined;
  const definitions = [...(isAlone ? forEach : [listTool, ...forEach, diffTool]), searchTool, goalSeekTool];
  return definitions.map((define) => define(allowed, shared));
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
  const { name, description, effect } = definition;
  const { maxTokens = DEFAULT_MAX_TOKENS, tokenizer, ...readOptions } = toolOptions;
  // Asking for a next page would make the change again.
  const parameters = { ...definition.parameters, ...(!effect && { cursor: CURSOR_PARAMETER }) };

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
      const notes = notesSection(warnings);
      // Notes must not push the news of a change off its only page.
      const whole = effect ? [...outline.slice(0, 1), notes, ...outline.slice(1)] : [notes, ...outline];
      const text = pageOf(whole, String(cursor), maxTokens, counter, !effect);
      return { text, isError: false };
    } catch (error) {
      if (signal?.aborted) throw error;
      const [text] = shortenAll([errorText(error)], maxTokens * ERROR_SHARE, (part) => counter.count(part));
      return { text, isError: true };
    } finally {
      allowed.tidy();
    }
  };
  const inputSchema = inputSchemaOf(parameters, strict) as WorkbookTool["inputSchema"];
  return { name, description, inputSchema, ...(effect && { effect }), call };
}
