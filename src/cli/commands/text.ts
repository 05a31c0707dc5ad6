import type { Command } from "commander";
import type { TextOptions } from "../../options/options.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type Flags, openInput } from "../input.js";
import { printAll } from "../output.js";

export function textCommand(): Command {
  return defineCommand({
    name: "text",
    summary: "print a workbook as tab-separated text",
    description: "Print a workbook as tab-separated text, which takes the fewest tokens.",
    arguments: FILE_ARGUMENT,
    flags: [displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: ["sheetchunk text report.xlsx --values raw", "cat export.csv | sheetchunk text - --name export.csv"],
  }).action(async (file: string, flags: Flags<TextOptions>) => {
    const { streamText } = await import("../../api/to-text.js");
    const { source, options } = await openInput(file, flags);
    await printAll(streamText(source, options));
  });
}
