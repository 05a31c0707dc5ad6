import { columnTotalAt } from "../../../formula/column-totals.js";
import { RowRole, type TableBlock } from "../../../layout/blocks.js";
import { contains, EVERYWHERE, type Rect, splitSheetName } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import { NO_CELL } from "../../../model/cell-store.js";
import { SheetchunkError } from "../../../model/errors.js";
import type { SheetData } from "../../../model/sheet-data.js";
import type { TableDefinition } from "../../../model/sheet-facts.js";
import { laidOutSheets } from "../../../pipeline/laid-out-sheets.js";
import { chooseTable } from "../../../records/choose-table.js";
import { refusal } from "../../operation-error.js";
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
  const found = await chooseTable(laidOutSheets(job, { includeHidden }), wanted, undefined, () => {}).catch(
    async (error: unknown) => {
      if (!(error instanceof SheetchunkError)) throw error;
      // An operation has no number for a table.
      if (error.code === "AMBIGUOUS_TABLE")
        throw refusal(error.message.replace("the option table to the number, ", "table to the "));
      return (error.code === "TABLE_NOT_FOUND" && (await headersAlone(context, wanted))) || Promise.reject(error);
    },
  );
  if (!("block" in found)) return found;
  const { block, keys } = found;
  const sheet = await context.sheet(found.sheet.info.name);
  const top = (block.headerRows.at(-1) ?? block.rect.top - 1) + 1;
  const declared = sheet.facts.tables.find(({ rect }) => contains(rect, top, block.rect.left));
  if (declared) return declaredTable(sheet, declared);
  const records = block.body.rows.slice(0, closingTotals(sheet, block));
  // A template that is still blank has only its sum to tell where the records belong.
  const blank = closingSum(sheet, block) ?? { top, bottom: top - 1 };
  const body = { ...block.rect, top: records[0] ?? Math.max(top, blank.top), bottom: records.at(-1) ?? blank.bottom };
  const leadingTotal = block.body.rows[block.body.roles.lastIndexOf(RowRole.LeadingTotal)];
  return { sheet, keys, columns: block.columns, body, lastRow: block.rect.bottom, leadingTotal };
}

/** Layout sees no table in headers with nothing under them, which is how a list starts out. */
async function headersAlone(context: EditContext, wanted: string | undefined): Promise<GrowingTable | undefined> {
  const { sheets } = (await context.outline()).file.reader;
  const name = wanted === undefined ? undefined : (splitSheetName(wanted).sheet ?? wanted);
  const meant = sheets.filter((one) => (name === undefined ? one.state === "visible" : isSameName(one.name, name)));
  if (meant.length !== 1) return undefined;
  const sheet = await context.sheet(meant[0].name);
  let lastRow = 0;
  sheet.cells.forEach(EVERYWHERE, (cell, row) => {
    if (!sheet.formula(cell)) lastRow = row;
  });
  const places = typedColumns(sheet, EVERYWHERE, lastRow);
  const cells = places.map((column) => sheet.cells.find(lastRow, column));
  if (cells.length < 2 || sheet.cells.kinds[cells[0]] !== Kind.Text) return undefined;
  const keys = cells.map((cell) => sheet.text(cell));
  const columns = places.map((column, at) => ({ column, path: [keys[at]] }));
  const body = { top: lastRow + 1, bottom: lastRow, left: places[0], right: places[places.length - 1] };
  return { sheet, keys, columns, body, lastRow };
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
function closingTotals(sheet: SheetData, block: TableBlock): number {
  const { rect } = block;
  const { rows, roles } = block.body;
  const sum = closingSum(sheet, block);
  // Such as the word "Subtotal" above its figure.
  const isCaption = (row: number): boolean => {
    const cell = sum && row > sum.bottom ? sheet.cells.find(row, sum.left) : NO_CELL;
    return cell !== NO_CELL && sheet.cells.kinds[cell] === Kind.Text && !sheet.formula(cell);
  };
  const typedIn = (entry: number): number => typedColumns(sheet, rect, rows[entry]).length;
  const usual = typedIn(Math.max(0, roles.indexOf(RowRole.Data)));
  let first = rows.length;
  for (let entry = rows.length - 1; entry >= 0; entry--) {
    const role = roles[entry];
    const leadsIn = first === entry + 1 && (role === RowRole.Note || isCaption(rows[entry]));
    const isTotal = role === RowRole.Total || (sum !== undefined && rows[entry] === rect.bottom);
    if (isTotal || leadsIn) first = entry;
    else if (role !== RowRole.Data || typedIn(entry) >= usual) break;
  }
  return first;
}

/** What a table's last row adds up, if that is its own column from the top. Layout may take such a row for a record. */
function closingSum(sheet: SheetData, { rect, body: { rows } }: TableBlock): Rect | undefined {
  let sum: Rect | undefined;
  sheet.cells.forEach({ ...rect, top: rect.bottom }, (cell, row, column) => {
    const total = columnTotalAt(sheet, cell, row);
    if (total?.kind !== "sum" || total.column !== column || total.terms.length > 1) return;
    const [term] = total.terms;
    if (term.top <= rows[0] && term.top < term.bottom && term.bottom < row) sum = term;
  });
  return sum;
}

/** The columns in which a row has a value that no formula gave. */
export function typedColumns(sheet: SheetData, rect: Rect, row: number): number[] {
  const columns: number[] = [];
  sheet.cells.forEach({ ...rect, top: row, bottom: row }, (cell, _, column) => {
    if (!sheet.formula(cell)) columns.push(column);
  });
  return columns;
}
