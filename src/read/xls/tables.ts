import type { TableDefinition } from "../../model/sheet-facts.js";
import { readRange } from "./ranges.js";
import { Type } from "./record-types.js";
import { XlsRecords } from "./records.js";
import type { XlsSheet } from "./worksheet.js";

const TABLE_FEATURE = 5;
const SINGLE_CELL = 0x200;
const XLS_COLUMNS = 256;

/** From a Feature11 or Feature12 record ([MS-XLS] 2.4.114 and 2.5.266). One cell that is mapped to XML is no table. */
export function readTable(record: XlsRecords, sheet: XlsSheet): TableDefinition[] {
  if (record.skip(12).u16() !== TABLE_FEATURE) return [];
  const rangeCount = record.skip(5).u16();
  const rect = readRange(record.skip(6));
  const headerRowCount = record.skip((rangeCount - 1) * 8 + 8).u32() & 1;
  const totalsRowCount = record.u32() & 1;
  if (record.skip(12).u32() & SINGLE_CELL || rect.right > XLS_COLUMNS) return [];
  const name = record.text(record.skip(32).u16());
  const labels = headerRowCount ? labelsOfRow(sheet, rect.top) : [];
  const columns = Array.from(
    { length: rect.right - rect.left + 1 },
    (_, at) => labels[rect.left + at] ?? `Column${at + 1}`,
  );
  return [{ name, rect, headerRowCount, totalsRowCount, columns }];
}

/** By column. Excel keeps a table's column names equal to its header cells, which are far simpler to read. */
function labelsOfRow({ stream, start, end, sharedStrings }: XlsSheet, row: number): (string | undefined)[] {
  const labels: (string | undefined)[] = [];
  for (const records = new XlsRecords(stream, start, end); records.next() && records.type !== Type.EOF; ) {
    if (records.type !== Type.LabelSst) continue;
    const own = records.u16() + 1;
    if (own > row) break;
    if (own === row) labels[records.u16() + 1] = sharedStrings.at(records.skip(2).u32());
  }
  return labels;
}
