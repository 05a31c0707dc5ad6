import type { Command } from "commander";
import type { TextOptions } from "../../options/options.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type OutFlag, outFolderFlags } from "../flags/out-flag.js";
import type { Flags } from "../input.js";
import { printDocument } from "../print-document.js";

export function textCommand(): Command {
  return defineCommand({
    name: "text",
    summary: "print a workbook as tab-separated text",
    description: "Print a workbook as tab-separated text, which takes the fewest tokens.",
    arguments: FILES_ARGUMENT,
    flags: [outFolderFlags, displayFlags, selectionFlags, layoutFlags, fileFlags],
    examples: ["sheetchunk text report.xlsx --values raw", "cat export.csv | sheetchunk text - --name export.csv"],
  }).action(async (files: string[], flags: Flags<TextOptions> & OutFlag) => {
    const { streamText } = await import("../../api/to-text.js");
    const { MARKUPS } = await import("../../render/markup.js");
    const { printEachFile } = await import("../read-files.js");
    await printEachFile<TextOptions>(files, flags, { format: ".txt", takesFolder: true }, ({ source, options }, name) =>
      printDocument(streamText(source, options), name, MARKUPS.text),
    );
  });
}
