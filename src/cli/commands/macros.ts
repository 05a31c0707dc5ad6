import { type Command, Option } from "commander";
import type { MacroModule } from "../../model/macros.js";
import type { OpenOptions } from "../../options/options.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import type { FlagsWithJson } from "../input.js";

type MacroFlags = FlagsWithJson<OpenOptions> & OutFlag & { readonly module?: string; readonly list?: boolean };

function macroFlags(): Option[] {
  return [
    new Option("--module <name>", "print only this module"),
    new Option("--list", "list the modules without their source").conflicts("json"),
    jsonFlag(),
  ];
}

export function macrosCommand(): Command {
  return defineCommand({
    name: "macros",
    summary: "print the source of a workbook's macros",
    description: "List a workbook's modules of VBA or Basic, and print their source. Nothing is run.",
    arguments: FILES_ARGUMENT,
    flags: [macroFlags, outFlags, fileFlags],
    examples: ["sheetchunk macros orders.xlsm --list", "sheetchunk macros orders.xlsm --module Module1"],
  }).action(async (files: string[], { module, list, ...flags }: MacroFlags) => {
    const { readMacros } = await import("../../api/read-macros.js");
    const { macroOutline, moduleList, modulesNamed } = await import("../../query/macro-outline.js");
    const { reportOnEach } = await import("../read-files.js");
    await reportOnEach<OpenOptions, readonly MacroModule[]>(files, flags, {
      read: async ({ source, options }, mayLack) => modulesNamed(await readMacros(source, options), module, mayLack),
      outlineOf: list ? moduleList : macroOutline,
      entryOf: (modules) => ({ modules }),
    });
  });
}
