import type { TableBlock } from "../../layout/blocks.js";
import type { Rect } from "../../model/address.js";
import type { Labels } from "./labels.js";

/** How one edge of a reference relates to the cells that hold the formula. */
interface Edge {
  /** It moves along as the formula is filled. */
  readonly moves: boolean;
  /** Its distance from the formula's own row or column. */
  readonly offset: number;
}

/** A reference's first and last row, or first and last column, as seen from a formula. */
export type Bearing = readonly [Edge, Edge];

/** What is said of the rows or the columns of a reference. */
interface AxisWords {
  readonly text: string;
  /** "previous row" names nothing by itself, and follows the other part in brackets. */
  readonly isRelative?: boolean;
  /** The reader takes it for granted: the formula's own row, or all the rows of a table. */
  readonly isImplied?: boolean;
}

const UNITS = {
  row: { before: "above", after: "below" },
  column: { before: "left", after: "right" },
} as const;
/** "Cash to Inventory" says what a sum holds. The ends of a longer list say nothing. */
const MOST_ROWS_BY_NAME = 20;
/** Over a column of inputs, such a header adds nothing to a row's label. */
const EMPTY_HEADER = /^(?:value|input|amount)s?$/i;

/**
 * Some cells in a sheet's own words, or "" if it has none for them.
 *
 *   Quantity      Balance (previous row)      Revenue (2024)      Q1 to Q4      Tax rate
 *
 * @param from How a formula sees them, if one does. What is the same for both is then left unsaid.
 */
export function areaWords(labels: Labels, rect: Rect, from?: { rows?: Bearing; columns?: Bearing }): string {
  const table = labels.tableOf(rect);
  if (!table) return wordsOutsideTables(labels, rect, from?.rows, from?.columns);
  const rows = relativePart("row", from?.rows) ?? rowsPart(labels, table, rect, from?.rows);
  const columns = relativePart("column", from?.columns) ?? columnsPart(labels, table, rect, from?.columns);
  if (rect.bottom <= (table.headerRows.at(-1) ?? 0) && !rows.isRelative) {
    return columns.isRelative ? `header${columns.isImplied ? "" : ` (${columns.text})`}` : `header of ${columns.text}`;
  }
  const said = [rows, columns].filter((part) => !part.isImplied);
  if (said.some(({ text }) => text === "")) return "";
  const [main, detail] = rows.isRelative || rows.isImplied ? [columns, rows] : [rows, columns];
  if (said.length === 2) return main.text === detail.text ? main.text : `${main.text} (${detail.text})`;
  const [only = columns.isRelative ? rows : columns] = said;
  const other = only === rows ? columns : rows;
  return only.isRelative && !other.isRelative && other.text ? `${other.text} (${only.text})` : only.text;
}

function wordsOutsideTables(labels: Labels, rect: Rect, rows?: Bearing, columns?: Bearing): string {
  if (rect.left !== rect.right || [rows, columns].some((bearing) => bearing?.some(({ moves }) => moves))) return "";
  return span(labels.rowLabel(rect.top, rect.left), labels.rowLabel(rect.bottom, rect.left), rect.top === rect.bottom);
}

function relativePart(unit: keyof typeof UNITS, bearing: Bearing | undefined): AxisWords | undefined {
  if (!bearing?.some(({ moves }) => moves)) return undefined;
  const [first, last] = bearing.map(({ moves, offset }, at) => {
    if (!moves) return `${at === 0 ? "first" : "last"} ${unit}`;
    if (Math.abs(offset) <= 1) return `${["previous", "this", "next"][offset + 1]} ${unit}`;
    return `${Math.abs(offset)} ${unit}s ${UNITS[unit][offset < 0 ? "before" : "after"]}`;
  });
  return { text: span(first, last, first === last), isRelative: true, isImplied: first === last && isOwn(bearing) };
}

function rowsPart(labels: Labels, table: TableBlock, rect: Rect, bearing: Bearing | undefined): AxisWords {
  const data = labels.dataRowsOf(table);
  const [top, bottom] = [Math.max(rect.top, table.body.rows[0]), Math.min(rect.bottom, table.rect.bottom)];
  const column = Math.max(rect.left, table.rect.left);
  const isAllData = rect.top < rect.bottom && rect.top <= data[0] && rect.bottom >= data[data.length - 1];
  const text = span(
    labels.rowLabel(isAllData ? data[0] : top, column),
    labels.rowLabel(bottom, column),
    top === bottom,
  );
  if (!isAllData) return { text, isImplied: isOwn(bearing) };
  return { text: (data.length <= MOST_ROWS_BY_NAME && text) || "all rows", isImplied: true };
}

function columnsPart(labels: Labels, table: TableBlock, rect: Rect, bearing: Bearing | undefined): AxisWords {
  const [left, right] = [Math.max(rect.left, table.rect.left), Math.min(rect.right, table.rect.right)];
  const text = span(labels.header(table.rect.top, left), labels.header(table.rect.top, right), left === right);
  const isSoleValue =
    rect.top === rect.bottom && (EMPTY_HEADER.test(text) || (text === "" && table.columns.length === 2));
  return { text, isImplied: isOwn(bearing) || isSoleValue };
}

function isOwn(bearing: Bearing | undefined): boolean {
  return bearing?.every(({ offset }) => offset === 0) ?? false;
}

function span(first: string, last: string, isOne: boolean): string {
  if (first === "" || last === "") return "";
  return isOne ? first : `${first} to ${last}`;
}
