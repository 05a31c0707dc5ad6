import { type Command, Option } from "commander";
import type { PromptOptions } from "../../api/to-prompt.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { formatFlags, tokenizerFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { wholeNumber } from "../flags/values.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { print } from "../output.js";

function promptFlags(): Option[] {
  return [
    new Option("--max-tokens <count>", "a hard bound on the whole text").argParser(wholeNumber(1)).default(4000),
    new Option("--question <text>", "prefer the rows and columns that have its words and numbers"),
    jsonFlag("print { text, tokens, complete } rather than the text"),
  ];
}

export function promptCommand(): Command {
  return defineCommand({
    name: "prompt",
    summary: "fit a workbook into a token budget",
    description:
      "Print the whole workbook if it fits --max-tokens, and else its outline, its columns' statistics and the rows that matter most.",
    arguments: FILE_ARGUMENT,
    flags: [promptFlags, tokenizerFlags, formatFlags, displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk prompt orders.xlsx --max-tokens 2000",
      'sheetchunk prompt orders.xlsx --max-tokens 500 --question "When did order SO-1042 ship?"',
    ],
  }).action(async (file: string, { json, ...flags }: FlagsWithJson<PromptOptions>) => {
    const { toPrompt } = await import("../../api/to-prompt.js");
    const { source, options } = await openInput<PromptOptions>(file, flags);
    const prompt = await toPrompt(source, options);
    await print(`${json ? JSON.stringify(prompt) : prompt.text.trimEnd()}\n`);
  });
}
