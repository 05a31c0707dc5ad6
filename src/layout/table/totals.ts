import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { RowRole } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";
import { addsUp, figureColumnsOf, Sums } from "./sums.js";
import type { TableShape } from "./table-shape.js";

/** In a longer table, only the rows that are set apart, and the last, are tried as totals. */
const LONGEST_SEARCHED = 2000;
/** Never evidence alone: "Total" is also an oil company. */
const TOTAL_WORD =
  /\b(?:sub-?)?tot(?:al|aal|aux)|\bsum(?:me|a|ma)?\b|gesamt|ensemble|итого|всего|[合小総总]\s*[計计]|합계|^計$/i;
/** A sum of cells above, in the formula's own column; `pattern` is in R1C1. */
const COLUMN_SUM =
  /^\+?(?:SUM\(|SUBTOTAL\(\d+,\s*)R(?:\[-\d+\]|\d+)C(?:\[0\]|\d+)[:,]R(?:\[-\d+\]|\d+)C(?:\[0\]|\d+)[^()]*\)$/i;
const TABLE_SUM = /^SUBTOTAL\(\d+,[^()]*\[[^()]*\)$/i;

/**
 * A total sums the rows above it: by its formula, or by its figures. A word or bold type makes weaker sums count.
 *
 *   Cod      12   14
 *   Ling     31   30
 *   Samlet   43   44   ← total
 */
export function markTotals(table: TableShape, roles: Uint8Array): void {
  const { body } = table;
  const columns = figureColumnsOf(table);
  if (columns.length === 0) return;
  const isLong = body.length > LONGEST_SEARCHED;
  const group = new Sums(columns);
  const all = new Sums(columns);
  for (let at = 0; at < body.length; at++) {
    if (roles[at] === RowRole.Section) group.clear();
    if (roles[at] !== RowRole.Data) continue;
    const line = body.line(at);
    const isLast = at === body.length - 1;
    const isTried =
      !isLong || isLast || line.count < body.line(at + 1).count || line.view.sheet.style(line.end - 1).bold;
    if (isTried && at > 0 && isTotal(table, line, isLast, [group, all])) {
      roles[at] = RowRole.Total;
      group.clear();
    } else {
      group.add(line);
      all.add(line);
    }
  }
}

function isTotal(table: TableShape, line: Line, isLast: boolean, sums: readonly Sums[]): boolean {
  const { view, row, left } = line;
  const declared = view.declaredAt(row, left);
  if (declared && row > declared.rect.bottom - declared.totalsRowCount) return true;
  const isNamed = hasTotalWord(line);
  const isSetApart = line.emphasis.startsWith("bold") && !table.records[0]?.emphasis.startsWith("bold");
  if (hasSumFormula(line, table.body.lineIn(row - 1))) return true;
  const hints = Number(isNamed) * 2 + Number(isSetApart) + Number(isLast);
  if (
    isNamed &&
    (isSetApart || (isLast && /^\S+(?:\s+\S+)?$/.test(line.firstText) && line.count < table.columns.length))
  )
    return true;
  return sums.some((sum) => addsUp(sum, line, hints));
}

export function hasTotalWord({ view, start, end }: Line): boolean {
  for (let cell = start; cell < end && view.type(cell) !== CellType.Figure; cell++) {
    if (TOTAL_WORD.test(view.text(cell))) return true;
  }
  return false;
}

/** A running or moving sum is in every row, so the row above must not have one too. */
function hasSumFormula(line: Line, above: Line | undefined): boolean {
  const { sheet, columns } = line.view;
  if (!sheet.cells.formulas) return false;
  const isSum = (cell: number): boolean => {
    const pattern =
      cell === NO_CELL || sheet.cells.kinds[cell] === Kind.Text ? "" : (sheet.formula(cell)?.pattern ?? "");
    return COLUMN_SUM.test(pattern) || TABLE_SUM.test(pattern);
  };
  const sums = line.cells.slice(-4).filter(isSum);
  if (sums.length === 0) return false;
  return sums.some((cell) => !above || !isSum(above.cellAt(columns[cell]))) || hasTotalWord(line);
}
