import type { Command } from "commander";
import type { FormulaMapOptions } from "../../api/map-formulas.js";
import type { FormulaMap } from "../../query/formula-map/formula-map.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import type { FlagsWithJson } from "../input.js";

export function formulasCommand(): Command {
  return defineCommand({
    name: "formulas",
    summary: "list formula patterns, and the cells that break them",
    description:
      "List each sheet's formula patterns, the cells that break their column's pattern, error cells, volatile functions and links to other workbooks.",
    arguments: FILES_ARGUMENT,
    flags: [() => [jsonFlag()], outFlags, selectionFlags, layoutFlags, fileFlags],
    examples: ["sheetchunk formulas model.xlsx", "sheetchunk formulas model.xlsx --sheet Forecast --json"],
  }).action(async (files: string[], flags: FlagsWithJson<FormulaMapOptions> & OutFlag) => {
    const { mapFormulas } = await import("../../api/map-formulas.js");
    const { formulaMapOutline } = await import("../../query/formula-map/formula-map-outline.js");
    const { reportOnEach } = await import("../read-files.js");
    await reportOnEach<FormulaMapOptions, FormulaMap>(files, flags, {
      read: ({ source, options }) => mapFormulas(source, options),
      outlineOf: formulaMapOutline,
      entryOf: (map) => map,
    });
  });
}
