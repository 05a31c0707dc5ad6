import type { Command } from "commander";
import type { FormulaMapOptions } from "../../api/map-formulas.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { printResult } from "../output.js";

export function formulasCommand(): Command {
  return defineCommand({
    name: "formulas",
    summary: "list formula patterns, and the cells that break them",
    description:
      "List each sheet's formula patterns, the cells that break their column's pattern, error cells, volatile functions and links to other workbooks.",
    arguments: FILE_ARGUMENT,
    flags: [() => [jsonFlag()], selectionFlags, layoutFlags, fileFlags],
    examples: ["sheetchunk formulas model.xlsx", "sheetchunk formulas model.xlsx --sheet Forecast --json"],
  }).action(async (file: string, { json, ...flags }: FlagsWithJson<FormulaMapOptions>) => {
    const { mapFormulas } = await import("../../api/map-formulas.js");
    const { formulaMapOutline } = await import("../../query/formula-map/formula-map-outline.js");
    const { source, options } = await openInput<FormulaMapOptions>(file, flags);
    const map = await mapFormulas(source, options);
    await printResult(map, formulaMapOutline, json);
  });
}
