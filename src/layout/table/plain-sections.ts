import { NO_CELL } from "../../model/cell-store.js";
import { RowRole } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { TableShape } from "./table-shape.js";

/** The share of a table's cells that must be filled before an empty row stands out: among figures, and among text. */
const FULL_OF_FIGURES = 0.6;
const FULL_OF_TEXT = 0.9;
/** In a list, only a total or two stand above the first section. */
const FIRST_SECTION = 3;

/**
 * Decides on the lone labels that nothing sets apart. One that follows a gap is a section, unless it is a list's only one.
 *
 * @param labels Their entries in the body, ascending.
 */
export function markPlainSections(table: TableShape, labels: readonly number[], roles: Uint8Array): void {
  if (labels.length === 0) return;
  const { body } = table;
  const spaced = labels.filter((at) => body.gapAbove(at) > 0 && body.gapAbove(at + 1) === 0);
  if (spaced.length > 1 || roles.includes(RowRole.Section) || isOnlyGapTelling(table, labels)) {
    for (const at of spaced) roles[at] = RowRole.Section;
  }
  const rest = labels.filter((at) => roles[at] === RowRole.Data);
  if (areSections(table, rest, roles)) for (const at of rest) roles[at] = RowRole.Section;
}

/** One gap makes a section among figures, or after a section that opens the body. Not so where other records are bare names. */
function isOnlyGapTelling(table: TableShape, labels: readonly number[]): boolean {
  const { body, records } = table;
  if (body.line(body.length - 1).count === 1 || records.length === 0) return false;
  const hasOnlyTicks = table.hasFigures && records.every((line) => !line.hasFigures);
  return !hasOnlyTicks && (labels[0] === 0 || isOfFigures(table));
}

/** A statement or a count, as against a list of people or things, whose records may well have only a name. */
function isOfFigures({ types, lastLabelColumn }: TableShape): boolean {
  const values = [...types].filter(([column]) => column > lastLabelColumn);
  return values.filter(([, type]) => type === ContentType.Figure).length > FULL_OF_FIGURES * values.length;
}

/**
 * Plain lone labels are sections if they recur, each over several full rows. Among sparse rows, or beside sections
 * that are set apart, they are records whose values are missing.
 *
 *   Port   Cod   Ling          Port   Cod   Ling
 *   North             ← yes    Oban   12    14
 *   Wick   12    14            Wick              ← no
 *   Brora  9     3             Mull   31    30
 *   West              ← yes
 *   Oban   31    30
 */
function areSections(table: TableShape, labels: readonly number[], roles: Uint8Array): boolean {
  const { body, columns, header } = table;
  if (labels.length === 0 || labels.length * 2 > body.length) return false;
  const { filled, width } = fillOf(table);
  const hasOthers = roles.includes(RowRole.Section);
  const opens = labels[0] === 0;
  const overSeveral = labels.filter((at, index) => (labels[index + 1] ?? body.length) - at > 2);
  const recurs = hasOthers || (labels.length > 1 && overSeveral.length * 2 >= labels.length);
  // A list that ends on a name alone has such records elsewhere too.
  const endsOnName = body.line(body.length - 1).count === 1;
  if (!table.hasFigures || width === 2) return opens && recurs && filled > FULL_OF_TEXT && !endsOnName;
  const { left } = body.line(labels[0]);
  const isStyled = (at: number): boolean => body.line(at).left === left && body.line(at).emphasis !== "";
  const styled = roles.findIndex((role, at) => role === RowRole.Section && isStyled(at));
  if (styled >= 0) return labels.includes(styled + 1);
  if (filled <= FULL_OF_FIGURES) return false;
  // A report, with its deep header or empty corner, seldom has a row without values. A list often does.
  const isList = header.length === 1 && header[0].left === columns[0];
  if (!isList) return opens || hasOthers || labels.length > 1;
  if (endsOnName || hasSparseRecords(table, filled)) return false;
  if (isOfFigures(table)) return recurs || (opens && labels.length > 1);
  return recurs && (hasOthers || labels[0] <= FIRST_SECTION);
}

/** The share of the records' cells that are filled, and in how many columns. One with no heading and one remark does not count. */
function fillOf({ header, records, columns }: TableShape): { filled: number; width: number } {
  const countIn = (lines: readonly Line[], column: number): number =>
    lines.filter((line) => line.cellAt(column) !== NO_CELL).length;
  const isSpare = (column: number): boolean =>
    records.length > 1 && countIn(header, column) === 0 && countIn(records, column) === 1;
  const spare = Number(isSpare(columns[columns.length - 1]));
  const width = columns.length - spare;
  return { filled: (records.reduce((sum, { count }) => sum + count, 0) - spare) / (records.length * width), width };
}

/** Records with many empty fields, or with only ticks, may as well have none. */
function hasSparseRecords(table: TableShape, filled: number): boolean {
  return filled <= FULL_OF_TEXT && (!isOfFigures(table) || table.records.every((line) => !line.hasFigures));
}
