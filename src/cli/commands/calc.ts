import { type Command, Option } from "commander";
import type { CalculateOptions } from "../../api/calculate.js";
import type { GoalSeekOptions } from "../../api/goal-seek.js";
import type { CellValue } from "../../model/cell.js";
import type { Source } from "../../open/source.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { keyAndValue, repeated, typedValue } from "../flags/values.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { printResult } from "../output.js";

type CalcOptions = CalculateOptions & Partial<Omit<GoalSeekOptions, "get">>;
type Inputs = Record<string, CellValue | null>;

function calcFlags(): Option[] {
  return [
    new Option("--set <cell=value>", "a new value: 5, 7.5%, TRUE, 2025-03-01, text, or nothing; repeatable").argParser(
      withInput,
    ),
    new Option("--get <cell>", "a cell, a range or a defined name to print; repeatable")
      .argParser(repeated)
      .makeOptionMandatory(),
    new Option("--target <value>", "goal seek: the number or date that the cell of --get is to reach").argParser(
      typedValue,
    ),
    new Option("--change <cell>", "goal seek: the input whose value is looked for"),
    new Option("--min <value>", "goal seek: the least value of the input").argParser(typedValue),
    new Option("--max <value>", "goal seek: the greatest value of the input").argParser(typedValue),
    jsonFlag(),
  ];
}

function withInput(text: string, earlier: Inputs = {}): Inputs {
  const [cell, value] = keyAndValue(text);
  return { ...earlier, [cell]: typedValue(value) };
}

export function calcCommand(): Command {
  return defineCommand({
    name: "calc",
    alias: "calculate",
    summary: "print what some cells would be if others changed, or the input that reaches a target",
    description:
      "Calculate cells, with new values in others if you wish. With --target and --change, find the input at which a cell reaches a target, and exit with 1 if there is none. The file is not changed.",
    arguments: FILE_ARGUMENT,
    flags: [calcFlags, fileFlags],
    examples: [
      "sheetchunk calc model.xlsx --set 'Inputs!B2=5' --get 'Summary!C9'",
      "sheetchunk calc model.xlsx --set Growth=7.5% --get 'Summary!B2:F9' --json",
      "sheetchunk calc model.xlsx --get Profit --target 0 --change Price --min 0",
    ],
  }).action(async (file: string, { json, ...flags }: FlagsWithJson<CalcOptions>) => {
    const { source, options } = await openInput<CalcOptions>(file, flags);
    const seeksGoal = [options.target, options.change, options.min, options.max].some((flag) => flag !== undefined);
    await (seeksGoal ? printGoalSeek : printValues)(source, options, json);
  });
}

async function printValues(source: Source, options: CalcOptions, asJson?: boolean): Promise<void> {
  const { calculate } = await import("../../api/calculate.js");
  const { calculationOutline } = await import("../../query/calculation-outline.js");
  await printResult(await calculate(source, options), calculationOutline, asJson);
}

async function printGoalSeek(source: Source, options: CalcOptions, asJson?: boolean): Promise<void> {
  const { goalSeek } = await import("../../api/goal-seek.js");
  const { goalSeekOutline } = await import("../../query/calculation-outline.js");
  // The library says what is missing, and that it takes one cell.
  const get = options.get.length === 1 ? options.get[0] : options.get;
  const result = await goalSeek(source, { ...options, get } as GoalSeekOptions);
  await printResult(result, goalSeekOutline, asJson);
  if (result.outcome !== "reached") process.exitCode = 1;
}
