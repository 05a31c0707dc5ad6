import { type ColumnTotal, columnTotalAt } from "../../formula/column-totals.js";
import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import { firstAtLeast } from "../../model/search.js";
import { RowRole } from "../blocks.js";
import type { Line } from "../grid/line.js";
import { describesItself } from "./descriptions.js";
import { hasTotalWord } from "./row-words.js";
import { figureAt } from "./sums.js";
import type { TableShape } from "./table-shape.js";

/** How many of a row's last cells are tried. The very last may be a share or a change. */
const LAST_CELLS = 4;
/** So many of a row's typed figures, over so many rows, tell whether they are sums too. */
const FIGURES_TRIED = 4;
const MOST_ROWS_ADDED = 2000;
const ROUNDING = 0.01;

/**
 * What a table's formulas say of its rows. A formula that adds other rows of its own column is a total, wherever it
 * stands and whatever its row is called.
 *
 *   Sign-up page   =SUM(B3:B4)   ← leads its rows
 *   Sketch         4
 *   Build          9
 *   Everything     =B2+B8        ← follows them
 */
export class FormulaTotals {
  /** By entry, ascending: the rows that are totals, each with what one of its formulas reads. */
  readonly rows = new Map<number, ColumnTotal>();
  cells: Set<number> | undefined;
  /** By entry: the column in which some sum's range takes in both this row and the one above it. */
  private joined: Uint16Array | undefined;
  /** By entry: 1 if some sum adds the row. */
  private added: Uint8Array | undefined;

  private constructor(private readonly table: TableShape) {}

  static *find(table: TableShape, roles: Uint8Array): Pausable<FormulaTotals> {
    const found = new FormulaTotals(table);
    const { body } = table;
    const { formulas, columns } = body.grid.sheet.cells;
    // By column: a formula that was found to be no total. Most are copied down the whole table.
    const passed: number[] = [];
    for (let at = 0; formulas && at < body.length; at++) {
      if (endsStep(at)) yield;
      if (roles[at] !== RowRole.Data) continue;
      let totals: Map<number, ColumnTotal> | undefined;
      for (let cell = body.firstCell(at), last = body.lastCell(at); cell <= last; cell++) {
        if (formulas[cell] === 0 || formulas[cell] === passed[columns[cell]]) continue;
        const total = found.totalIn(at, cell);
        if (total) totals = (totals ?? new Map()).set(cell, total);
        else passed[columns[cell]] = formulas[cell];
      }
      if (totals) found.add(at, totals);
    }
    return found;
  }

  leads(entry: number): boolean {
    return (this.rows.get(entry)?.terms[0].top ?? 0) > this.table.body.rows[entry];
  }

  hasTotalCell(entry: number): boolean {
    const { cells } = this;
    return cells !== undefined && this.table.body.line(entry).cells.some((cell) => cells.has(cell));
  }

  adds(entry: number): boolean {
    return this.added?.[entry] === 1;
  }

  /** An author who adds a row to the one above it does not take it for their total. */
  addsWithRowAbove(entry: number): boolean {
    const column = this.joined?.[entry];
    return Boolean(column && figureAt(this.table.body.line(entry), column));
  }

  private totalIn(entry: number, cell: number): ColumnTotal | undefined {
    const { body, lastLabelColumn } = this.table;
    const { sheet, columns } = body.grid;
    const kind = sheet.cells.kinds[cell];
    const total = kind === Kind.Date ? undefined : columnTotalAt(sheet, cell, body.rows[entry]);
    if (total?.column !== columns[cell]) return undefined;
    // Among the labels, MAX and COUNT number the rows.
    if (total.kind !== "sum" && (total.kind !== "summary" || total.column <= lastLabelColumn)) return undefined;
    const isInTable = total.terms.some(
      ({ top, bottom }) => bottom >= body.rows[0] && top <= body.rows[body.length - 1],
    );
    return isInTable && !this.isInSeries(entry, cell, total) ? total : undefined;
  }

  /** In a moving sum or a forecast, the same formula stands in the next row and reads this one. */
  private isInSeries(entry: number, cell: number, { column, terms }: ColumnTotal): boolean {
    const { body } = this.table;
    const { sheet } = body.grid;
    const reads = (distance: number): boolean =>
      terms.some(({ top, bottom }) => top <= body.rows[entry] + distance && body.rows[entry] + distance <= bottom);
    return [entry - 1, entry + 1].some((other) => {
      const twin = other >= 0 && other < body.length ? body.line(other).cellAt(column) : NO_CELL;
      if (twin === NO_CELL || sheet.formula(twin)?.pattern !== sheet.formula(cell)?.pattern) return false;
      const distance = body.rows[other] - body.rows[entry];
      return reads(distance) || reads(-distance);
    });
  }

  private add(entry: number, totals: ReadonlyMap<number, ColumnTotal>): void {
    const { body, usualCount } = this.table;
    const line = body.line(entry);
    const sum = [...totals.values()].find(({ kind }) => kind === "sum");
    const total = sum ?? [...totals.values()][0];
    const isLeading = total.terms[0].top > line.row;
    const neighbour = body.line(Math.max(0, Math.min(isLeading ? entry + 1 : entry - 1, body.length - 1)));
    const isSetApart = hasTotalWord(line) || (line.emphasis !== "" && line.emphasis !== neighbour.emphasis);
    // An average in a row with a date or a code of its own stands in for a missing figure.
    if (!sum && !isSetApart && describesItself(line, neighbour, usualCount)) return;
    if (isSetApart || !this.hasOwnFigures(line, totals, total)) this.rows.set(entry, total);
    else for (const cell of totals.keys()) this.cells = (this.cells ?? new Set()).add(cell);
    for (const { top, bottom } of sum?.terms ?? []) {
      this.joined ??= new Uint16Array(body.length);
      this.added ??= new Uint8Array(body.length);
      const [from, to] = [firstAtLeast(body.rows, top), firstAtLeast(body.rows, bottom + 1)];
      this.joined.fill(total.column, from + 1, to);
      this.added.fill(1, from, to);
    }
  }

  /**
   * Whether the row has at least as many typed figures that add nothing up as it has totals.
   *
   *   Rent    900   Wages   2100
   *   Power   140   Bonus    300
   *   Water    40   Total   2400   ← a record, with a total in one cell
   */
  private hasOwnFigures(line: Line, totals: ReadonlyMap<number, ColumnTotal>, { terms }: ColumnTotal): boolean {
    const { body, lastLabelColumn } = this.table;
    const { sheet, columns } = line.grid;
    const { kinds, values } = sheet.cells;
    const rowCount = terms.reduce((count, { top, bottom }) => count + bottom - top + 1, 0);
    if (line.left > lastLabelColumn || rowCount > MOST_ROWS_ADDED) return false;
    const isTyped = (cell: number): boolean =>
      columns[cell] > lastLabelColumn && kinds[cell] === Kind.Number && values[cell] !== 0 && !sheet.formula(cell);
    const typed = line.cells.filter(isTyped).slice(0, FIGURES_TRIED);
    const added =
      typed.length === 0
        ? []
        : terms.flatMap(({ top, bottom }) =>
            body.lines(firstAtLeast(body.rows, top), firstAtLeast(body.rows, bottom + 1)),
          );
    const isOwn = (cell: number): boolean => {
      const sum = added.reduce((total, other) => total + (figureAt(other, columns[cell]) || 0), 0);
      return Math.abs(sum - values[cell]) > ROUNDING * Math.abs(values[cell]);
    };
    return typed.filter(isOwn).length * 2 >= totals.size + typed.length;
  }
}

/**
 * The highest row that a line's formulas add or subtract, if they do no more than that with rows above.
 *
 *   12   Gross profit   =B7-B9   → 7
 */
export function highestRowAdded({ grid, row, start, end }: Line): number | undefined {
  for (let cell = Math.max(start, end - LAST_CELLS); cell < end; cell++) {
    const total = columnTotalAt(grid.sheet, cell, row);
    if (total?.column !== grid.columns[cell] || (total.kind !== "sum" && total.kind !== "difference")) continue;
    if (total.terms.every(({ bottom }) => bottom < row)) return total.terms[0].top;
  }
  return undefined;
}
