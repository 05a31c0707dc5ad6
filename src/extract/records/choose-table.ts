import { formatRange, intersection, onSheet, parseRange, splitSheetName } from "../../model/address.js";
import { SheetchunkError } from "../../model/errors.js";
import { firstFew } from "../../model/wording.js";
import { textOf } from "../../render/lines.js";
import { RecordTable } from "../../render/record-table.js";
import type { LaidOutSheet } from "../selection/select.js";
import { keysForFields, looseName } from "./match-fields.js";
import type { SchemaFields } from "./schema-fields.js";

const MOST_LISTED_TABLES = 20;
const MOST_LISTED_COLUMNS = 12;

/** How well a table answers a call, by what counts most. */
interface Rank {
  /** To the option `table`. */
  readonly closeness: number;
  /** It has a column for each field that the schema requires. */
  readonly hasRequired: boolean;
  readonly fieldCount: number;
}

/** The only table, the one that the caller names, or the one whose headers fit the schema best. */
export async function chooseTable(
  sheets: AsyncIterable<LaidOutSheet>,
  wanted: string | number | undefined,
  fields: SchemaFields | undefined,
): Promise<RecordTable> {
  const listed: string[] = [];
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
      const rank = { closeness, ...fitOf(table, fields) };
      const lead = best ? compareRanks(rank, best.rank) : 1;
      if (lead > 0) best = { table, rank, isTied: false };
      else if (best && lead === 0) best.isTied = true;
    }
  }
  if (best && !best.isTied) return best.table;
  throw noChoice(listed, wanted, best !== undefined, best?.rank.hasRequired === false ? fields : undefined);
}

function compareRanks(a: Rank, b: Rank): number {
  return a.closeness - b.closeness || Number(a.hasRequired) - Number(b.hasRequired) || a.fieldCount - b.fieldCount;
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

function fitOf(table: RecordTable, fields: SchemaFields | undefined): Omit<Rank, "closeness"> {
  if (!fields) return { hasRequired: true, fieldCount: 0 };
  const keys = new Set(keysForFields(table, fields.all));
  const hasRequired = fields.required.every((field) => keys.has(field) || field === "_row" || field === "_section");
  return { hasRequired, fieldCount: hasRequired ? fields.all.filter((field) => keys.has(field)).length : 0 };
}

function titleOf({ sheet, block }: RecordTable): string {
  return block.titles[0] ? textOf(sheet, block.titles[0]) : "";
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
