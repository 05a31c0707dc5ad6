import { InvalidArgumentError, Option } from "commander";
import { keyAndValue, wholeNumber } from "./values.js";

type Metadata = Record<string, unknown>;

export function tokenizerFlags(): Option[] {
  return [new Option("--tokenizer <name>", "a tiktoken encoding or an OpenAI model (default: cl100k_base)")];
}

export function formatFlags(): Option[] {
  return [
    new Option("--format <format>", "Markdown, which is the default; tabs; or Header: value pairs").choices([
      "markdown",
      "text",
      "records",
    ]),
  ];
}

/** What the library's `ChunkOptions` add to its `TextOptions`. */
export function chunkFlags(): Option[] {
  return [
    new Option("--max-tokens <count>", "a hard bound on each chunk's text (default: 512)").argParser(wholeNumber(1)),
    new Option("--max-rows <count>", "a second bound; 1 gives a chunk a row").argParser(wholeNumber(1)),
    ...tokenizerFlags(),
    ...formatFlags(),
    new Option("--context <text>", "opens each chunk's heading; '' for nothing (default: the file's name)"),
    new Option(
      "--boundaries <kind>",
      "fill each chunk, which is the default, or cut so that an edit changes few",
    ).choices(["packed", "stable"]),
    new Option("--summaries", "add a chunk for each long table, with its columns, totals and SQL name"),
    new Option("--source-id <id>", "which workbook this is, for ids (default: the path as given)"),
    new Option("--metadata <key=text>", "add to each chunk's metadata; repeatable; or a JSON object").argParser(
      withMetadata,
    ),
  ];
}

/** `code=007` stays text. Numbers and booleans come as JSON, where nothing need be guessed. */
function withMetadata(text: string, earlier: Metadata = {}): Metadata {
  if (!text.trimStart().startsWith("{")) return { ...earlier, ...Object.fromEntries([keyAndValue(text)]) };
  try {
    return { ...earlier, ...JSON.parse(text) };
  } catch {
    throw new InvalidArgumentError("It starts with {, but is not a JSON object.");
  }
}
