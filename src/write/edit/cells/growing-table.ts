import { RowRole, type TableBlock } from "../../../layout/blocks.js";
import { contains, type Rect } from "../../../model/address.js";
import type { SheetData } from "../../../model/sheet-data.js";
import type { TableDefinition } from "../../../model/sheet-facts.js";
import { laidOutSheets } from "../../../pipeline/laid-out-sheets.js";
import { chooseTable } from "../../../records/choose-table.js";
import { tableBodyOf } from "../../package/workbook-xml.js";
import type { EditContext } from "../context.js";
import { isSameName } from "../structure/references.js";

/** A table that records can be added to, whether it is declared or found. */
export interface GrowingTable {
  readonly sheet: SheetData;
  readonly keys: readonly string[];
  readonly columns: readonly { readonly column: number; readonly path: readonly string[] }[];
  /** Under the header, and above the closing totals. It has no rows if `bottom` is less than `top`. */
  readonly body: Rect;
  /** The last row of the closing totals, or of the body. */
  readonly lastRow: number;
  /** The last total that stands above its rows. */
  readonly leadingTotal?: number | undefined;
  readonly declared?: TableDefinition;
}

/** @param wanted As the option `table` of `toRecords`. */
export async function findGrowingTable(context: EditContext, wanted: string | undefined): Promise<GrowingTable> {
  const job = await context.read();
  const { reader } = job.file;
  for (const { index, name } of reader.sheets) {
    const declared = (await reader.tablesOf?.(index))?.find((table) => isSameName(table.name, wanted));
    if (declared) return declaredTable(await context.sheet(name), declared);
  }
  const includeHidden = { rows: true, columns: true, sheets: wanted !== undefined };
  const found = await chooseTable(laidOutSheets(job, { includeHidden }), wanted, undefined, () => {});
  const { block, keys } = found;
  const sheet = await context.sheet(found.sheet.info.name);
  const top = (block.headerRows.at(-1) ?? block.rect.top - 1) + 1;
  const declared = sheet.facts.tables.find(({ rect }) => contains(rect, top, block.rect.left));
  if (declared) return declaredTable(sheet, declared);
  const bottom = block.body.rows[closingTotals(sheet, block) - 1] ?? top - 1;
  const body = { ...block.rect, top: block.body.rows[0] ?? top, bottom };
  const leadingTotal = block.body.rows[block.body.roles.lastIndexOf(RowRole.LeadingTotal)];
  return { sheet, keys, columns: block.columns, body, lastRow: block.rect.bottom, leadingTotal };
}

function declaredTable(sheet: SheetData, declared: TableDefinition): GrowingTable {
  const { columns: keys, rect } = declared;
  const columns = keys.map((key, at) => ({ column: rect.left + at, path: [key] }));
  return { sheet, keys, columns, body: tableBodyOf(declared), lastRow: rect.bottom, declared };
}

/**
 * The entry at which the rows that close a table begin.
 *
 *   Bolts  4  2.50   10.00
 *   Subtotal         10.00   ←
 *   Tax               2.00
 *   Total            12.00
 */
function closingTotals(sheet: SheetData, { rect, body: { rows, roles } }: TableBlock): number {
  const typedIn = (entry: number): number => typedColumns(sheet, rect, rows[entry]).length;
  const usual = typedIn(Math.max(0, roles.indexOf(RowRole.Data)));
  let first = rows.length;
  for (let entry = rows.length - 1; entry > 0; entry--) {
    const role = roles[entry];
    if (role === RowRole.Total || (role === RowRole.Note && first === entry + 1)) first = entry;
    else if (role !== RowRole.Data || typedIn(entry) >= usual) break;
  }
  return first;
}

/** The columns in which a row has a value that no formula gave. */
export function typedColumns(sheet: SheetData, rect: Rect, row: number): number[] {
  const columns: number[] = [];
  sheet.cells.forEach({ ...rect, top: row, bottom: row }, (cell, _, column) => {
    if (!sheet.formula(cell)) columns.push(column);
  });
  return columns;
}
