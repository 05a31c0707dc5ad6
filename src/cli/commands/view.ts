import { stat, writeFile } from "node:fs/promises";
import { type Command, Option } from "commander";
import { messageOf } from "../../model/errors.js";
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
    if (out !== undefined && (await isSameFile(file, out))) command.error("error: --out would overwrite the workbook");
    const { toPage } = await import("../../view/to-page.js");
    const { source, options } = await openInput<ChunkOptions>(file, flags);
    const page = await toPage(source, options, withFlagNames);
    await (out === undefined || out === "-" ? print(page) : save(page, out));
  });
}

function outFlags(): Option[] {
  return [new Option("--out <file>", "where to write the page (default: standard output, unless it is a terminal)")];
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

async function save(page: string, path: string): Promise<void> {
  await writeFile(path, page).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "ENOENT" ? "its folder does not exist" : messageOf(cause);
    throw new Error(`${path} could not be written: ${reason}.`, { cause });
  });
  report(`wrote ${path}; open it in a browser`);
}
