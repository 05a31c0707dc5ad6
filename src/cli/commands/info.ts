import { type Command, Option } from "commander";
import type { DescribeOptions } from "../../api/describe.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import type { FlagsWithJson } from "../input.js";
import { printResult } from "../output.js";

function infoFlags(): Option[] {
  return [new Option("--no-regions", "list the sheets and names only, without reading any cell"), jsonFlag()];
}

export function infoCommand(): Command {
  return defineCommand({
    name: "info",
    alias: "describe",
    summary: "list sheets, tables, columns and defined names",
    description:
      "List a workbook's sheets, their tables and forms, and each column with its type and statistics. Tables and columns have the names that query takes.",
    arguments: FILES_ARGUMENT,
    flags: [infoFlags, outFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk info report.xlsx",
      "sheetchunk info shop.xlsx rates.csv",
      "sheetchunk info huge.xlsx --no-regions",
      "sheetchunk info report.xlsx --sheet Sales --json",
    ],
  }).action(async (files: string[], { json, ...flags }: FlagsWithJson<DescribeOptions> & OutFlag) => {
    const { describe } = await import("../../api/describe.js");
    const { descriptionOutline, workbooksOutline } = await import("../../query/describe/description-outline.js");
    const { readTogether } = await import("../read-files.js");
    await readTogether<DescribeOptions>(files, flags, {
      format: json ? ".json" : ".txt",
      one: async ({ source, options }) => printResult(await describe(source, options), descriptionOutline, json),
      async several(sources, options) {
        const description = await describe(sources, options);
        await printResult(description, workbooksOutline, json);
        return description.failures;
      },
    });
  });
}
