import { isTotal } from "../layout/blocks.js";
import { isOneCell } from "../model/address.js";
import type { TablePassage } from "../render/passages.js";
import type { TextLine } from "../render/phrase.js";
import { type CellRole, type CellRoles, ROWS_SURVEYED } from "./cell-use.js";
import { inTurns } from "./row-order.js";

/** What stands out in a part when no question says so. */
export interface Prominence {
  readonly hasAmounts: boolean;
  /** Its totals, results and inputs, each kind in turn. Some come twice. */
  readonly keyItems: readonly number[];
}

export interface TableProminence extends Prominence {
  /** How many rows stand out as totals or by bold amounts. */
  readonly headlineCount: number;
  /** The entries with little more than a label, which are shown last. */
  readonly thinEntries: ReadonlySet<number>;
  /** By column: above 0 for one that should be shown early, and below 0 for one that is all but empty. */
  readonly columnScores: readonly number[];
}

/** In a longer table, a role that most rows have does not set any apart. */
const SHORT_TABLE_ROWS = 15;
const MOST_RESULT_COLUMNS = 3;
const SPARSE_SHARE = 0.1;

/** A headline is a total, or a row whose amounts are bold. */
type KeyRole = CellRole | "headline";

class KeyItems {
  private readonly byRole: Record<KeyRole, number[]> = { result: [], headline: [], assumption: [], input: [] };

  get headlineCount(): number {
    return this.byRole.headline.length;
  }

  add(item: number, role: KeyRole | undefined): void {
    if (role && this.byRole[role].at(-1) !== item) this.byRole[role].push(item);
  }

  /**
   * A calculation ends in what matters most, so results come from the bottom up.
   * @param most The most items that a role may have and still count.
   */
  inOrder(most = Number.POSITIVE_INFINITY): number[] {
    const { result, headline, assumption, input } = this.byRole;
    return [...inTurns([result.toReversed(), headline, assumption, input].filter(({ length }) => length <= most))];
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

interface ColumnCounts {
  filled: number;
  amounts: number;
  results: number;
}

export function prominenceOfTable({ block, rows }: TablePassage, roles: CellRoles): TableProminence {
  const { sheet } = roles;
  const keys = new KeyItems();
  const thinEntries = new Set<number>();
  const columns = block.columns.map((): ColumnCounts => ({ filled: 0, amounts: 0, results: 0 }));
  const count = Math.min(rows.count, ROWS_SURVEYED);
  for (let entry = 0; entry < count; entry++) {
    if (!rows.isShown(entry)) continue;
    let filled = 0;
    let isCalculated = false;
    rows.forEachCell(entry, (cell, at) => {
      if (roles.isZero(cell)) return;
      const role = block.body.rows[entry] <= ROWS_SURVEYED ? roles.of(cell) : undefined;
      filled++;
      columns[at].filled++;
      keys.add(entry, role);
      if (!roles.isAmount(cell)) return;
      columns[at].amounts++;
      columns[at].results += Number(role === "result");
      isCalculated ||= sheet.formula(cell) !== undefined;
      if (isTotal(block.body.roles[entry]) || sheet.style(cell).bold) keys.add(entry, "headline");
    });
    if (filled < 2 && !isCalculated) thinEntries.add(entry);
  }
  const last = rows.count - 1;
  const grandTotal = isTotal(block.body.roles[last]) ? [last] : [];
  const most = Math.max(SHORT_TABLE_ROWS, count / 2);
  return {
    hasAmounts: columns.some(holdsAmounts),
    keyItems: [...grandTotal, ...keys.inOrder(most)].filter((entry) => !thinEntries.has(entry)),
    headlineCount: keys.headlineCount <= most ? keys.headlineCount : 0,
    thinEntries,
    columnScores: scoreColumns(columns, block.labelColumnCount, count),
  };
}

function holdsAmounts({ filled, amounts }: ColumnCounts): boolean {
  return amounts * 2 > filled;
}

/** The first and the last column of amounts span a series, and the last is often its total. Results join them. */
function scoreColumns(columns: readonly ColumnCounts[], labelCount: number, rowCount: number): number[] {
  const isSparse = ({ filled }: ColumnCounts): boolean => filled < rowCount * SPARSE_SHARE;
  const amounts = columns.slice(labelCount).filter((column) => holdsAmounts(column) && !isSparse(column));
  const results = amounts.filter((column) => column.results * 2 > column.filled);
  return columns.map((column) => {
    if (isSparse(column)) return column.filled === 0 ? -2 : -1;
    if (column === amounts[0]) return 2;
    return Number(column === amounts.at(-1) || (results.length <= MOST_RESULT_COLUMNS && results.includes(column)));
  });
}
