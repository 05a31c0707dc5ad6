import { Kind } from "../../model/cell.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import { RowRole } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import { patternOf } from "../grid/likeness.js";
import { indentOf, isLabel, type Line } from "../grid/line.js";
import { endsWithColon, readsAsRemark, startsSmall } from "../grid/remarks.js";
import { markPlainSections } from "./plain-sections.js";
import type { TableShape } from "./table-shape.js";

/** How many records show what the first column holds. */
const KEYS_COMPARED = 8;

/** The role of each line of the body, but for totals. */
export function* findRowRoles(table: TableShape): Pausable<Uint8Array> {
  const { body, header } = table;
  const roles = new Uint8Array(body.length);
  if (table.columns.length === 1) return roles;
  const plainLabels: number[] = [];
  const canSkip = !header[0]?.hasFigures;
  for (let at = 0; at < body.length; at++) {
    if (endsStep(at)) yield;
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
  markPlainSections(table, plainLabels, roles);
  return roles;
}

function repeatsHeader({ body, header }: TableShape, at: number): boolean {
  return at + header.length <= body.length && header.every((line, depth) => line.repeats(body.line(at + depth)));
}

/** A bold label with its code, and no values. */
function isCodedSection({ hasFigures, lastLabelColumn }: TableShape, { grid, right, end }: Line): boolean {
  return (
    hasFigures &&
    right <= lastLabelColumn &&
    grid.sheet.style(end - 1).bold &&
    grid.sheet.cells.kinds[end - 1] !== Kind.Date
  );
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
  const isOverFirst = line.left <= table.columns[table.labelCount] && table.types.get(line.left) !== ContentType.Label;
  const isHeading = runsAcross(table, line) || (isOverFirst && isLabel(line) && table.hasFigures);
  return isHeading && at < table.body.length - 1 ? RowRole.Section : RowRole.Data;
}

/**
 * A lone row label starts a section if it is set apart, and a remark is a note. Undefined if nothing tells.
 *
 *   Account   Opening  Closing
 *   ASSETS                       ← section: bold, coloured, merged, with a colon, or over indented rows
 *   Cash          120      140
 *   * Counted on 3 May.          ← note
 */
function roleOfLoneLabel(table: TableShape, at: number): RowRole | undefined {
  const { body, types } = table;
  const [line, next] = body.lines(at, at + 2);
  const isAcross = runsAcross(table, line);
  if (!next) return isAcross ? RowRole.Note : RowRole.Data;
  if (line.count > 1 && !table.hasFigures) return RowRole.Data;
  const isEmphasised =
    line.emphasis !== "" && !isBoldLikeAll(table, line) && (next.isLone || line.emphasis !== next.emphasis);
  if (isEmphasised || endsWithColon(line.firstText)) return RowRole.Section;
  if (line.grid.type(line.start) === ContentType.Mark) return RowRole.Data;
  if (readsAsRemark(line) || (at > 0 && goesOnFrom(body.line(at - 1), line, next))) return RowRole.Note;
  if (isAcross || indentOf(next) > indentOf(line) || next.left > line.left) return RowRole.Section;
  if (!isLabel(line) && types.get(line.left) !== ContentType.Label) return RowRole.Data;
  const keys = keyPatternOf(table);
  if (keys !== "" && line.left === table.columns[0]) {
    if (patternOf(line.grid, line.start) === keys) return RowRole.Data;
    if (!next.isLone) return RowRole.Section;
  }
  return undefined;
}

/** In a glossary every term is bold, so one without its definition does not stand out. */
function isBoldLikeAll({ records, hasFigures }: TableShape, { emphasis, left }: Line): boolean {
  const opensAlike = (record: Line): boolean => record.left === left && record.grid.sheet.style(record.start).bold;
  return emphasis === "bold" && !hasFigures && records.every(opensAlike);
}

/**
 * A line in small letters between two numbered items says more of the first.
 *
 *   1   Desktop PC       4   720
 *       incl. warranty             ← note
 *   2   Monitor          4   210
 */
function goesOnFrom(above: Line, line: Line, next: Line): boolean {
  const isBetweenItems =
    above.hasFigures && above.row === line.row - 1 && above.left < line.left && next.left === above.left;
  return isBetweenItems && !isLabel(above) && startsSmall(line.firstText);
}

/** Where the records open with codes, dates or numbers, one more of those is a record, and a word is a heading. */
function keyPatternOf({ records }: TableShape): string {
  const patterns = new Set(records.slice(0, KEYS_COMPARED).map(({ grid, start }) => patternOf(grid, start)));
  return patterns.size === 1 ? [...patterns][0] : "";
}
