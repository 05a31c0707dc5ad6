import { formatRange, intersection, onSheet, parseRange, splitSheetName } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import type { Warn } from "../model/warnings.js";
import { firstFew } from "../model/wording.js";
import type { LaidOutSheet } from "../pipeline/laid-out-sheets.js";
import { textOf } from "../render/lines.js";
import { RecordTable } from "../render/record-table.js";
import { keysForFields, looseName } from "./match-fields.js";
import type { SchemaFields } from "./schema-fields.js";

const MOST_LISTED_TABLES = 20;
const MOST_LISTED_COLUMNS = 12;
/** One column of so few rows, beside a table of several, is a read-me or the choices of a drop-down. */
const LONGEST_SIDE_LIST = 12;

/** How well a table answers a call, by what counts most. */
interface Rank {
  /** To the option `table`. */
  readonly closeness: number;
  /** It has a column for each field that the schema requires. */
  readonly hasRequired: boolean;
  readonly fieldCount: number;
  readonly isSideList: boolean;
}

/** The only table, the one that the caller names, or the one whose headers fit the schema best. */
export async function chooseTable(
  sheets: AsyncIterable<LaidOutSheet>,
  wanted: string | number | undefined,
  fields: SchemaFields | undefined,
  warn: Warn,
): Promise<RecordTable> {
  const listed: string[] = [];
  const sideLists: string[] = [];
  let best: { table: RecordTable; rank: Rank; isTied: boolean } | undefined;
  for await (const { sheet, blocks } of sheets) {
    for (const block of blocks) {
      if (block.kind !== "table") continue;
      const table = new RecordTable(sheet, block);
      if (wanted === listed.length) return table;
      listed.push(`${listed.length}: ${describeTable(table)}`);
      if (typeof wanted === "number") continue;
      const closeness = wanted === undefined ? 1 : closenessOf(table, wanted);
      if (closeness === 0) continue;
      const isSideList = block.columns.length === 1 && block.body.rows.length <= LONGEST_SIDE_LIST;
      if (isSideList) sideLists.push(describeTable(table));
      const rank = { closeness, isSideList, ...fitOf(table, fields) };
      const lead = best ? compareRanks(rank, best.rank) : 1;
      if (lead > 0) best = { table, rank, isTied: false };
      else if (best && lead === 0) best.isTied = true;
    }
  }
  if (!best || best.isTied) {
    throw noChoice(listed, wanted, best !== undefined, best?.rank.hasRequired === false ? fields : undefined);
  }
  if (wanted === undefined && !fields && !best.rank.isSideList && sideLists.length > 0) {
    const message = `Short lists beside the table were left out: ${firstFew(sideLists)}. To read one, set the option table.`;
    warn({ code: "ROWS_LEFT_OUT", message });
  }
  return best.table;
}

function compareRanks(a: Rank, b: Rank): number {
  const fit = Number(a.hasRequired) - Number(b.hasRequired) || a.fieldCount - b.fieldCount;
  return a.closeness - b.closeness || fit || Number(b.isSideList) - Number(a.isSideList);
}

/** A declared name goes before a title, a title before a sheet's name, and all of them before a range like "Q1". */
function closenessOf(table: RecordTable, wanted: string): number {
  const { sheet: sheetName, rest } = splitSheetName(wanted);
  const sheet = looseName(table.sheet.info.name);
  const rect = sheetName === undefined || looseName(sheetName) === sheet ? parseRange(rest) : undefined;
  const name = looseName(wanted);
  const matches = [
    rect && intersection(rect, table.block.rect),
    name === sheet,
    name === looseName(titleOf(table)),
    name === looseName(table.declaredName ?? ""),
  ];
  return name === "" ? 0 : matches.findLastIndex(Boolean) + 1;
}

function fitOf(table: RecordTable, fields: SchemaFields | undefined): Pick<Rank, "hasRequired" | "fieldCount"> {
  if (!fields) return { hasRequired: true, fieldCount: 0 };
  const keys = new Set(keysForFields(table, fields.all));
  const hasRequired = fields.required.every((field) => keys.has(field) || field === "_row" || field === "_section");
  return { hasRequired, fieldCount: hasRequired ? fields.all.filter((field) => keys.has(field)).length : 0 };
}

function titleOf({ sheet, block }: RecordTable): string {
  return block.claim?.title ?? (block.titles[0] ? textOf(sheet, block.titles[0]) : "");
}

/** `Sales!A3:D40 "Orders" (Date, Customer, Total)` */
export function describeTable(table: RecordTable): string {
  const { sheet, block, keys } = table;
  const name = table.declaredName || titleOf(table);
  const place = onSheet(sheet.info.name, formatRange(block.rect));
  return `${place}${name && ` ${JSON.stringify(name)}`} (${firstFew(keys, MOST_LISTED_COLUMNS)})`;
}

function noChoice(
  listed: readonly string[],
  wanted: string | number | undefined,
  isTied: boolean,
  unfit: SchemaFields | undefined,
): SheetchunkError {
  if (listed.length === 0) {
    return new SheetchunkError(
      "TABLE_NOT_FOUND",
      "No table was found. To read some cells as one, set the option range.",
    );
  }
  const more = listed.length > MOST_LISTED_TABLES ? `; and ${listed.length - MOST_LISTED_TABLES} more` : "";
  const list = `The tables are ${listed.slice(0, MOST_LISTED_TABLES).join("; ")}${more}.`;
  if (!isTied) return new SheetchunkError("TABLE_NOT_FOUND", `There is no table ${JSON.stringify(wanted)}. ${list}`);
  if (unfit) {
    return new SheetchunkError(
      "TABLE_NOT_FOUND",
      `No table has all of the columns ${unfit.required.join(", ")}. ${list}`,
    );
  }
  const message = `More than one table could be meant. Set the option table to the number, name or range of one. ${list}`;
  return new SheetchunkError("AMBIGUOUS_TABLE", message);
}
