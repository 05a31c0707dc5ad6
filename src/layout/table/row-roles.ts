import { RowRole } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import { indentOf, isLabel, type Line } from "../view/line.js";
import { endsWithColon, readsAsRemark } from "../view/remarks.js";
import type { TableShape } from "./table-shape.js";

/** The share of a table's cells that must be filled before an empty row stands out: among figures, and among text. */
const FULL_OF_FIGURES = 0.6;
const FULL_OF_TEXT = 0.9;

/** The role of each line of the body, but for totals. */
export function findRowRoles(table: TableShape): Uint8Array {
  const { body, header } = table;
  const roles = new Uint8Array(body.length);
  if (table.columns.length === 1) return roles;
  const plainLabels: number[] = [];
  const canSkip = !header[0]?.hasFigures;
  for (let at = 0; at < body.length; at++) {
    if (at > 0 && canSkip) at = Math.min(body.endOfRecords(at), body.length - 1);
    const line = body.line(at);
    if (at > 0 && header[0]?.repeats(line) && repeatsHeader(table, at)) {
      roles.fill(RowRole.RepeatedHeader, at, at + header.length);
      at += header.length - 1;
    } else if (line.isLone || isCodedSection(table, line)) {
      const role = line.left > table.lastLabelColumn ? roleOverValues(table, at) : roleOfLoneLabel(table, at);
      if (role === undefined) plainLabels.push(at);
      else roles[at] = role;
    }
  }
  if (areSections(table, plainLabels, roles)) for (const at of plainLabels) roles[at] = RowRole.Section;
  return roles;
}

function repeatsHeader({ body, header }: TableShape, at: number): boolean {
  return at + header.length <= body.length && header.every((line, depth) => line.repeats(body.line(at + depth)));
}

/** A bold label with its code, and no values. */
function isCodedSection({ hasFigures, lastLabelColumn }: TableShape, { view, right, end }: Line): boolean {
  return hasFigures && right <= lastLabelColumn && view.sheet.style(end - 1).bold;
}

function runsAcross({ hasFigures, lastLabelColumn }: TableShape, { firstExtent, count }: Line): boolean {
  return firstExtent.right > Math.max(firstExtent.left, lastLabelColumn) || (count > 1 && hasFigures);
}

/**
 * A label that runs across the figures, or starts over the first of them, heads the rows below.
 *
 *   Oban    12     14
 *           per cent      ← section
 *   Oban    28     32
 */
function roleOverValues(table: TableShape, at: number): RowRole {
  const line = table.body.line(at);
  const isOverFirst = line.left <= table.columns[table.labelCount] && table.types.get(line.left) !== CellType.Label;
  const isHeading = runsAcross(table, line) || (isOverFirst && isLabel(line) && table.hasFigures);
  return isHeading && at < table.body.length - 1 ? RowRole.Section : RowRole.Data;
}

/**
 * A lone row label starts a section if it is set apart, and a remark is a note. Undefined if nothing tells.
 *
 *   Account   Opening  Closing
 *   ASSETS                       ← section: bold, coloured, merged, with a colon, after a gap, or over indented rows
 *   Cash          120      140
 *   * Counted on 3 May.          ← note
 */
function roleOfLoneLabel(table: TableShape, at: number): RowRole | undefined {
  const { body, types } = table;
  const [line, next] = body.lines(at, at + 2);
  const isAcross = runsAcross(table, line);
  if (!next) return isAcross ? RowRole.Note : RowRole.Data;
  if (line.count > 1 && !table.hasFigures) return RowRole.Data;
  const isEmphasised = line.emphasis !== "" && (next.isLone || line.emphasis !== next.emphasis);
  if (isEmphasised || endsWithColon(line.firstText)) return RowRole.Section;
  if (line.view.type(line.start) === CellType.Mark) return RowRole.Data;
  if (readsAsRemark(line)) return RowRole.Note;
  if (isAcross || indentOf(next) > indentOf(line) || next.left > line.left) return RowRole.Section;
  if (!isLabel(line) && types.get(line.left) !== CellType.Label) return RowRole.Data;
  return body.gapAbove(at) > 0 && body.gapAbove(at + 1) === 0 ? RowRole.Section : undefined;
}

/**
 * Plain lone labels are sections if they recur or open the body, and the other rows are full. Among sparse rows, or
 * beside sections that are set apart, they are records whose values are missing.
 *
 *   Port   Cod   Ling          Port   Cod   Ling
 *   North             ← yes    Oban   12    14
 *   Wick   12    14            Wick              ← no
 *   West              ← yes    Mull   31    30
 *   Oban   31    30
 */
function areSections(table: TableShape, labels: readonly number[], roles: Uint8Array): boolean {
  const { body, records, columns } = table;
  if (labels.length === 0 || labels.length * 2 > body.length) return false;
  const filled = records.reduce((sum, { count }) => sum + count, 0) / (records.length * columns.length);
  const signs = Number(labels[0] === 0) + Number(labels.length > 1);
  if (!table.hasFigures || columns.length === 2) return signs === 2 && filled > FULL_OF_TEXT;
  const { left } = body.line(labels[0]);
  const isStyled = (at: number): boolean => body.line(at).left === left && body.line(at).emphasis !== "";
  const styled = roles.findIndex((role, at) => role === RowRole.Section && isStyled(at));
  if (styled >= 0) return labels.includes(styled + 1);
  return filled > FULL_OF_FIGURES && (signs > 0 || roles.includes(RowRole.Section));
}
