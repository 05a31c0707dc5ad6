import type { Rect } from "../../model/address.js";
import type { Pausable } from "../../model/pausable.js";
import type { TableBlock } from "../blocks.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { readPaths } from "./header-paths.js";
import { nestUnderSums } from "./leading-sums.js";
import { findParents } from "./parents.js";
import { findRowRoles } from "./row-roles.js";
import { shapeOf } from "./table-shape.js";
import { markTotals } from "./totals.js";

/** Reads all of a patch as one table, whose first `headerCount` lines are its header. */
export function* readTable(patch: Patch, headerCount: number): Pausable<TableBlock> {
  const table = shapeOf(patch, Math.min(headerCount, patch.length));
  yield;
  const roles = yield* findRowRoles(table);
  yield* markTotals(table, roles);
  const parents = yield* findParents(table, roles);
  nestUnderSums(table, roles, parents);
  return {
    kind: "table",
    rect: withMerges(patch, [...table.header, patch.line(patch.length - 1)]),
    titles: [],
    notes: [],
    headerRows: table.header.map(({ row }) => row),
    columns: readPaths(table.header, table.columns, table.labelCount),
    labelColumnCount: table.labelCount,
    body: { rows: table.body.rows, roles, parents },
  };
}

/** The table reaches as far as the merges on its edges do, unless that would take in another block's cells. */
function withMerges({ grid, rect }: Patch, lines: readonly Line[]): Rect {
  const right = Math.max(rect.right, ...lines.map(({ end, row }) => grid.extent(end - 1, row).right));
  let isFree = true;
  if (right > rect.right) {
    grid.sheet.cells.forEach({ ...rect, left: rect.right + 1, right }, () => {
      isFree = false;
    });
  }
  return isFree ? { ...rect, right } : rect;
}
