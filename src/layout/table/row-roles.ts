import { Kind } from "../../model/cell.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import { RowRole } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import { indentOf, isLabel, type Line } from "../grid/line.js";
import { patternOf } from "../grid/patterns.js";
import { endsWithColon, readsAsRemark, startsSmall } from "../grid/remarks.js";
import { carriesOn } from "./continued-lines.js";
import { markPlainSections } from "./plain-sections.js";
import type { TableShape } from "./table-shape.js";
import { type Signs, weigh } from "./weigh.js";

/** How many records show what the first column holds. */
const KEYS_COMPARED = 8;
/** A colour that this share of the records has is a stripe, and sets nothing apart. */
const STRIPED_SHARE = 1 / 4;

/** A lone row label is a section if these add up to more than nothing, and a record if to less. */
const SECTION_WEIGHTS = {
  isSetApart: 8,
  isMark: -5,
  isMergedAcross: 2,
  isOverIndented: 2,
  isWordAmongKeys: 1,
  isValue: -1,
};

export interface RowRoles {
  readonly roles: Uint8Array;
  /** 1 for an entry that only carries on the one before it. Undefined if there is none. */
  readonly continues: Uint8Array | undefined;
}

/** The role of each line of the body, but for totals. */
export function* findRowRoles(table: TableShape): Pausable<RowRoles> {
  const { body, header } = table;
  const roles = new Uint8Array(body.length);
  let continues: Uint8Array | undefined;
  if (table.columns.length === 1) return { roles, continues };
  const plainLabels: number[] = [];
  const canSkip = !header[0]?.hasFigures;
  let record = 0;
  for (let at = 0; at < body.length; at++) {
    if (endsStep(at)) yield;
    if (at > 0 && canSkip) at = Math.min(body.endOfRecords(at), body.length - 1);
    const line = body.line(at);
    if (!continues?.[at - 1]) record = at - 1;
    if (at > 0 && header.length > 0 && hasSameKinds(header[0], line) && repeatsHeader(table, at)) {
      roles.fill(RowRole.RepeatedHeader, at, at + header.length);
      at += header.length - 1;
    } else if (roles[record] === RowRole.Data && carriesOn(table, at, record)) {
      continues ??= new Uint8Array(body.length);
      continues[at] = 1;
      if (isRemarkOnLabel(table, line)) roles[at] = RowRole.Note;
    } else if (line.isLone || isCodedSection(table, line)) {
      const role = line.left > table.lastLabelColumn ? roleOverValues(table, at) : roleOfLoneLabel(table, at);
      if (role === undefined) plainLabels.push(at);
      else roles[at] = role;
    }
  }
  markPlainSections(table, plainLabels, roles);
  return { roles, continues };
}

/** It spares reading the texts of every row in a long list. */
function hasSameKinds({ grid, start, count }: Line, other: Line): boolean {
  const { kinds } = grid.sheet.cells;
  let same = 0;
  while (same < count && kinds[start + same] === kinds[other.start + same]) same++;
  return same === count && count === other.count;
}

function repeatsHeader({ body, header }: TableShape, at: number): boolean {
  return at + header.length <= body.length && header.every((line, depth) => line.repeats(body.line(at + depth)));
}

/** Such as "incl. warranty" under an item. Taken for a record, it would pass for one more item. */
function isRemarkOnLabel({ lastLabelColumn }: TableShape, line: Line): boolean {
  return line.isLone && line.left <= lastLabelColumn && (startsSmall(line.firstText) || readsAsRemark(line));
}

/** A bold label with its code, and no values. */
function isCodedSection({ hasFigures, lastLabelColumn }: TableShape, { grid, right, end }: Line): boolean {
  if (!hasFigures || right > lastLabelColumn) return false;
  return grid.sheet.style(end - 1).bold && grid.sheet.cells.kinds[end - 1] !== Kind.Date;
}

function isMergedAcross({ hasFigures, lastLabelColumn }: TableShape, { firstExtent, count }: Line): boolean {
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
  const isHeading = isMergedAcross(table, line) || (isOverFirst && isLabel(line) && table.hasFigures);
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
  const [line, next] = table.body.lines(at, at + 2);
  if (!next) return isMergedAcross(table, line) ? RowRole.Note : RowRole.Data;
  if (line.count > 1 && !table.hasFigures) return RowRole.Data;
  const signs = signsOf(table, line, next);
  if (!signs.isSetApart && !signs.isMark && isRemark(table, line)) return RowRole.Note;
  const weight = weigh(SECTION_WEIGHTS, signs);
  if (weight === 0) return undefined;
  return weight > 0 ? RowRole.Section : RowRole.Data;
}

function signsOf(table: TableShape, line: Line, next: Line): Signs<typeof SECTION_WEIGHTS> {
  const { grid, start, left } = line;
  const keys = left === table.columns[0] ? keyPatternOf(table) : "";
  const isKey = keys !== "" && patternOf(grid, start) === keys;
  const isValue = isKey || (!isLabel(line) && table.types.get(left) !== ContentType.Label);
  return {
    isSetApart: isEmphasised(table, line, next) || endsWithColon(line.firstText),
    isMark: grid.type(start) === ContentType.Mark,
    isMergedAcross: isMergedAcross(table, line),
    isOverIndented: indentOf(next) > indentOf(line) || next.left > left,
    isWordAmongKeys: keys !== "" && !isValue && !next.isLone,
    isValue,
  };
}

/** Bold or coloured, and not as the records are. In a glossary every term is bold, and in a striped list every other row has a colour. */
function isEmphasised({ records, hasFigures }: TableShape, { emphasis, left }: Line, next: Line): boolean {
  if (emphasis === "" || (!next.isLone && emphasis === next.emphasis)) return false;
  if (!emphasis.startsWith("bold")) {
    return (
      records.filter((record) => record.emphasis === emphasis).length < Math.max(2, STRIPED_SHARE * records.length)
    );
  }
  const opensInBold = (record: Line): boolean => record.left === left && record.grid.sheet.style(record.start).bold;
  return emphasis !== "bold" || hasFigures || !records.every(opensInBold);
}

/** In a list of sentences, one more is a record. */
function isRemark({ records }: TableShape, line: Line): boolean {
  return readsAsRemark(line) && records.filter(readsAsRemark).length * 2 < Math.max(1, records.length);
}

/** Where the records open with codes, dates or numbers, one more of those is a record, and a word is a heading. */
function keyPatternOf({ records }: TableShape): string {
  const patterns = new Set(records.slice(0, KEYS_COMPARED).map(({ grid, start }) => patternOf(grid, start)));
  return patterns.size === 1 ? [...patterns][0] : "";
}
