import type { Warning } from "../../model/warnings.js";
import { counted, listed } from "../../model/wording.js";
import { parentRows } from "../../render/data-rows.js";
import { foldName, type NamedTable, ROW_COLUMN, SECTION_COLUMN, sqlName } from "../table-names.js";
import { shortened } from "../value-text.js";
import type { Statement } from "./statement.js";

export interface LoadedColumn {
  readonly name: string;
  readonly numbers: number;
  readonly texts: number;
  /** Texts that read as numbers. */
  readonly figures: number;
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
  if (!says(...NUMERIC_WORDS) || says("typeof", "cast")) return;
  for (const column of columns) {
    const doubt = column.texts > 0 && says(foldName(column.name)) && doubtAbout(column, sheet.text(column.firstText));
    if (doubt) yield { ...doubt, sheet: sheet.info.name };
  }
}

function doubtAbout({ name: bare, numbers, texts, figures }: LoadedColumn, firstText: string): Warning | undefined {
  const name = sqlName(bare);
  const example = JSON.stringify(shortened(firstText));
  if (figures === texts) {
    const message = `The column ${name} has numbers stored as text, such as ${example}, which SQLite compares as text. CAST(${name} AS REAL) makes them numbers.`;
    return { code: "VALUES_AS_TEXT", message };
  }
  if (numbers === 0) return undefined;
  const message = `The column ${name} has ${counted(texts, "cell")} of text, such as ${example}, among its numbers. SQLite ranks text above every number, and counts it in averages. WHERE typeof(${name}) <> 'text' leaves it out.`;
  return { code: "MIXED_COLUMN", message };
}
