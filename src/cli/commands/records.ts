import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type Command, Option } from "commander";
import type { RecordOptions } from "../../api/to-records.js";
import { defineCommand, FILES_ARGUMENT } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import { isDigits } from "../flags/values.js";
import type { Flags } from "../input.js";
import { jsonLine, Printer, printJsonLines } from "../output.js";

type RecordFlags = Flags<RecordOptions> & OutFlag & { readonly table?: string; readonly schema?: string };

/** Four digits are a year in a title, as in "2024": no workbook's tables are counted that far by hand. */
const MOST_INDEX_DIGITS = 3;

function recordFlags(): Option[] {
  return [
    new Option("--table <name>", "a table's name, title, sheet or range, or its index from 0"),
    new Option("--row-numbers", "add _row, the row's number on the sheet"),
    new Option("--all-rows", "also print totals, section rows and remarks"),
    new Option("--type-text", "type the numbers and dates that a workbook stores as text"),
    new Option("--schema <module>", "a JavaScript file whose default export is a zod or other Standard Schema"),
    new Option("--on-invalid-row <choice>", "for a row that fails the schema").choices(["throw", "skip"]),
  ];
}

export function recordsCommand(): Command {
  return defineCommand({
    name: "records",
    summary: "print one table's rows, as JSON Lines",
    description:
      "Print a line of JSON for each row of one table, with typed values keyed by header. Of several files, _file names each row's own.",
    arguments: FILES_ARGUMENT,
    flags: [recordFlags, outFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      "sheetchunk records orders.csv --date-order dmy",
      "sheetchunk records report.xlsx --table Orders --row-numbers",
      "sheetchunk records orders.xlsx --schema order.mjs --on-invalid-row skip",
    ],
  }).action(async (files: string[], { table, schema, ...flags }: RecordFlags) => {
    const { toRecords } = await import("../../api/to-records.js");
    const { eachRecord } = await import("../../records/each-record.js");
    const { withAddedKey } = await import("../../records/record-of.js");
    const { importDefault } = await import("../user-module.js");
    const { printEachFile } = await import("../read-files.js");
    const isIndex = table !== undefined && isDigits(table) && table.length <= MOST_INDEX_DIGITS;
    await printEachFile<RecordOptions>(files, flags, { format: ".jsonl" }, async ({ source, options }, name) => {
      const chosen = { ...options, table: isIndex ? Number(table) : table };
      const placed = (record: unknown): unknown =>
        name === undefined ? record : withAddedKey(record as object, "_file", name);
      if (schema === undefined) {
        const printer = new Printer();
        await eachRecord(source, chosen, "piece", (record) => printer.add(jsonLine(placed(record))));
        return printer.flush();
      }
      // Nothing of a file is printed until every row has passed the schema.
      const checked = { ...chosen, schema: (await importDefault(schema, "--schema")) as StandardSchemaV1 };
      await printJsonLines((await toRecords(source, checked)).map(placed));
    });
  });
}
