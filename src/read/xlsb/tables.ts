import type { TableDefinition } from "../../model/sheet-facts.js";
import { readRelationships } from "../ooxml/relationships.js";
import type { ZipArchive } from "../zip/archive.js";
import { Brt } from "./record-types.js";
import { forEachRecord, type XlsbRecords } from "./records.js";

/** A sheet's declared tables, by the ids that formulas know them by. */
export async function readTables(zip: ZipArchive, sheetPart: string): Promise<Map<number, TableDefinition>> {
  const tables = new Map<number, TableDefinition>();
  for (const part of new Set((await readRelationships(zip, sheetPart)).parts("table"))) {
    const columns: string[] = [];
    await forEachRecord(zip, part, (record) => {
      if (record.type === Brt.BeginListCol) columns.push(shownName(record.skip(24)));
      if (record.type !== Brt.BeginList) return;
      const rect = record.range();
      const [id, headerRowCount, totalsRowCount] = [record.skip(4).u32(), record.u32() & 1, record.u32() & 1];
      tables.set(id, { name: shownName(record.skip(32)), rect, headerRowCount, totalsRowCount, columns });
    });
  }
  return tables;
}

/** A name for programs, then the one for people. Either may be null. */
function shownName(record: XlsbRecords): string {
  const name = record.text();
  return record.text() || name;
}
