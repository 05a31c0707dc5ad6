import { SheetchunkError } from "../../model/errors.js";
import type { Warn } from "../../model/warnings.js";
import { listed } from "../../model/wording.js";
import { foldName, sqlName } from "../table-names.js";
import type { FoundTable } from "./table-finder.js";
import { MOST_LISTED_TABLES } from "./workbook-tables.js";

interface Spelling {
  readonly pattern: string;
  readonly of: (table: FoundTable) => string;
}

/**
 * The tables that a pattern stands for. Where a workbook has several, it is the only one with the headers that the
 * workbooks of one table share.
 * @param candidates By workbook: its tables, or the first `MOST_LISTED_TABLES`.
 * @param isWhole No workbook of the pattern is missing from them.
 */
export function oneTableEach(
  candidates: readonly (readonly FoundTable[])[],
  isWhole: boolean,
  spelling: Spelling,
  warn: Warn,
): FoundTable[] {
  const shapes = new Set(candidates.flatMap((own) => (own.length === 1 ? shapeOf(own[0]) : [])));
  const chosen = candidates.map((own) => {
    if (own.length === 1) return own[0];
    const alike = own.filter((one) => shapes.has(shapeOf(one)));
    if (isWhole && shapes.size === 1 && alike.length === 1 && own.length < MOST_LISTED_TABLES) return alike[0];
    throw ambiguity(own, candidates, spelling);
  });
  for (const [at, one] of chosen.entries()) {
    const others = candidates[at].filter((other) => other !== one).map(spelling.of);
    if (others.length === 0) continue;
    const message = `Of the tables of ${one.workbook}, ${spelling.pattern} takes ${spelling.of(one)}, which has the headers of the other workbooks, and leaves out ${listed(others)}.`;
    warn({ code: "TABLES_DIFFER", message, workbook: one.workbook as string });
  }
  return chosen;
}

function shapeOf({ named }: FoundTable): string {
  return JSON.stringify(named.columnNames.map(foldName).sort());
}

/** A table's name helps only if every workbook has it, and that of a CSV file is the file's own. */
function ambiguity(
  own: readonly FoundTable[],
  candidates: readonly (readonly FoundTable[])[],
  { pattern, of }: Spelling,
): SheetchunkError {
  const shared = own.find(({ named }) =>
    candidates.every((tables) => tables.some((other) => foldName(other.named.name) === foldName(named.name))),
  );
  const [other] = candidates.find((tables) => tables !== own) ?? own;
  const advice = shared
    ? `Name the table, as in ${pattern}.${sqlName(shared.named.name)}.`
    : `No table has one name in all the workbooks, so name each that you want, as in SELECT … FROM ${of(own[0])} UNION ALL SELECT … FROM ${of(other)}.`;
  const message = `${pattern} stands for workbooks of one table each, and ${own[0].workbook} has several: ${listed(own.map(of))}. ${advice}`;
  return new SheetchunkError("AMBIGUOUS_TABLE", message);
}
