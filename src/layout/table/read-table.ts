import type { Rect } from "../../model/address.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { Pausable } from "../../model/pausable.js";
import type { TableBlock, TableBody } from "../blocks.js";
import type { Patch } from "../grid/patch.js";
import { readCalendar } from "./calendar-weeks.js";
import { findCarried } from "./carried-values.js";
import { FormulaTotals } from "./formula-totals.js";
import { readPaths } from "./header-paths.js";
import { nestUnderFormulas, nestUnderSums } from "./leading-sums.js";
import { markLeadingTotals } from "./leading-totals.js";
import { nestByNumbers } from "./numbered-levels.js";
import { findParents } from "./parents.js";
import { runsAcross } from "./records-across.js";
import { findRowRoles } from "./row-roles.js";
import { shapeOf, type TableShape } from "./table-shape.js";
import { markTotals } from "./totals.js";

/** The rows of a longer table are merged alike, so a sample of them shows how far it reaches. */
const LINES_MEASURED = 1000;

/** Reads all of a patch as one table, whose first `headerCount` lines are its header. */
export function* readTable(patch: Patch, headerCount: number): Pausable<TableBlock> {
  const table = shapeOf(patch, Math.min(headerCount, patch.length));
  yield;
  const columns = readPaths(table);
  const body = yield* readBody(table);
  return {
    kind: "table",
    rect: withMerges(patch),
    titles: [],
    notes: [],
    headerRows: table.header.map(({ row }) => row),
    columns,
    labelColumnCount: Math.max(1, columns.filter(({ column }) => column <= table.lastLabelColumn).length),
    body: { carried: yield* findCarried(table, columns, body), ...body },
  };
}

function* readBody(table: TableShape): Pausable<TableBody> {
  const calendar = readCalendar(table);
  if (calendar) return calendar;
  const { body } = table;
  const rowRoles = yield* findRowRoles(table);
  const { roles } = rowRoles;
  const formulas = yield* FormulaTotals.find(table, roles);
  yield* markTotals(table, roles, formulas);
  const parents = yield* findParents(table, rowRoles);
  if (table.isNumbered) nestByNumbers(body, roles, parents);
  nestUnderFormulas(table, roles, parents, formulas);
  nestUnderSums(table, roles, parents);
  yield* markLeadingTotals(table, roles, parents, formulas);
  const continues = runsAcross(table) ? new Uint8Array(body.length).fill(1, 1) : rowRoles.continues;
  return { rows: body.rows, roles, parents, continues, totalCells: formulas.cells };
}

/**
 * The table reaches as far as its merges do, to the right and downwards, unless that would take in another block's cells.
 *
 *   Task   [Remark        ]
 *   Paint  [Two coats,    ]
 *          [if it is dry  ]   ← the table ends here, and at the right of this merge
 */
function withMerges(patch: Patch): Rect {
  const { grid, rect, columns } = patch;
  if (!grid.hasMerges) return rect;
  const { sheet } = grid;
  const isFree = (area: Rect): boolean => {
    let count = 0;
    sheet.cells.forEach(area, () => count++);
    return count === 0;
  };
  const reach = { ...rect };
  const ends = patch.sample(LINES_MEASURED).map(({ end, row }) => grid.extent(end - 1, row).right);
  const right = Math.max(rect.right, ...ends, grid.extent(patch.lastCell(patch.length - 1), rect.bottom).right);
  if (right > rect.right && isFree({ ...rect, left: rect.right + 1, right })) reach.right = right;
  let { bottom } = rect;
  for (const column of columns) {
    const merge = sheet.mergeAt(rect.bottom + 1, column);
    if (merge && (patch.lineIn(merge.top)?.cellAt(merge.left) ?? NO_CELL) !== NO_CELL) {
      bottom = Math.max(bottom, merge.bottom);
    }
  }
  if (bottom > rect.bottom && isFree({ ...reach, top: rect.bottom + 1, bottom })) reach.bottom = bottom;
  return reach;
}
