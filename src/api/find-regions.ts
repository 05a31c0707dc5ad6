import { findBlocks } from "../layout/find-blocks.js";
import { describeBlocks, type Region } from "../layout/regions.js";
import { contains, parseRange } from "../model/address.js";
import { filterCells } from "../model/cell-writer.js";
import { invalidOption } from "../model/errors.js";
import { dataOf, type Sheet } from "../model/sheet.js";
import type { SheetData } from "../model/sheet-data.js";
import { checkedMarks, checkLayout, type MarkedBlock } from "../options/check-layout.js";
import type { Layout, SheetLayout } from "../options/layout.js";
import { withClaims } from "../select/apply-marks.js";
import { layoutOfSheet } from "../select/given-layout.js";
import { withoutIgnored } from "../select/narrow-sheet.js";

export interface RegionOptions {
  /** An A1 range or a table's name. All that is in it is one table. Default: the whole sheet. */
  readonly range?: string | undefined;
  /** How many of each table's first filled rows are its header. Default: detected. */
  readonly headerRowCount?: number | undefined;
  /** The workbook's layout, of which this sheet's entry is used; or a function, which here cannot be async. */
  readonly layout?: Layout | ((sheet: Sheet, regions: Region[]) => SheetLayout | undefined) | undefined;
}

/** The tables, forms and loose text of a sheet, in reading order. */
export function findRegions(sheet: Sheet, options: RegionOptions = {}): Region[] {
  const { range, headerRowCount } = options;
  if (headerRowCount !== undefined && !(Number.isInteger(headerRowCount) && headerRowCount >= 0)) {
    throw invalidOption("headerRowCount", "a whole number of at least 0", headerRowCount);
  }
  const all = dataOf(sheet).withoutBlanks();
  const marks = checkedMarks(givenLayout(sheet, options) ?? {}, sheet.name);
  const whole = withoutIgnored(all, marks.ignored);
  const data = range === undefined ? whole : cutTo(whole, range, marks.blocks);
  const overrides = withClaims({ isOneTable: range !== undefined, headerRowCount }, data, marks.blocks);
  return describeBlocks(data, findBlocks(data, overrides));
}

function givenLayout(sheet: Sheet, { layout, ...options }: RegionOptions): SheetLayout | undefined {
  if (layout === undefined) return undefined;
  if (typeof layout !== "function") {
    checkLayout(layout);
    return layoutOfSheet(layout, sheet);
  }
  const given = layout(sheet, findRegions(sheet, options));
  if (given instanceof Promise)
    throw invalidOption("layout", "plain data, or here a function that is not async", given);
  return given;
}

function cutTo(sheet: SheetData, range: string, marked: readonly MarkedBlock[]): SheetData {
  const given = String(range);
  const named = [...marked, ...sheet.facts.tables].find(({ name }) => name?.toLowerCase() === given.toLowerCase());
  const rect = named?.rect ?? parseRange(given);
  if (!rect) throw invalidOption("range", 'a range such as "A1:D20", or the name of a table on the sheet', range);
  return sheet.with({ cells: filterCells(sheet.cells, (_, row, column) => contains(rect, row, column)) });
}
