import { NO_PARENT, RowRole } from "../layout/blocks.js";
import type { RecordTable } from "../render/record-table.js";

/** The entries of a table's body that are records: without totals, section rows, remarks and repeated headers. */
export function dataEntries(table: RecordTable): Int32Array {
  const entries = new Int32Array(table.block.body.rows.length);
  let count = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    if (table.roleOf(entry) === RowRole.Data) entries[count++] = entry;
  }
  return entries.subarray(0, count);
}

/** Whether any row sits under a section row or under a less indented one, so that `sectionOf` has something to say. */
export function hasParents({ block, hasSections }: RecordTable): boolean {
  const { parents, roles } = block.body;
  return hasSections || parents.some((parent) => parent !== NO_PARENT && roles[parent] !== RowRole.Section);
}
