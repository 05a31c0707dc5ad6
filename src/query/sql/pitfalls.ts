import type { Warning } from "../../model/warnings.js";
import { parentRows } from "../data-rows.js";
import { shortened } from "../profile-text.js";
import { foldName, type NamedTable, ROW_COLUMN, SECTION_COLUMN, sqlName } from "../table-names.js";
import { counted, listed } from "../wording.js";
import type { Statement } from "./statement.js";

export interface LoadedColumn {
  readonly name: string;
  readonly numbers: number;
  readonly texts: number;
  /** A cell. */
  readonly firstText: number;
}

const ADDING_WORDS = ["sum", "total", "avg"];
const NUMERIC_WORDS = [...ADDING_WORDS, "min", "max", "median", "stdev", "variance", "<", ">", "desc"];

/** Where SQLite would give a wrong number without a word. A statement that shows it knows the danger gets no warning. */
export function* pitfalls(
  named: NamedTable,
  columns: readonly LoadedColumn[],
  { words }: Statement,
): Generator<Warning> {
  const { sheet } = named.table;
  const says = (...some: string[]): boolean => some.some((word) => words.has(word));
  const parents = says(...ADDING_WORDS) && !says(SECTION_COLUMN, ROW_COLUMN) ? parentRows(named.table) : [];
  if (parents.length > 0) {
    yield {
      code: "NESTED_ROWS",
      sheet: sheet.info.name,
      message: `Some rows of ${sqlName(named.name)} (${listed(parents)}) have others under them. If they are subtotals, a sum counts twice. ${SECTION_COLUMN} tells the levels apart.`,
    };
  }
  for (const { name, numbers, texts, firstText } of says(...NUMERIC_WORDS) && !says("typeof") ? columns : []) {
    if (numbers === 0 || texts === 0 || !says(foldName(name))) continue;
    const example = JSON.stringify(shortened(sheet.text(firstText)));
    yield {
      code: "MIXED_COLUMN",
      sheet: sheet.info.name,
      message: `The column ${sqlName(name)} has ${counted(texts, "cell")} of text, such as ${example}, among its numbers. SQLite ranks text above every number, and counts it in averages. WHERE typeof(${sqlName(name)}) <> 'text' leaves it out.`,
    };
  }
}
