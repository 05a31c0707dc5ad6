import { type Command, Option } from "commander";
import type { ChunkOptions } from "../../options/options.js";
import { defineCommand, FILE_ARGUMENT, flagsWhere } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { chunkFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type Flags, openInput } from "../input.js";
import { print } from "../output.js";
import { report, withFlagNames } from "../report.js";

export function viewCommand(): Command {
  return defineCommand({
    name: "view",
    summary: "write a page that shows each sheet beside its chunks",
    description:
      "Write one self-contained HTML page: each sheet as a grid, with its tables, headers and notes tinted, beside the chunks that the same flags give.",
    arguments: FILE_ARGUMENT,
    flags: [
      outFlags,
      flagsWhere(chunkFlags, (long) => long !== "--summaries"),
      displayFlags,
      selectionFlags,
      layoutFlags,
      fileFlags,
    ],
    examples: [
      "sheetchunk view report.xlsx --out page.html",
      "sheetchunk view report.xlsx --out page.html --max-tokens 256 --sheet Sales",
    ],
  }).action(async (file: string, { out, ...flags }: Flags<ChunkOptions> & { out?: string }, command: Command) => {
    if (out === undefined && process.stdout.isTTY) command.error("error: say where the page goes: --out page.html");
    const { toPage } = await import("../../view/to-page.js");
    const { withOut } = await import("../out-file.js");
    await withOut(out, ".html", [{ name: file, source: file === "-" ? process.stdin : file }], async () => {
      const { source, options } = await openInput<ChunkOptions>(file, flags);
      await print(await toPage(source, options, withFlagNames));
    });
    if (out !== undefined && out !== "-") report(`wrote ${out}; open it in a browser`);
  });
}

function outFlags(): Option[] {
  return [new Option("--out <file>", "where to write the page (default: standard output, unless it is a terminal)")];
}
