import type { Command } from "commander";
import type { ChunkOptions } from "../../options/options.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { chunkFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type OutFlag, outFolderFlags } from "../flags/out-flag.js";
import type { Flags } from "../input.js";
import { printJsonLines } from "../output.js";

export function chunksCommand(): Command {
  return defineCommand({
    name: "chunks",
    summary: "print token-bounded chunks, as JSON Lines",
    description:
      "Print a line of JSON for each chunk: id, text, tokens and metadata. Each chunk fits --max-tokens, repeats its headers and names its cells.",
    arguments: FILES_ARGUMENT,
    flags: [outFolderFlags, chunkFlags, displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk chunks report.xlsx --max-tokens 256 > chunks.jsonl",
      "sheetchunk chunks 'reports/*.xlsx' --out all.jsonl",
      "sheetchunk chunks products.csv --max-rows 1 --format records",
      "sheetchunk chunks report.xlsx --tokenizer gpt-4o --metadata team=finance",
    ],
  }).action(async (files: string[], flags: Flags<ChunkOptions> & OutFlag) => {
    const { streamChunks } = await import("../../api/to-chunks.js");
    const { printEachFile } = await import("../read-files.js");
    await printEachFile<ChunkOptions>(files, flags, { format: ".jsonl", takesFolder: true }, ({ source, options }) =>
      printJsonLines(streamChunks(source, options)),
    );
  });
}
