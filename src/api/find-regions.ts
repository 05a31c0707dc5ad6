import { findBlocks } from "../layout/find-blocks.js";
import { describeBlocks, type Region } from "../layout/regions.js";
import { contains, parseRange } from "../model/address.js";
import { filterCells } from "../model/cell-writer.js";
import { invalidOption } from "../model/errors.js";
import { dataOf, type Sheet } from "../model/sheet.js";
import type { SheetData } from "../model/sheet-data.js";

export interface RegionOptions {
  /** An A1 range or a declared table's name. All that is in it is one table. Default: the whole sheet. */
  readonly range?: string | undefined;
  /** How many of each table's first filled rows are its header. Default: detected. */
  readonly headerRowCount?: number | undefined;
}

/** The tables, forms and loose text of a sheet, in reading order. */
export function findRegions(sheet: Sheet, options: RegionOptions = {}): Region[] {
  const { range, headerRowCount } = options;
  if (headerRowCount !== undefined && !(Number.isInteger(headerRowCount) && headerRowCount >= 0)) {
    throw invalidOption("headerRowCount", "a whole number of at least 0", headerRowCount);
  }
  const whole = dataOf(sheet).withoutBlanks();
  const data = range === undefined ? whole : cutTo(whole, range);
  const blocks = findBlocks(data, { isOneTable: range !== undefined, headerRowCount });
  return describeBlocks(data, blocks);
}

function cutTo(sheet: SheetData, range: string): SheetData {
  const given = String(range);
  const declared = sheet.facts.tables.find(({ name }) => name.toLowerCase() === given.toLowerCase());
  const rect = declared?.rect ?? parseRange(given);
  if (!rect) throw invalidOption("range", 'a range such as "A1:D20", or the name of a table on the sheet', range);
  return sheet.with({ cells: filterCells(sheet.cells, (_, row, column) => contains(rect, row, column)) });
}
