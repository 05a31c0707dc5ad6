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
  /** Texts that stand for dates. */
  readonly dates: number;
  /** Texts that stand for times of day and durations. */
  readonly clocks: number;
  /** A cell. */
  readonly firstText: number;
}

const ADDING_WORDS = ["sum", "total", "avg"];
const NUMERIC_WORDS = [...ADDING_WORDS, "min", "max", "median", "stdev", "variance", "<", ">", "desc"];
const LOCAL_DATE = /^(?:\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?\/\d\d?\/\d\d|\d{4}[/.]\d\d?[/.]\d\d?)$/;

/** Where SQLite's result could only be wrong: it takes "07:45:00" for 7, and a bare 2025 for no column. */
export function misreadingOf(column: LoadedColumn, { operands, bareNumbers }: Statement): string | undefined {
  const { name: bare, numbers, dates, clocks } = column;
  const name = sqlName(bare);
  if (bareNumbers.has(bare)) {
    return `${bare} is a number to SQLite. Write ${name} for the column, or ${bare}.0 for the number.`;
  }
  if (!operands.has(foldName(bare)) || dates + clocks <= numbers) return undefined;
  return clocks > dates
    ? `The column ${name} holds times as text, which SQLite cannot compute with. hours(${name}) makes them numbers.`
    : `The column ${name} holds dates as text, which SQLite cannot compute with. julianday(${name}) makes them days.`;
}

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
  const localDate = [...words].find((word) => LOCAL_DATE.test(word));
  const dated = columns.find(({ name, dates }) => dates > 0 && says(foldName(name)));
  if (localDate && dated) {
    const message = `The column ${sqlName(dated.name)} holds dates as text such as '2024-03-31', which does not compare with '${localDate}'. Write the year first, then the month and the day.`;
    yield { code: "VALUES_AS_TEXT", sheet: sheet.info.name, message };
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
