import type { Block } from "../layout/blocks.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import { oneLine } from "../render/clean-text.js";
import { distinctNames } from "../render/distinct-names.js";
import { joinPath } from "../render/headers.js";
import { RecordTable } from "../render/record-table.js";

export const ROW_COLUMN = "_row";
export const SECTION_COLUMN = "_section";
export const ROLE_COLUMN = "_role";
export const FILE_COLUMN = "_file";
/** After a table's name: the same table with its totals, section rows and remarks. */
export const ALL_ROWS_SUFFIX = "_all";
/** After a column's name: the currency or the unit of each of its amounts. */
export const UNIT_SUFFIX = "_unit";

/** A table under the names that SQL knows it by. They are bare: `sqlName` quotes one where it must. */
export interface NamedTable {
  readonly name: string;
  /** What its author called it, which a query may use too. */
  readonly declaredName: string | undefined;
  /** One for each of the table's `keys`. */
  readonly columnNames: readonly string[];
  readonly table: RecordTable;
}

/**
 * A sheet's only table has the sheet's name. Each of several has its declared name, or else a number: Sales_1, Sales_2.
 * A name from the option `layout` counts as declared, and no other table of the sheet takes it.
 * No name depends on another sheet's cells, so a query need read only the sheets that it names.
 * @param sheets All of the workbook's.
 */
export function nameTables(sheets: readonly SheetInfo[], sheet: SheetData, blocks: readonly Block[]): NamedTable[] {
  const { stems, sheetsByStem: reserved } = sheetStems(sheets);
  const stem = stems[sheet.info.index];
  const tables = blocks.filter((block) => block.kind === "table").map((block) => new RecordTable(sheet, block));
  const declared = tables.map(({ declaredName }) => declaredName && unreserved(oneLine(declaredName)));
  const isOtherSheets = (name: string): boolean => reserved.has(foldName(name)) && foldName(name) !== foldName(stem);
  const given = declared.map((name, at) =>
    tables[at].block.claim?.name && !isOtherSheets(name ?? "") ? name : undefined,
  );
  const taken = new Set(given.map((name) => name && foldName(name)));
  let number = 0;
  const numbered = (): string => {
    do number++;
    while (reserved.has(foldName(`${stem}_${number}`)) || taken.has(foldName(`${stem}_${number}`)));
    return `${stem}_${number}`;
  };
  const isFree = (name: string): boolean =>
    !reserved.has(foldName(name)) && !reserved.has(foldName(stemOf(name))) && !taken.has(foldName(name));
  return tables.map((table, at) => {
    const own = declared[at];
    const declaredName = given[at] ?? (own && isFree(own) && declared.indexOf(own) === at ? own : undefined);
    const name = tables.length === 1 ? stem : (declaredName ?? numbered());
    return { name, declaredName, columnNames: columnNamesOf(table), table };
  });
}

interface SheetStems {
  /** By sheet index: what the names of that sheet's tables start with. */
  readonly stems: readonly string[];
  /** Sheet indexes, by folded stem. */
  readonly sheetsByStem: ReadonlyMap<string, number>;
}

/** Each sheet's tables need the stems of all, so they are worked out once for a workbook. */
const knownStems = new WeakMap<readonly SheetInfo[], SheetStems>();

export function sheetStems(sheets: readonly SheetInfo[]): SheetStems {
  const known = knownStems.get(sheets);
  if (known) return known;
  const names = sheets.map(({ name, index }) => unreserved(oneLine(name)) || `Sheet${index + 1}`);
  const stems = distinctNames(names, foldName);
  const found = { stems, sheetsByStem: new Map(stems.map((stem, index) => [foldName(stem), index])) };
  knownStems.set(sheets, found);
  return found;
}

/** "Sales_2" → "Sales" */
export function stemOf(name: string): string {
  return name.replace(/_\d+$/, "");
}

/** SQLite ignores the case of ASCII letters, and of no others. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** The indexes of the columns that a name means, whatever its runs of spaces: as a whole name, or else as a last header. */
export function columnsCalled({ columnNames, table }: NamedTable, name: string): number[] {
  const among = (names: readonly string[]): number[] =>
    names.flatMap((own, at) => (own !== "" && foldName(oneLine(own)) === foldName(oneLine(name)) ? at : []));
  const { columns } = table.block;
  const spellings = [
    columnNames,
    columns.map(({ path }) => joinPath(path)),
    columns.map(({ path }) => path.at(-1) ?? ""),
    columns.map(({ storedPath }) => storedPath?.at(-1) ?? ""),
  ];
  return spellings.map(among).find(({ length }) => length > 0) ?? [];
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** SQLite's keywords that cannot stand for a column, and the words that it would read as a value. */
const KEYWORDS = new Set(
  `add all alter and as autoincrement between case cast check collate commit constraint create cross current_date
  current_time current_timestamp default deferrable delete distinct drop else escape except exists false foreign from
  full group having if in index indexed inner insert intersect into is isnull join left limit natural not nothing
  notnull null on or order outer primary raise references returning right select set table then to transaction true
  union unique update using values when where with`.split(/\s+/),
);

/** A name as a query must spell it: Total, "Unit price", "Order". */
export function sqlName(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !KEYWORDS.has(foldName(name)) ? name : quoteName(name);
}

function columnNamesOf({ keys }: RecordTable): string[] {
  const added = [ROW_COLUMN, SECTION_COLUMN];
  return distinctNames([...added, ...keys], foldName).slice(added.length);
}

/** SQLite keeps the names that start with "sqlite_" for itself. */
export function unreserved(name: string): string {
  return /^sqlite(?:_|$)/i.test(name) ? `_${name}` : name;
}
