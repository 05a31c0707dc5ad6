import { type Command, InvalidArgumentError, Option } from "commander";
import type { CalculateOptions } from "../../api/calculate.js";
import type { CellValue } from "../../model/cell.js";
import { defineCommand, FILE_ARGUMENT } from "../define-command.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { keyAndValue, repeated } from "../flags/values.js";
import { type FlagsWithJson, openInput } from "../input.js";
import { printResult } from "../output.js";

type Inputs = Record<string, CellValue | null>;

function calcFlags(): Option[] {
  return [
    new Option("--set <cell=value>", "a new value: 5, 7.5%, TRUE, 2025-03-01, text, or nothing; repeatable").argParser(
      withInput,
    ),
    new Option("--get <cell>", "a cell, a range or a defined name to print; repeatable")
      .argParser(repeated)
      .makeOptionMandatory(),
    jsonFlag(),
  ];
}

function withInput(text: string, earlier: Inputs = {}): Inputs {
  const [cell, value] = keyAndValue(text);
  return { ...earlier, [cell]: typedValue(value) };
}

/** As if typed into a cell. In double quotes, it is text whatever it looks like. */
function typedValue(text: string): CellValue | null {
  if (text === "") return null;
  if (/^".*"$/s.test(text)) return text.slice(1, -1);
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  const [, digits, percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+))(%?)$/.exec(text) ?? /^([+-]?[\d.]+e[+-]?\d+)$/i.exec(text) ?? [];
  if (digits) return Number(percent ? `${digits}e-2` : digits);
  if (!/^[-+]?\p{Sc}?\d[\d.,]* ?[%\p{Sc}]?$/u.test(text)) return text;
  throw new InvalidArgumentError(
    "Write a number with only digits and a point, such as 1500.5, and text in double quotes.",
  );
}

export function calcCommand(): Command {
  return defineCommand({
    name: "calc",
    alias: "calculate",
    summary: "print what some cells would be if others changed",
    description: "Calculate cells, with new values in others if you wish. The file is not changed.",
    arguments: FILE_ARGUMENT,
    flags: [calcFlags, fileFlags],
    examples: [
      "sheetchunk calc model.xlsx --set 'Inputs!B2=5' --get 'Summary!C9'",
      "sheetchunk calc model.xlsx --set Growth=7.5% --get 'Summary!B2:F9' --json",
    ],
  }).action(async (file: string, { json, ...flags }: FlagsWithJson<CalculateOptions>) => {
    const { calculate } = await import("../../api/calculate.js");
    const { calculationOutline } = await import("../../query/calculation-outline.js");
    const { source, options } = await openInput<CalculateOptions>(file, flags);
    const values = await calculate(source, options);
    await printResult(values, calculationOutline, json);
  });
}
