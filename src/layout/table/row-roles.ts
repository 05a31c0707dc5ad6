import { RowRole } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";
import { endsWithColon, isAside, readsAsNote } from "../view/remarks.js";
import type { TableShape } from "./table-shape.js";

/** The role of each line of the body, but for totals. */
export function findRowRoles(table: TableShape): Uint8Array {
  const { body, header } = table;
  const roles = new Uint8Array(body.length);
  if (table.columns.length === 1) return roles;
  const bare: number[] = [];
  const hasFiguresInHeader = header[0]?.hasFigures === true;
  for (let at = 0; at < body.length; at++) {
    if (at > 0 && !hasFiguresInHeader) at = Math.min(body.endOfRecords(at), body.length - 1);
    const line = body.line(at);
    if (header[0]?.repeats(line) && repeatsHeader(table, at)) {
      roles.fill(RowRole.RepeatedHeader, at, at + header.length);
      at += header.length - 1;
    } else if (line.isLone || isCodedSection(line, table)) {
      const role = roleOfLoneLine(table, at, line);
      if (role === undefined) bare.push(at);
      else roles[at] = role;
    }
  }
  if (areSections(table, bare, roles)) for (const at of bare) roles[at] = RowRole.Section;
  return roles;
}

function repeatsHeader({ body, header }: TableShape, at: number): boolean {
  return (
    at > 0 && at + header.length <= body.length && header.every((line, depth) => line.repeats(body.line(at + depth)))
  );
}

/** A bold label with its code, and no values. */
function isCodedSection(line: Line, table: TableShape): boolean {
  return (
    line.count <= table.labelCount &&
    line.right <= table.lastLabelColumn &&
    table.hasFigures &&
    line.view.sheet.style(line.end - 1).bold
  );
}

/**
 * A lone label between body rows starts a section if it is set apart; a sentence is a note. Undefined if nothing tells.
 *
 *   Account   Opening  Closing
 *   ASSETS                       ← section: bold, coloured, merged, ends in a colon, or has indented rows under it
 *   Cash          120      140
 *   * Counted on 3 May.          ← note
 */
function roleOfLoneLine(table: TableShape, at: number, line: Line): RowRole | undefined {
  const { body, types, lastLabelColumn } = table;
  const { view, start, firstExtent, firstText } = line;
  const type = view.type(start);
  const isMerged =
    firstExtent.right > Math.max(firstExtent.left, lastLabelColumn) || (line.count > 1 && table.hasFigures);
  const isLast = at === body.length - 1;
  if (line.left > lastLabelColumn) {
    const isOverFigures = types.get(line.left) !== CellType.Label && type === CellType.Label;
    if (isLast || !(isMerged || (isOverFigures && table.hasFigures))) return RowRole.Data;
    return isMerged || line.left <= table.columns[table.labelCount] ? RowRole.Section : RowRole.Data;
  }
  if (isLast) return isMerged ? RowRole.Note : RowRole.Data;
  if (line.count > 1 && !table.hasFigures && line.right > lastLabelColumn) return RowRole.Data;
  const next = body.line(at + 1);
  const isEmphasised = line.emphasis !== "" && (next.isLone || line.emphasis !== next.emphasis);
  if (isEmphasised || endsWithColon(firstText)) return RowRole.Section;
  if (type === CellType.Mark) return RowRole.Data;
  if ((isAside(firstText) && !/[:：]/.test(firstText)) || (/^[*†‡※]|[^.]\.$/.test(firstText) && readsAsNote(line)))
    return RowRole.Note;
  if (isMerged || indentOf(next) > indentOf(line) || next.left > line.left) return RowRole.Section;
  if (type !== CellType.Label && types.get(line.left) !== CellType.Label) return RowRole.Data;
  return body.gapAbove(at) > 0 && body.gapAbove(at + 1) === 0 ? RowRole.Section : undefined;
}

/** How far a label is set in, in spaces. */
export function indentOf({ view, start }: Line, cell = start): number {
  const SPACES_PER_INDENT = 2;
  const text = view.type(cell) === CellType.Label ? view.sheet.text(cell) : "";
  return view.sheet.style(cell).indent * SPACES_PER_INDENT + text.length - text.trimStart().length;
}

/**
 * Plain lone labels are sections where the other rows are full of figures. Among sparse rows, or beside sections that
 * are set apart, they are records whose values are missing.
 */
function areSections(
  { body, hasFigures, records, columns }: TableShape,
  bare: readonly number[],
  roles: Uint8Array,
): boolean {
  if (bare.length === 0) return false;
  const filled = records.reduce((sum, line) => sum + line.count, 0) / (records.length * columns.length);
  if (!hasFigures) return bare[0] === 0 && bare.length > 1 && filled > 0.9;
  const styled = roles.findIndex(
    (role, at) =>
      role === RowRole.Section && body.line(at).left === body.line(bare[0]).left && body.line(at).emphasis !== "",
  );
  return filled > 0.6 && (styled < 0 || bare.includes(styled + 1)) && bare.length * 2 <= body.length;
}
