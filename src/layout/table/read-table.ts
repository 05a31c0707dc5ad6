import type { Rect } from "../../model/address.js";
import type { Steps } from "../../model/steps.js";
import type { TableBlock } from "../blocks.js";
import type { Area } from "../view/area.js";
import type { Line } from "../view/line.js";
import { readPaths } from "./header-paths.js";
import { nestUnderSums } from "./leading-sums.js";
import { findParents } from "./parents.js";
import { findRowRoles } from "./row-roles.js";
import { shapeOf } from "./table-shape.js";
import { markTotals } from "./totals.js";

/** Reads all of an area as one table, whose first `headerCount` lines are its header. */
export function* readTable(area: Area, headerCount: number): Steps<TableBlock> {
  const table = shapeOf(area, Math.min(headerCount, area.length));
  yield;
  const roles = yield* findRowRoles(table);
  yield* markTotals(table, roles);
  const parents = yield* findParents(table, roles);
  nestUnderSums(table, roles, parents);
  return {
    kind: "table",
    rect: withMerges(area, [...table.header, area.line(area.length - 1)]),
    titles: [],
    notes: [],
    headerRows: table.header.map(({ row }) => row),
    columns: readPaths(table.header, table.columns, table.labelCount),
    labelColumnCount: table.labelCount,
    body: { rows: table.body.rows, roles, parents },
  };
}

/** The table reaches as far as the merges on its edges do, unless that would take in another block's cells. */
function withMerges({ view, rect }: Area, lines: readonly Line[]): Rect {
  const right = Math.max(rect.right, ...lines.map(({ end, row }) => view.extent(end - 1, row).right));
  let isFree = true;
  if (right > rect.right) {
    view.sheet.cells.forEach({ ...rect, left: rect.right + 1, right }, () => {
      isFree = false;
    });
  }
  return isFree ? { ...rect, right } : rect;
}
