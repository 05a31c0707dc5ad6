import { listed, sheetLabel } from "../../model/wording.js";
import { hasParents } from "../../render/data-rows.js";
import { ALL_ROWS_SUFFIX, type NamedTable, ROW_COLUMN, SECTION_COLUMN, sqlName } from "../table-names.js";
import type { Catalog } from "./catalog.js";
import { orTwin, type TableFinder } from "./table-finder.js";

export const MOST_LISTED_TABLES = 20;
const MOST_LISTED_COLUMNS = 40;

/** The tables of a query over one workbook. */
export function workbookTables(catalog: Catalog): TableFinder {
  return {
    find: (name) =>
      orTwin(name, async (own, isTwin) => {
        const named = await catalog.find(own);
        return named ? [{ named, job: catalog.job, isTwin, twinName: sqlName(named.name + ALL_ROWS_SUFFIX) }] : [];
      }),
    choices: (missing) => tablesText(catalog, missing !== undefined || catalog.readSheets.length === 0, sqlName),
  };
}

/** @param readsAll Otherwise the sheets that the query has not named are only listed. */
export async function tablesText(
  catalog: Catalog,
  readsAll: boolean,
  spell: (name: string) => string,
): Promise<string> {
  if (readsAll) await catalog.firstTables(MOST_LISTED_TABLES);
  const tables = catalog.readSheets.flatMap((sheet) => sheet.tables);
  const read = new Set(catalog.readSheets.map(({ sheet }) => sheet.info.index));
  const names = catalog.sheets.filter(({ index }) => !read.has(index)).map(sheetLabel);
  const found = tablesSentence(tables.map((table) => tableText(spell(table.name), table)));
  return names.length > 0 ? `${found} The other sheets are ${listed(names, MOST_LISTED_TABLES)}.` : found;
}

export function tablesSentence(tables: readonly string[]): string {
  return tables.length > 0 ? `The tables are ${listed(tables, MOST_LISTED_TABLES)}.` : "No table was found.";
}

export function tableText(spelt: string, { columnNames, table }: NamedTable): string {
  const added = hasParents(table) ? [SECTION_COLUMN, ROW_COLUMN] : [ROW_COLUMN];
  return `${spelt} (${listed([...columnNames.map(sqlName), ...added], MOST_LISTED_COLUMNS)})`;
}
