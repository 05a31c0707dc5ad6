import type { Rect } from "../../model/address.js";
import type { TableBlock } from "../blocks.js";
import type { Area } from "../view/area.js";
import { readPaths } from "./header-paths.js";
import { findParents } from "./parents.js";
import { findRowRoles } from "./row-roles.js";
import { shapeOf } from "./table-shape.js";
import { markTotals } from "./totals.js";

/** Reads all of an area as one table, whose first `headerCount` lines are its header. */
export function readTable(area: Area, headerCount: number): TableBlock {
  const table = shapeOf(area, Math.min(headerCount, area.length));
  const roles = findRowRoles(table);
  markTotals(table, roles);
  return {
    kind: "table",
    rect: rectOf(area),
    titles: [],
    notes: [],
    headerRows: table.header.map(({ row }) => row),
    columns: readPaths(table.header, table.columns, table.labelCount),
    labelColumnCount: table.labelCount,
    body: { rows: table.body.rows, roles, parents: findParents(table, roles) },
  };
}

function rectOf(area: Area): Rect {
  return area.rect;
}
