import { type Command, Option } from "commander";
import { defineCommand, flagsWhere } from "../define-command.js";
import { fileFlags } from "../flags/file-flags.js";
import type { WriteFlags } from "../writing/write-files.js";

const FOR_WORKBOOKS = ["--password", "--calculate", "--today", "--progress"];

function writeFlags(): Option[] {
  return [
    new Option(
      "--out <file>",
      "the xlsx file, which appears only when it is whole; - for standard output",
    ).makeOptionMandatory(),
    new Option("--from <format>", "of the input (default: by its name, or else by its content)").choices([
      "csv",
      "json",
      "jsonl",
      "markdown",
    ]),
  ];
}

export function writeCommand(): Command {
  return defineCommand({
    name: "write",
    summary: "make an xlsx workbook of CSV, JSON or Markdown tables",
    description:
      "Write a new workbook with a sheet for each file, or for each table of a Markdown file. Each sheet has a declared table, a frozen header, fitted widths and real dates.",
    arguments: { "<file...>": "CSV, JSON, JSON Lines or Markdown files, or - for standard input" },
    flags: [writeFlags, flagsWhere(fileFlags, (long) => !FOR_WORKBOOKS.includes(long))],
    examples: [
      "sheetchunk write orders.csv customers.jsonl --out shop.xlsx",
      "sheetchunk write answer.md --out answer.xlsx",
      "sheetchunk records orders.ods | sheetchunk write - --name Orders --out orders.xlsx",
    ],
  }).action(async (files: string[], flags: WriteFlags) => {
    await (await import("../writing/write-files.js")).writeFiles(files, flags);
  });
}
