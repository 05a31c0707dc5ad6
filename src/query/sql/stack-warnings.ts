import { addToList } from "../../model/lists-by-key.js";
import type { Warning } from "../../model/warnings.js";
import { listed } from "../../model/wording.js";
import { percentStyle, soleUnit, statedScale } from "../../records/doubts/unit-doubts.js";
import { FILE_COLUMN, foldName, sqlName } from "../table-names.js";
import type { QueryResult } from "./result.js";
import type { SqlTable } from "./sql-table.js";
import type { Statement } from "./statement.js";
import { addedColumns } from "./statement-doubts.js";
import type { LoadedColumn, TableLoad } from "./table-load.js";
import { isNothing, mixesUnits, type Rerun } from "./trials.js";
import { WRITING_CHOICES, type WritingChoice, writtenWay } from "./written-ways.js";

const MOST_LISTED_FILES = 4;

/** One workbook's part of a column. */
interface ColumnPart {
  readonly load: TableLoad;
  readonly column: LoadedColumn;
}

/** Where the workbooks that are read as one table differ in a column that the statement uses. */
export async function* stackWarnings(
  table: SqlTable,
  statement: Statement,
  result: QueryResult,
  rerun: Rerun,
): AsyncGenerator<Warning> {
  const loads = table.loads.filter(({ entries }) => entries.length > 0);
  const columns = new Map<string, ColumnPart[]>();
  for (const load of table.loads)
    for (const column of load.columns) addToList(columns, foldName(column.name), { load, column });
  /** By the workbooks that lack them, so that a workbook of another shape makes one warning. */
  const missing = new Map<string, string[]>();
  for (const [folded, parts] of columns) {
    const name = sqlName(parts[0].column.name);
    const having = new Set(parts.map(({ load }) => load));
    const lacking = loads.filter((load) => !having.has(load));
    if (lacking.length > 0) addToList(missing, filesText(lacking), name);
    const types = grouped(parts, ({ column }) => column.kinds.commonest);
    if (types.size > 1) {
      const message = `The column ${name} holds ${groupsText(types)}. SQLite does not add up or compare them alike.`;
      yield { code: "TABLES_DIFFER", message };
    }
    if (parts.length < 2) continue;
    for (const choice of WRITING_CHOICES) yield* writtenOtherwise(name, parts, choice);
    const isAdded = ({ load, column }: ColumnPart): boolean => addedColumns(load, statement).includes(column);
    if (!statement.ranked.has(folded) && !parts.some(isAdded)) continue;
    for (const units of unitGroupings(parts)) {
      const rows = [...units].flatMap(([unit, some]) =>
        some.flatMap((load) => Array.from(load.entries, (entry) => ({ unit, key: table.keyOf(load, entry) }))),
      );
      const trial = { table, keys: rows.map(({ key }) => key), units: rows.map(({ unit }) => unit), names: [folded] };
      if (!(await mixesUnits({ ...trial, isStated: statement.words.has(FILE_COLUMN) }, statement, result, rerun)))
        continue;
      const message = `The column ${name} has amounts in several currencies or units, which do not add up or compare: ${groupsText(units)}. GROUP BY ${FILE_COLUMN} keeps them apart.`;
      yield { code: "MIXED_UNITS", message };
      break;
    }
  }
  for (const [files, names] of missing) {
    const what = names.length === 1 ? `is no column ${names[0]}` : `are no columns ${listed(names)}`;
    yield { code: "TABLES_DIFFER", message: `There ${what} in ${files}, whose rows have NULL there.` };
  }
  if (isNothing(result, statement)) yield* misspeltFile(table, statement);
}

/** A file whose own values do not settle how they are written, among files that were read the other way. */
function writtenOtherwise(name: string, parts: readonly ColumnPart[], choice: WritingChoice): Warning[] {
  const found = new Map(parts.map(({ load, column }) => [load, writtenWay(load, column.at, choice)]));
  const ways = grouped(parts, ({ load }) => found.get(load)?.way);
  const doubted = [...found.keys()].filter((load) => found.get(load)?.doubtful);
  if (ways.size < 2 || doubted.length === 0) return [];
  const example = JSON.stringify(found.get(doubted[0])?.doubtful);
  const message = `The column ${name} was read with ${groupsText(ways)}. The values of ${filesText(doubted)}, such as ${example}, could be read the other way. If the files are written alike, set ${choice.remedy}.`;
  return [{ code: "AMBIGUOUS_VALUES", message }];
}

/** Each way in which the workbooks' amounts differ: in currency or unit, in scale, and in being percentages. */
function* unitGroupings(parts: readonly ColumnPart[]): Generator<Map<string, TableLoad[]>> {
  const amounts = parts.filter(({ column }) => column.kinds.numbers + column.kinds.clocks > 0);
  const units = grouped(amounts, ({ load, column }) => {
    const unit = soleUnit(load.table, column.at);
    return unit && JSON.stringify(unit);
  });
  const styles = grouped(amounts, ({ load, column }) => percentStyle(load.table, column.at));
  // A table "in thousands" has its percentages as they are.
  const scales = grouped(
    styles.has("percentages") ? [] : amounts,
    ({ load, column }) => statedScale(load.table, column.at) ?? "no stated scale",
  );
  yield* [units, styles, scales].filter(({ size }) => size > 1);
}

/** `_file = 'may'` finds nothing of may.xlsx. */
function misspeltFile({ loads }: SqlTable, { matched, sought, words }: Statement): Warning[] {
  const files = loads.map(({ request }) => request.workbook ?? "");
  const isMisspelt =
    matched.has(FILE_COLUMN) && !words.has("like") && !files.some((file) => sought.includes(foldName(file)));
  const message = `The column ${FILE_COLUMN} holds ${listed(
    files.map((file) => `'${file}'`),
    MOST_LISTED_FILES,
  )}.`;
  return isMisspelt ? [{ code: "VALUES_AS_TEXT", message }] : [];
}

function grouped(
  parts: readonly ColumnPart[],
  keyOf: (part: ColumnPart) => string | undefined,
): Map<string, TableLoad[]> {
  const groups = new Map<string, TableLoad[]>();
  for (const part of parts) {
    const key = keyOf(part);
    if (key) addToList(groups, key, part.load);
  }
  return groups;
}

function groupsText(groups: ReadonlyMap<string, readonly TableLoad[]>): string {
  return listed(Array.from(groups, ([key, loads]) => `${key} (${filesText(loads)})`));
}

function filesText(loads: readonly TableLoad[]): string {
  return listed(
    loads.map(({ request }) => request.workbook ?? ""),
    MOST_LISTED_FILES,
  );
}
