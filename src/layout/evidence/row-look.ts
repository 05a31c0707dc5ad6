import { Kind } from "../../model/cell.js";
import type { CellStyle } from "../../model/style.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import { isCode } from "../grid/patterns.js";
import { startsSmall } from "../grid/remarks.js";
import { UNKNOWN } from "./measures.js";

/** The cells that are looked at in a wide row: the first ones, and the last, where totals and remarks stand. */
const FIRST_CELLS = 40;
const LAST_CELLS = 4;

/** A filled cell as the eye takes it in. A merge is one cell, from `left` to `right`. */
export interface CellLook {
  readonly cell: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly isWords: boolean;
  readonly isFigure: boolean;
  /** A year, a date or a span. */
  readonly isPeriod: boolean;
  readonly isMark: boolean;
  /** "" for a figure, whose text is costly to make and tells nothing. */
  readonly text: string;
  readonly startsSmall: boolean;
  readonly isCode: boolean;
  readonly isStoredAsText: boolean;
  readonly style: CellStyle;
  /** Its formula in R1C1 notation, or "". */
  readonly formula: string;
}

export interface RowLook {
  readonly line: Line;
  /** From left to right. A text that an export has copied into each cell of a merge is one cell again. */
  readonly cells: readonly CellLook[];
  readonly first: CellLook;
  readonly last: CellLook;
  /** It has several cells. */
  readonly isWide: boolean;
  /** After its first cell. */
  readonly hasFigures: boolean;
}

export function lookAtRow(line: Line): RowLook {
  const { start, end } = line;
  const cells: CellLook[] = [];
  if (line.count > 1 && line.isLone) cells.push({ ...lookAtCell(line, start), right: line.right });
  else {
    for (let cell = start; cell < end; cell++) {
      if (cell === start + FIRST_CELLS) cell = Math.max(cell, end - LAST_CELLS);
      cells.push(lookAtCell(line, cell));
    }
  }
  const hasFigures = cells.some(({ isFigure }, at) => at > 0 && isFigure);
  return { line, cells, first: cells[0], last: cells[cells.length - 1], isWide: cells.length > 1, hasFigures };
}

export function lookAtCell({ grid, row }: Line, cell: number): CellLook {
  const { right, bottom } = grid.extent(cell, row);
  const type = grid.type(cell);
  const text = type === ContentType.Figure ? "" : grid.text(cell);
  return {
    cell,
    left: grid.columns[cell],
    right,
    bottom,
    isWords: type === ContentType.Label,
    isFigure: type === ContentType.Figure,
    isPeriod: type === ContentType.Year || type === ContentType.Period,
    isMark: type === ContentType.Mark,
    text,
    startsSmall: text !== "" && startsSmall(text),
    isCode: type === ContentType.Label && isCode(text),
    isStoredAsText: grid.sheet.cells.kinds[cell] === Kind.Text,
    style: grid.sheet.style(cell),
    formula: grid.sheet.formula(cell)?.pattern ?? "",
  };
}

export const isBoxed = ({ style }: CellLook): boolean => style.borderLeft || style.borderRight;

export function hasSameEmphasis({ style: one }: CellLook, { style: other }: CellLook): boolean {
  return one.bold === other.bold && one.fill === other.fill && one.fontSize === other.fontSize;
}

export function countOf<Item>(items: readonly Item[], passes: (item: Item, at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < items.length; at++) if (passes(items[at], at)) count++;
  return count;
}

export function ratio(part: number, whole: number): number {
  return whole === 0 ? UNKNOWN : part / whole;
}

export function shareOf<Item>(items: readonly Item[], passes: (item: Item, at: number) => boolean): number {
  return ratio(countOf(items, passes), items.length);
}
