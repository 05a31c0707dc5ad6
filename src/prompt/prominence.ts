import { isTotal } from "../layout/blocks.js";
import { isOneCell } from "../model/address.js";
import type { TablePassage } from "../render/passages.js";
import type { TextLine } from "../render/phrase.js";
import { type CellRole, type CellRoles, ROWS_SURVEYED } from "./cell-use.js";
import { inTurns } from "./row-order.js";

/** What stands out in a part when no question says so. */
export interface Prominence {
  readonly hasAmounts: boolean;
  /** Its totals, results and inputs, each kind in turn. */
  readonly keyItems: readonly number[];
}

export interface TableProminence extends Prominence {
  /** The entries with little more than a label, which are shown last. */
  readonly thinEntries: ReadonlySet<number>;
  /** By column: above 0 for one that should be shown early, and below 0 for one that is all but empty. */
  readonly columnScores: readonly number[];
}

/** In a longer table, a role that most rows have does not set any apart. */
const SHORT_TABLE_ROWS = 15;
const MOST_RESULT_COLUMNS = 3;
const SPARSE_SHARE = 0.1;

/** Results are at the bottom of a calculation, and inputs at its top. */
class KeyItems {
  private readonly byRole = { total: [], result: [], assumption: [], input: [] } as Record<
    CellRole | "total",
    number[]
  >;

  add(item: number, role: CellRole | "total" | undefined): void {
    if (role && this.byRole[role].at(-1) !== item) this.byRole[role].push(item);
  }

  /** @param most The most items that a role may have and still count. */
  inOrder(most = Number.POSITIVE_INFINITY): number[] {
    const { total, result, assumption, input } = this.byRole;
    const lists = [result.toReversed(), total.toReversed(), assumption, input];
    return [...new Set(inTurns(lists.filter(({ length }) => length <= most)))];
  }
}

export function prominenceOfLines(lines: readonly TextLine[], roles: CellRoles): Prominence {
  const keys = new KeyItems();
  let hasAmounts = false;
  for (const [item, { rect }] of lines.entries()) {
    if (rect.top > ROWS_SURVEYED) break;
    roles.sheet.cells.forEach({ ...rect, bottom: Math.min(rect.bottom, ROWS_SURVEYED) }, (cell) => {
      // A number alone on its line is a year or a page more often than an amount.
      hasAmounts ||= roles.isAmount(cell) && !isOneCell(rect);
      keys.add(item, roles.of(cell));
    });
  }
  return { hasAmounts, keyItems: keys.inOrder() };
}

interface ColumnTally {
  filled: number;
  amounts: number;
  results: number;
}

export function prominenceOfTable({ block, rows }: TablePassage, roles: CellRoles): TableProminence {
  const keys = new KeyItems();
  const thinEntries = new Set<number>();
  const columns = block.columns.map((): ColumnTally => ({ filled: 0, amounts: 0, results: 0 }));
  const count = Math.min(rows.count, ROWS_SURVEYED);
  for (let entry = 0; entry < count; entry++) {
    if (!rows.isShown(entry)) continue;
    let filled = 0;
    let isCalculated = false;
    rows.forEachCell(entry, (cell, at) => {
      if (roles.isZero(cell)) return;
      const role = block.body.rows[entry] <= ROWS_SURVEYED ? roles.of(cell) : undefined;
      filled++;
      isCalculated ||= roles.isAmount(cell) && roles.sheet.formula(cell) !== undefined;
      columns[at].filled++;
      columns[at].amounts += Number(roles.isAmount(cell));
      columns[at].results += Number(role === "result");
      keys.add(entry, role);
    });
    if (filled < 2 && !isCalculated) thinEntries.add(entry);
    else if (isTotal(block.body.roles[entry])) keys.add(entry, "total");
  }
  const columnScores = scoreColumns(columns, block.labelColumnCount, count);
  return {
    hasAmounts: columns.some(holdsAmounts),
    keyItems: keys.inOrder(Math.max(SHORT_TABLE_ROWS, count / 2)).filter((entry) => !thinEntries.has(entry)),
    thinEntries,
    columnScores,
  };
}

function holdsAmounts({ filled, amounts }: ColumnTally): boolean {
  return amounts * 2 > filled;
}

/** The first and the last column of amounts span a series, and the last is often its total. Results join them. */
function scoreColumns(columns: readonly ColumnTally[], labelCount: number, rowCount: number): number[] {
  const isSparse = ({ filled }: ColumnTally): boolean => filled < rowCount * SPARSE_SHARE;
  const amounts = columns.slice(labelCount).filter((column) => holdsAmounts(column) && !isSparse(column));
  const results = amounts.filter((column) => column.results * 2 > column.filled);
  return columns.map((column) => {
    if (isSparse(column)) return column.filled === 0 ? -2 : -1;
    if (column === amounts[0]) return 2;
    return Number(column === amounts.at(-1) || (results.length <= MOST_RESULT_COLUMNS && results.includes(column)));
  });
}
