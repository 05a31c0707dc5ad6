import { type Command, Option } from "commander";
import type { TraceOptions } from "../../api/trace.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { layoutFileFlag } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { wholeNumber } from "../flags/values.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { printResult } from "../output.js";

function traceFlags(): Option[] {
  return [
    new Option("--direction <way>", "what it is computed from (the default), or what is computed from it").choices([
      "precedents",
      "dependents",
    ]),
    new Option("--depth <count>", "how many formulas deep to go, or Infinity (default: 3)").argParser((text) =>
      text === "Infinity" ? Infinity : wholeNumber(1)(text),
    ),
    new Option("--max-nodes <count>", "the most cells and ranges to list (default: 200)").argParser(wholeNumber(1)),
    new Option("--include-hidden", "follow formulas into hidden sheets"),
    layoutFileFlag(),
    jsonFlag(),
  ];
}

export function traceCommand(): Command {
  return defineCommand({
    name: "trace",
    summary: "show how a cell is computed, or what depends on it",
    description: "Print a cell's precedents or dependents as a tree, each with its label, value and formula.",
    arguments: { ...FILE_ARGUMENT, "<cell>": "Sheet!A1, a range or a defined name" },
    flags: [traceFlags, fileFlags],
    examples: [
      "sheetchunk trace model.xlsx 'Summary!C9'",
      "sheetchunk trace model.xlsx 'Inputs!B2' --direction dependents --depth 5",
    ],
  }).action(async (file: string, cell: string, { json, ...flags }: FlagsWithJson<TraceOptions>) => {
    const { trace } = await import("../../api/trace.js");
    const { traceOutline } = await import("../../query/trace/trace-outline.js");
    const { source, options } = await openInput<TraceOptions>(file, flags);
    const result = await trace(source, cell, options);
    await printResult(result, traceOutline, json);
  });
}
