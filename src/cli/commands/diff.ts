import { type Command, Option } from "commander";
import type { DiffOptions } from "../../api/diff.js";
import { SheetchunkError } from "../../model/errors.js";
import { defineCommand } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { wholeNumber } from "../flags/values.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { printResult } from "../output.js";

function diffFlags(): Option[] {
  return [
    new Option("--max-results <count>", "of changes to list (default: 1000)").argParser(wholeNumber(1)),
    jsonFlag(),
  ];
}

export function diffCommand(): Command {
  return defineCommand({
    name: "diff",
    summary: "list what changed between two workbooks",
    description:
      "List the sheets, columns and rows that were added (+), removed (-) or changed (~), with old and new values and formulas.",
    arguments: { "<old>": "a spreadsheet, or - for standard input", "<new>": "a later version, in any format" },
    flags: [diffFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk diff march.xlsx april.xlsx",
      "git show HEAD:prices.xlsx | sheetchunk diff - prices.xlsx --json",
    ],
  }).action(async (oldFile: string, newFile: string, { json, ...flags }: FlagsWithJson<DiffOptions>) => {
    if (oldFile === "-" && newFile === "-") {
      throw new SheetchunkError("INVALID_OPTION", "Only one of the two files can come from standard input.");
    }
    const { diff } = await import("../../api/diff.js");
    const { diffOutline } = await import("../../query/diff/diff-outline.js");
    const old = await openInput<DiffOptions>(oldFile, flags);
    const { source, options } = await openInput<DiffOptions>(newFile, flags);
    const result = await diff(old.source, source, options);
    await printResult(result, diffOutline, json);
  });
}
