import { NO_PARENT, RowRole } from "../layout/blocks.js";
import { endsWithColon } from "../layout/grid/remarks.js";
import { NO_CELL } from "../model/cell-store.js";
import type { RecordTable } from "./record-table.js";

/**
 * The entries of a table's body that are records.
 * @param allRows With the totals, section rows and remarks, though never a repeated header.
 */
export function dataEntries(table: RecordTable, allRows = false): Int32Array {
  const entries = new Int32Array(table.block.body.rows.length);
  let count = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    const role = table.roleOf(entry);
    if (role === RowRole.Data || (allRows && role !== RowRole.RepeatedHeader)) entries[count++] = entry;
  }
  return entries.subarray(0, count);
}

/** Whether any row sits under a section row or under a less indented one, so that `sectionOf` has something to say. */
export function hasParents({ block, hasSections }: RecordTable): boolean {
  const { parents, roles } = block.body;
  return hasSections || parents.some((parent) => parent !== NO_PARENT && roles[parent] !== RowRole.Section);
}

/** The sheet rows of the records that have others under them. Their values may be the subtotals of those. */
export function parentRows({ block }: RecordTable): number[] {
  const { parents, roles, rows } = block.body;
  const entries = new Set(parents.filter((parent) => parent !== NO_PARENT && roles[parent] === RowRole.Data));
  return Array.from(entries, (entry) => rows[entry]).sort((a, b) => a - b);
}

/** The sheet rows that are neither records nor totals, and do not live on in `sectionOf`. */
export function remarkRows(table: RecordTable): number[] {
  return Array.from(table.block.body.rows.filter((_, entry) => isRemark(table, entry)));
}

/** The sheet rows of the totals and the remarks: all that records leave unsaid. */
export function rowsLeftOut(table: RecordTable): number[] {
  const isLeftOut = (entry: number): boolean => table.roleOf(entry) === RowRole.Total || isRemark(table, entry);
  return Array.from(table.block.body.rows.filter((_, entry) => isLeftOut(entry)));
}

/** The sheet rows of sections that nothing sets apart from the row below. They may be records without values. */
export function doubtfulSectionRows({ block, sheet }: RecordTable): number[] {
  const { parents, roles, rows } = block.body;
  const lookOf = (row: number): string => {
    const cell = sheet.cells.find(row, block.rect.left);
    if (cell === NO_CELL) return "";
    const { bold, fill, indent } = sheet.style(cell);
    const text = sheet.text(cell);
    const marks = [text.length - text.trimStart().length, endsWithColon(text)];
    return [bold, fill, indent, marks, sheet.cells.kinds[cell], !sheet.mergeAt(row, block.rect.left)].join();
  };
  const isDoubtful = (row: number, entry: number): boolean =>
    roles[entry] === RowRole.Section &&
    parents[entry + 1] === entry &&
    (entry === 0 || rows[entry - 1] === row - 1) &&
    lookOf(row) === lookOf(rows[entry + 1]);
  return Array.from(rows.filter(isDoubtful));
}

/** A section with no row under it is only a remark. */
function isRemark(table: RecordTable, entry: number): boolean {
  const role = table.roleOf(entry);
  return role === RowRole.Note || (role === RowRole.Section && table.block.body.parents[entry + 1] !== entry);
}
