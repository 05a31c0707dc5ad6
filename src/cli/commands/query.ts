import { type Command, Option } from "commander";
import type { QueryOptions } from "../../api/query.js";
import type { Sources } from "../../open/named-sources.js";
import type { Source } from "../../open/source.js";
import { defineCommand, filesAnd, lastApart } from "../define-command.js";
import { layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { jsonFlag } from "../flags/json-flag.js";
import { type OutFlag, outFlags } from "../flags/out-flag.js";
import { wholeNumber } from "../flags/values.js";
import type { FlagsWithJson } from "../input.js";
import { printJsonLines, printResult } from "../output.js";
import { report } from "../report.js";

function queryFlags(): Option[] {
  return [
    new Option("--max-rows <count>", "of the result (default: 10000)").argParser(wholeNumber(1)),
    new Option("--max-bytes <count>", "of the result (default: 32 MiB)").argParser(wholeNumber(1)),
    new Option("--all-rows", "keep totals, section rows and remarks in the tables"),
    new Option("--no-type-text", "keep numbers and dates that are stored as text as they are"),
    jsonFlag("print one JSON object: columns, rows and truncated"),
  ];
}

export function queryCommand(): Command {
  return defineCommand({
    name: "query",
    summary: "run read-only SQL over the tables of one workbook or several",
    description:
      "Run one SELECT, in SQLite's dialect, and print its rows tab-separated. A sheet's only table has the sheet's name; info lists them all. Totals are left out, but are in Sales_all for a table Sales. _row is a row's number on the sheet. Of several files, shop.Orders is a table of shop.xlsx, a file with one table goes by its name, and *.Orders is that table of them all, with a column _file.",
    ...filesAnd("sql", "one SELECT, after the last file"),
    flags: [queryFlags, outFlags, selectionFlags, layoutFlags, fileFlags],
    examples: [
      'sheetchunk query orders.xlsx "SELECT Region, SUM(Total) FROM Data GROUP BY Region"',
      `sheetchunk query orders.xlsx 'SELECT _row, "Unit price" FROM Data ORDER BY 2 DESC LIMIT 3' --json`,
      'sheetchunk query shop.xlsx rates.csv "SELECT SUM(Total * Rate) FROM shop.Orders JOIN rates USING (Currency)"',
      'sheetchunk query months "SELECT _file, SUM(Total) FROM *.Orders GROUP BY 1"',
    ],
  }).action(async (first: string, others: string[], { json, ...flags }: FlagsWithJson<QueryOptions> & OutFlag) => {
    const { readTogether } = await import("../read-files.js");
    const [files, sql] = lastApart(first, others);
    await readTogether<QueryOptions>(files, flags, {
      format: json ? ".json" : ".tsv",
      one: ({ source, options }) => printQuery(source, sql, options, json),
      several: (sources, options) => printQuery(sources, sql, options, json).then(() => []),
      needsAll: true,
    });
  });
}

async function printQuery(
  source: Source | Sources,
  sql: string,
  options: QueryOptions,
  asJson?: boolean,
): Promise<void> {
  const { query } = await import("../../api/query.js");
  const { resultSection } = await import("../../query/sql/result-section.js");
  const result = await query(source, sql, options);
  await (asJson ? printJsonLines([result]) : printResult(result, () => [resultSection(result)]));
  if (result.truncated) {
    report(`warning: The result was cut after row ${result.rows.length}. Raise --max-rows or --max-bytes for more.`);
  }
}
