import type { Command } from "commander";
import type { TextOptions } from "../../options/options.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type OutFlag, outFolderFlags } from "../flags/out-flag.js";
import type { Flags } from "../input.js";
import { printDocument } from "../print-document.js";

export function markdownCommand(): Command {
  return defineCommand({
    name: "markdown",
    summary: "print a workbook as Markdown",
    description: "Print a workbook as Markdown: a heading for each sheet, then its tables, forms and text.",
    arguments: FILES_ARGUMENT,
    flags: [outFolderFlags, displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk markdown report.xlsx > report.md",
      "sheetchunk markdown reports --out pages",
      "sheetchunk markdown report.xlsx --sheet Sales --sheet Costs",
      "sheetchunk markdown report.xlsx --range 'Sales!A4:F40' --header-row-count 2",
    ],
  }).action(async (files: string[], flags: Flags<TextOptions> & OutFlag) => {
    const { streamMarkdown } = await import("../../api/to-text.js");
    const { MARKUPS } = await import("../../render/markup.js");
    const { printEachFile } = await import("../read-files.js");
    await printEachFile<TextOptions>(files, flags, { format: ".md", takesFolder: true }, ({ source, options }, name) =>
      printDocument(streamMarkdown(source, options), name, MARKUPS.markdown),
    );
  });
}
