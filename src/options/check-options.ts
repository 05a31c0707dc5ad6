import { isInCalendar, parseIsoDate } from "../model/dates.js";
import { invalidArgument, invalidOption, SheetchunkError } from "../model/errors.js";
import { DEFAULT_LIMITS } from "../model/limits.js";
import { checkLayout } from "./check-layout.js";

export interface Rule {
  /** Completes "The option x must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/** A chain of more nodes is nested too deeply for JSON.stringify. */
const MOST_TRACE_NODES = 2000;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isIndex = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isFlat = (value: unknown): boolean =>
  value === undefined || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
const isSheet = (value: unknown): boolean => typeof value === "string" || isIndex(value);

const TEXT: Rule = { expected: "a string", accepts: (value) => typeof value === "string" };
export const NAME: Rule = {
  expected: "a string that is not empty",
  accepts: (value) => TEXT.accepts(value) && value !== "",
};
export const FLAG: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const CALLBACK: Rule = { expected: "a function", accepts: (value) => typeof value === "function" };
const COUNT: Rule = { expected: "a whole number of at least 1", accepts: (value) => isIndex(value) && value !== 0 };
const LIMIT: Rule = { expected: "a number above 0", accepts: (value) => typeof value === "number" && value > 0 };

function isMoment(value: unknown): boolean {
  if (typeof value !== "string" || /[T ](?:2[4-9]|[3-9]\d):|:[6-9]/.test(value)) return false;
  const moment = parseIsoDate(value, 1900);
  return moment?.hasDay === true && isInCalendar(moment.serial, 1900);
}

const NUMBER_OR_DATE: Rule = {
  expected: 'a number, or a date such as "2025-03-01"',
  accepts: (value) => Number.isFinite(value) || isMoment(value),
};

export function oneOf(...choices: string[]): Rule {
  return {
    expected: choices.map((choice) => `"${choice}"`).join(" or "),
    accepts: (value) => choices.includes(value as string),
  };
}

/** Every option of every function, so that one object of options can serve several calls. */
export const RULES: Readonly<Record<string, Rule>> = {
  name: TEXT,
  password: TEXT,
  encoding: NAME,
  delimiter: NAME,
  quote: { ...oneOf('"', "'", "none"), expected: 'a double quote, a single quote or "none"' },
  quoteEscape: oneOf("double", "backslash"),
  decimalSeparator: oneOf(".", ","),
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  calculate: oneOf("missing", "never", "all"),
  today: { expected: 'a date such as "2025-03-01", or with a time "2025-03-01T09:30"', accepts: isMoment },
  limits: { expected: "an object", accepts: isObject },
  signal: { expected: "an AbortSignal", accepts: (value) => isObject(value) && "aborted" in value },
  onWarning: CALLBACK,
  onProgress: CALLBACK,
  sheets: {
    expected: "a sheet's name, its index from 0, a list of one or more of those, or a function",
    accepts: (value) =>
      Array.isArray(value) ? value.length > 0 && value.every(isSheet) : isSheet(value) || CALLBACK.accepts(value),
  },
  range: NAME,
  includeHidden: {
    expected: "true, false or { rows, columns, sheets }",
    accepts: (value) => FLAG.accepts(value) || isObject(value),
  },
  values: oneOf("display", "raw"),
  headerRowCount: { expected: "a whole number of at least 0", accepts: isIndex },
  layout: {
    expected: 'an object such as { "sheets": { "Budget": { "tables": [{ "range": "A3:F40" }] } } }, or a function',
    accepts: (value) => isObject(value) || CALLBACK.accepts(value),
  },
  formulas: oneOf("metadata", "explain"),
  describePicture: CALLBACK,
  direction: oneOf("precedents", "dependents"),
  depth: { expected: `${COUNT.expected}, or Infinity`, accepts: (value) => COUNT.accepts(value) || value === Infinity },
  maxNodes: {
    expected: `a whole number from 1 to ${MOST_TRACE_NODES}`,
    accepts: (value) => COUNT.accepts(value) && Number(value) <= MOST_TRACE_NODES,
  },
  maxTokens: COUNT,
  maxRows: COUNT,
  tokenizer: {
    expected: "the name of an encoding or a model, or a function that counts tokens",
    accepts: (value) => NAME.accepts(value) || CALLBACK.accepts(value),
  },
  format: oneOf("markdown", "text", "records"),
  context: TEXT,
  question: TEXT,
  sourceId: NAME,
  boundaries: oneOf("packed", "stable"),
  summaries: FLAG,
  metadata: {
    expected: "an object of strings, numbers and booleans, as vector stores take nothing else",
    accepts: (value) => isObject(value) && Object.values(value).every(isFlat),
  },
  table: { expected: "a table's name, title or range, or its index from 0", accepts: isSheet },
  schema: {
    expected: "a Standard Schema, such as one of zod or valibot",
    accepts: (value) => (isObject(value) || CALLBACK.accepts(value)) && "~standard" in (value as object),
  },
  set: {
    expected: "an object of numbers, strings, booleans and nulls",
    accepts: (value) =>
      isObject(value) && Object.values(value).every((one) => one === null || (one !== undefined && isFlat(one))),
  },
  get: {
    expected: 'a cell such as "Summary!C9", or a list of one or more',
    accepts: (value) => [value].flat().length > 0 && [value].flat().every(NAME.accepts),
  },
  target: NUMBER_OR_DATE,
  change: { ...NAME, expected: 'a cell such as "Inputs!B2"' },
  min: NUMBER_OR_DATE,
  max: NUMBER_OR_DATE,
  rowNumbers: FLAG,
  allRows: FLAG,
  typeText: FLAG,
  regions: FLAG,
  by: oneOf("value", "formula", "label", "style"),
  exact: FLAG,
  maxResults: COUNT,
  maxBytes: COUNT,
  onInvalidRow: {
    expected: '"throw", "skip" or a function',
    accepts: (value) => value === "throw" || value === "skip" || CALLBACK.accepts(value),
  },
};

const NESTED_RULES: Readonly<Record<string, Readonly<Record<string, Rule>>>> = {
  limits: Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((limit) => [limit, LIMIT])),
  includeHidden: { rows: FLAG, columns: FLAG, sheets: FLAG },
};

/** These stand apart, so that a `limit` or a `filter` given to a call that would ignore it is still refused. */
const INDEX_RULES: Readonly<Record<string, Rule>> = {
  embeddings: {
    expected: "an object with embedDocuments, such as LangChain's OpenAIEmbeddings",
    accepts: (value) => isObject(value) && CALLBACK.accepts(value.embedDocuments),
  },
  vectors: { expected: "a list with a vector for each chunk", accepts: Array.isArray },
  signal: RULES.signal,
};
const SEARCH_RULES: Readonly<Record<string, Rule>> = {
  limit: RULES.depth,
  filter: CALLBACK,
  vector: { expected: "a list of numbers", accepts: (value) => Array.isArray(value) || ArrayBuffer.isView(value) },
  signal: RULES.signal,
};

/** What text splitters and other spreadsheet readers have taught people to write. */
const FOREIGN_OPTIONS = new Map([
  ["chunkSize", "A chunk's size is maxTokens, counted in tokens."],
  ["chunkOverlap", "Chunks need none, as each repeats its table's title and header."],
  ["sheetName", "Did you mean sheets?"],
  ["header", "Did you mean headerRowCount?"],
  ["separator", "Did you mean delimiter?"],
]);

/**
 * Refuses a value of the wrong kind, and a name that is no option: a misspelt `maxTokens` must not pass unnoticed.
 * @param takenOut Options that the caller checks itself. A misspelt one is still among these.
 */
export function checkOptions(options: unknown, takenOut: readonly string[] = []): void {
  checkAgainst(RULES, options, "", takenOut);
  for (const [name, rules] of Object.entries(NESTED_RULES)) {
    if (isObject(options[name])) checkAgainst(rules, options[name], `${name}.`);
  }
  if (isObject(options.layout)) checkLayout(options.layout);
}

export function checkIndexOptions(options: unknown): void {
  checkAgainst(INDEX_RULES, options, "");
}

export function checkSearchOptions(options: unknown): void {
  checkAgainst(SEARCH_RULES, options, "");
}

export function checkAgainst(
  rules: Readonly<Record<string, Rule>>,
  given: unknown,
  prefix: string,
  takenOut: readonly string[] = [],
): asserts given is Record<string, unknown> {
  if (!isObject(given)) throw invalidArgument("The options", "an object", given);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) throw unknownOption(prefix, name, [...Object.keys(rules), ...takenOut]);
    if (!rules[name].accepts(value)) throw invalidOption(prefix + name, rules[name].expected, value);
  }
}

function unknownOption(prefix: string, name: string, known: readonly string[]): SheetchunkError {
  const stem = (option: string): string => option.toLowerCase().replace(/[^a-z]|s$/g, "");
  const meant = known.find((option) => stem(option) === stem(name));
  const advice = meant
    ? `Did you mean ${prefix}${meant}?`
    : (FOREIGN_OPTIONS.get(prefix + name) ?? `The options are ${[...known].sort().join(", ")}.`);
  return new SheetchunkError("INVALID_OPTION", `There is no option ${prefix}${name}. ${advice}`);
}
