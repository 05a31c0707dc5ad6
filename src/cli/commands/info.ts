import { type Command, Option } from "commander";
import type { DescribeOptions } from "../../api/describe.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type FlagsWithJson, openInput } from "../input.js";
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
    arguments: FILE_ARGUMENT,
    flags: [infoFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk info report.xlsx",
      "sheetchunk info huge.xlsx --no-regions",
      "sheetchunk info report.xlsx --sheet Sales --json",
    ],
  }).action(async (file: string, { json, ...flags }: FlagsWithJson<DescribeOptions>) => {
    const { describe } = await import("../../api/describe.js");
    const { descriptionOutline } = await import("../../query/describe/description-outline.js");
    const { source, options } = await openInput<DescribeOptions>(file, flags);
    const description = await describe(source, options);
    await printResult(description, descriptionOutline, json);
  });
}
