import { type Command, Option } from "commander";
import type { Prompt, PromptOptions } from "../../api/to-prompt.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { formatFlags, tokenizerFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import { wholeNumber } from "../flags/values.js";
import type { FlagsWithJson } from "../input.js";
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
    summary: "fit workbooks into a token budget",
    description:
      "Print the whole workbook if it fits --max-tokens, and else its outline, its columns' statistics and the rows that matter most. Several workbooks share the budget, each under its name.",
    arguments: FILES_ARGUMENT,
    flags: [promptFlags, outFlags, tokenizerFlags, formatFlags, displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk prompt orders.xlsx --max-tokens 2000",
      'sheetchunk prompt orders.xlsx --max-tokens 500 --question "When did order SO-1042 ship?"',
      'sheetchunk prompt reports/ rates.csv --question "What was the coverage ratio?"',
    ],
  }).action(async (files: string[], { json, ...flags }: FlagsWithJson<PromptOptions> & OutFlag) => {
    const { toPrompt } = await import("../../api/to-prompt.js");
    const { readTogether } = await import("../read-files.js");
    const printPrompt = (prompt: Prompt): Promise<void> =>
      print(`${json ? JSON.stringify(prompt) : prompt.text.trimEnd()}\n`);
    await readTogether<PromptOptions>(files, flags, {
      format: ".md",
      one: async ({ source, options }) => printPrompt(await toPrompt(source, options)),
      async several(sources, options) {
        const prompt = await toPrompt(sources, options);
        await printPrompt(prompt);
        return prompt.failures;
      },
    });
  });
}
