import { type Command, Option } from "commander";
import type { FindOptions } from "../../api/find.js";
import { defineCommand, filesAnd, lastApart } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import { wholeNumber } from "../flags/values.js";
import type { FlagsWithJson } from "../input.js";
import { printResult } from "../output.js";
import { report } from "../report.js";

function findFlags(): Option[] {
  return [
    new Option(
      "--by <what>",
      "label gives the value beside or below the match, and style takes a colour, bold or strike (default: value)",
    ).choices(["value", "formula", "label", "style"]),
    new Option("--exact", "the whole of a cell must match"),
    new Option("--max-results <count>", "of hits to list (default: 100)").argParser(wholeNumber(1)),
    jsonFlag(),
  ];
}

export function findCommand(): Command {
  return defineCommand({
    name: "find",
    summary: "find cells by value, formula, label or style",
    description:
      "List the cells that match, each with its address, header and row label. Case and accents are ignored, and whole matches come first.",
    ...filesAnd("text", "what to look for, after the last file"),
    flags: [findFlags, outFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk find orders.xlsx A-1042",
      'sheetchunk find reports "coverage ratio"',
      'sheetchunk find model.xlsx "tax rate" --by label',
      "sheetchunk find model.xlsx VLOOKUP --by formula --json",
      'sheetchunk find tasks.xlsx "red fill" --by style',
    ],
  }).action(async (first: string, others: string[], { json, ...flags }: FlagsWithJson<FindOptions> & OutFlag) => {
    const { find } = await import("../../api/find.js");
    const { findOutline, workbooksFindOutline } = await import("../../query/find/find-outline.js");
    const { readTogether } = await import("../read-files.js");
    const { statsOf } = await import("../out-file.js");
    const [files, text] = lastApart(first, others);
    // grep takes its text first, and a shell's * may leave a file last.
    if (files.length > 1 && (await statsOf(text))?.isFile()) {
      report(
        `warning: The last argument, ${JSON.stringify(text)}, is taken as the text to look for, and not as a file.`,
      );
    }
    await readTogether<FindOptions>(files, flags, {
      format: json ? ".json" : ".txt",
      one: async ({ source, options }) => printResult(await find(source, text, options), findOutline, json),
      async several(sources, options) {
        const result = await find(sources, text, options);
        await printResult(result, workbooksFindOutline, json);
        return result.failures;
      },
    });
  });
}
