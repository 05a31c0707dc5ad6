import { type Command, Option } from "commander";
import { defineCommand, FILE_ARGUMENT, flagsWhere } from "../define-command.js";
import type { EditFlags } from "../edit-file.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { keyAndValue, typedValue, wholeNumber } from "../flags/values.js";

/** An xlsx file has no use for these. */
const TEXT_FILE_FLAGS = ["--encoding", "--delimiter", "--quote", "--quote-escape"];

function editFlags(): Option[] {
  return [
    new Option(
      "--set <cell=value>",
      "a new value: 5, 7.5%, TRUE, 2025-03-01, text, =formula, or nothing; repeatable",
    ).argParser(withSetting),
    new Option("--out <file>", "write the edited workbook to this file"),
    new Option("--in-place", "replace the original, once the edited file is whole").conflicts("out"),
    new Option("--dry-run", "print the changes, and write nothing"),
    new Option("--ignore-protection", "edit locked cells and protected sheets too"),
    new Option("--max-results <count>", "of changes to list (default: 1000)").argParser(wholeNumber(1)),
    jsonFlag(),
  ];
}

function withSetting(text: string, earlier: EditFlags["set"] = []): EditFlags["set"] {
  const [range, typed] = keyAndValue(text);
  return [
    ...earlier,
    typed.startsWith("=")
      ? { op: "setFormula", range, formula: typed }
      : { op: "set", range, value: typedValue(typed) },
  ];
}

export function editCommand(): Command {
  return defineCommand({
    name: "edit",
    summary: "change cells, rows, sheets or styles of an xlsx file",
    description:
      "Apply operations to an xlsx or xlsm file, all or none, and print what changed. Those of --set come last.",
    arguments: { ...FILE_ARGUMENT, "[operations]": "a file of JSON or JSON Lines, or - for standard input" },
    flags: [editFlags, flagsWhere(fileFlags, (long) => !TEXT_FILE_FLAGS.includes(long))],
    examples: [
      "sheetchunk edit model.xlsx --set 'Inputs!B1=0.5' --out new.xlsx",
      "sheetchunk edit survey.xlsx answers.json --dry-run",
      `echo '{"op":"set","range":"Inputs!B1","value":0.5}' | sheetchunk edit model.xlsx - --in-place`,
    ],
  }).action(async (file: string, operations: string | undefined, flags: EditFlags) => {
    const { editFile } = await import("../edit-file.js");
    await editFile(file, operations, flags);
  });
}
