import { type Command, Option } from "commander";
import { repeated, wholeNumber } from "./values.js";

const HEADING = "Choosing cells:";

/** The library's `sheets`, `range` and `includeHidden`. */
export function selectionFlags(): Option[] {
  return [
    new Option("--sheet <name>", "a sheet's name, or else its index from 0; repeatable").argParser(repeated),
    new Option("--range <range>", "A1:F40, a defined name or a table's name, read as one table"),
    new Option("--include-hidden", "read hidden sheets too"),
    new Option("--no-include-hidden", "leave out hidden rows and columns, as well as hidden sheets"),
    new Option("--no-hidden-rows", "leave out hidden rows"),
    new Option("--no-hidden-columns", "leave out hidden columns"),
  ].map((flag) => flag.helpGroup(HEADING));
}

/** What overrides the detection of tables. */
export function layoutFlags(): Option[] {
  return [
    new Option("--header-row-count <count>", "header rows of each table; 0 for none (default: detected)")
      .argParser(wholeNumber(0))
      .helpGroup(HEADING),
    layoutFileFlag().helpGroup(HEADING),
  ];
}

export function layoutFileFlag(): Option {
  return new Option("--layout <file>", "JSON that marks tables, forms and ranges to ignore; the rest is detected");
}

/** Puts the layout in place of its file's path, before a command's action sees the flags. */
export async function readLayoutFlag(command: Command): Promise<void> {
  const path: string | undefined = command.getOptionValue("layout");
  if (path === undefined) return;
  const { readLayoutFile } = await import("../../ingest/layout-file.js");
  command.setOptionValue("layout", await readLayoutFile(path));
}

/** How cells are written, for the commands whose output is text. */
export function displayFlags(): Option[] {
  return [
    new Option("--values <kind>", "numbers as the sheet shows them (the default), or unformatted").choices([
      "display",
      "raw",
    ]),
    new Option("--formulas <how>", "explain adds lines such as Total = Quantity * Price").choices([
      "metadata",
      "explain",
    ]),
  ];
}
