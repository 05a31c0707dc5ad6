import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { RowRole } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";
import { addsUp, figureColumnsOf, Sums } from "./sums.js";
import type { TableShape } from "./table-shape.js";

/** In a longer table, only bold rows and the last ones are tried as totals. */
const LONGEST_SEARCHED = 2000;
const LAST_ROWS = 3;
/** How many of a row's cells are searched for a sum's formula. */
const LAST_CELLS = 4;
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
  const [group, all] = [new Sums(columns), new Sums(columns)];
  let summed = 0;
  for (const at of candidatesOf(table)) {
    for (; summed < at; summed++) {
      if (roles[summed] === RowRole.Data) for (const sums of [group, all]) sums.add(body.line(summed));
      else if (roles[summed] === RowRole.Section || roles[summed] === RowRole.Total) group.clear();
    }
    if (roles[at] === RowRole.Data && isTotal(table, at, [group, all])) roles[at] = RowRole.Total;
  }
}

/** A long table is not added up unless some row looks like a total. */
function candidatesOf({ body, records }: TableShape): number[] {
  const { view, length } = body;
  const isBold = (at: number): boolean => view.sheet.style(body.lastCell(at)).bold;
  const isUsuallyBold = isBold(length >> 1);
  const candidates: number[] = [];
  for (let at = 1; at < length; at++) {
    if (length <= LONGEST_SEARCHED || (isBold(at) && !isUsuallyBold)) candidates.push(at);
    else if (at >= length - LAST_ROWS && isOdd(body.line(at), records[0])) candidates.push(at);
  }
  return candidates;
}

function isOdd(line: Line, usual: Line | undefined): boolean {
  return (
    line.left !== usual?.left || line.count * 4 < usual.count * 3 || hasTotalWord(line) || hasSumFormula(line, usual)
  );
}

function isTotal(table: TableShape, at: number, sums: readonly Sums[]): boolean {
  const line = table.body.line(at);
  const isLast = at === table.body.length - 1;
  const { view, row, left } = line;
  const declared = view.declaredAt(row, left);
  if (declared && row > declared.rect.bottom - declared.totalsRowCount) return true;
  const isNamed = hasTotalWord(line);
  const isSetApart = isBoldLine(line) && !isBoldLine(table.body.line(at - 1));
  if (hasSumFormula(line, table.body.lineIn(row - 1))) return true;
  const hints = Number(isNamed) * 2 + Number(isSetApart) + Number(isLast);
  if (
    isNamed &&
    (isSetApart || (isLast && /^\S+(?:\s+\S+)?$/.test(line.firstText) && line.count < table.columns.length))
  )
    return true;
  return sums.some((sum) => addsUp(sum, line, hints));
}

function isBoldLine({ view, end }: Line): boolean {
  return view.sheet.style(end - 1).bold;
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
  const sums = Array.from({ length: Math.min(line.count, LAST_CELLS) }, (_, back) => line.end - 1 - back).filter(isSum);
  if (sums.length === 0) return false;
  return sums.some((cell) => !above || !isSum(above.cellAt(columns[cell]))) || hasTotalWord(line);
}
