import { type Command, Option } from "commander";
import { defineCommand, flagsWhere, lastApart } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { chunkFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { wholeNumber } from "../flags/values.js";
import { printResult } from "../output.js";
import type { SearchFlags } from "../search/search-paths.js";

const NOT_FOR_SEARCH = ["--name", "--progress", "--source-id", "--boundaries", "--metadata"];

function searchFlags(): Option[] {
  return [
    new Option("--limit <count>", "of chunks to print (default: 5)").argParser(wholeNumber(1)),
    new Option("--embeddings <module>", "a file whose default export is your embedder, to search by meaning too"),
    new Option("--table <name>", "of the chunks in Postgres (default: sheetchunk)"),
    new Option("--schema <name>", "of that table (default: the first on the search path)"),
    jsonFlag("print a JSON list of the chunks, each with its score"),
  ];
}

export function searchCommand(): Command {
  return defineCommand({
    name: "search",
    summary: "print the chunks that best match a question, from files or a store",
    description:
      "Print the best chunks for a question, each cited as file, sheet and range. The last argument is the question. Those before it are files, folders, quoted globs, the folder that ingest --out wrote, or the postgres:// address of a pgvector sink.",
    arguments: { "<path>": "where to search; there may be several", "<question...>": "in quotes, after the last path" },
    usage: "[options] <path...> <question>",
    flags: [
      searchFlags,
      ...[chunkFlags, displayFlags, selectionFlags, layoutFlags, fileFlags].map((group) =>
        flagsWhere(group, (long) => !NOT_FOR_SEARCH.includes(long)),
      ),
    ],
    examples: [
      'sheetchunk search reports "which file has the coverage ratio?"',
      'sheetchunk search orders.xlsx "total sales" --summaries --limit 1',
      'sheetchunk search postgres://localhost/app "late invoices" --embeddings ./embedder.mjs --json',
    ],
  }).action(async (first: string, others: string[], { json, ...flags }: SearchFlags & { readonly json?: boolean }) => {
    const { searchPaths } = await import("../search/search-paths.js");
    const { searchOutline } = await import("../search/search-outline.js");
    await printResult(await searchPaths(...lastApart(first, others), flags), searchOutline, json);
  });
}
