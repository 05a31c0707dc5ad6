import type { Command } from "commander";
import type { TextOptions } from "../../options/options.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type Flags, openInput } from "../input.js";
import { printAll } from "../output.js";

export function markdownCommand(): Command {
  return defineCommand({
    name: "markdown",
    summary: "print a workbook as Markdown",
    description: "Print a workbook as Markdown: a heading for each sheet, then its tables, forms and text.",
    arguments: FILE_ARGUMENT,
    flags: [displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk markdown report.xlsx > report.md",
      "sheetchunk markdown report.xlsx --sheet Sales --sheet Costs",
      "sheetchunk markdown report.xlsx --range 'Sales!A4:F40' --header-row-count 2",
    ],
  }).action(async (file: string, flags: Flags<TextOptions>) => {
    const { streamMarkdown } = await import("../../api/to-text.js");
    const { source, options } = await openInput(file, flags);
    await printAll(streamMarkdown(source, options));
  });
}
