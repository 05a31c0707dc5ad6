import { extname } from "node:path";

/** What a command writes, by the extension that suits it. */
export type OutFormat = keyof typeof FORMAT_NAMES;

const FORMAT_NAMES = {
  ".md": "Markdown",
  ".txt": "plain text",
  ".tsv": "tab-separated text",
  ".json": "JSON",
  ".jsonl": "JSON Lines",
  ".html": "HTML",
} as const;

/** The extensions that promise a format, each with the outputs that keep the promise. Any other, such as .txt, takes all. */
const PROMISES: readonly (readonly [RegExp, readonly OutFormat[]])[] = [
  [/^\.(?:md|markdown)$/, [".md", ".txt"]],
  [/^\.(?:tsv|tab)$/, [".tsv"]],
  [/^\.json$/, [".json"]],
  [/^\.(?:jsonl|ndjson)$/, [".jsonl"]],
  [/^\.html?$/, [".html"]],
  [/^\.(?:csv|xml|ya?ml|pdf|docx?|parquet|sqlite|zip|gz)$/, []],
];

/** Why an output must not have a name, if that promises another format. */
export function misnaming(path: string, format: OutFormat): string | undefined {
  const extension = extname(path).toLowerCase();
  const [, kept] = PROMISES.find(([pattern]) => pattern.test(extension)) ?? [];
  if (!kept || kept.includes(format)) return undefined;
  const mayBeJson = extension === ".json" && format === ".tsv";
  return `as the output is ${FORMAT_NAMES[format]}. End the name in ${format}${mayBeJson ? ", or pass --json" : ""}`;
}
