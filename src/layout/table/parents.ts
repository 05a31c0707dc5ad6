import { NO_CELL } from "../../model/cell-store.js";
import { NO_PARENT, RowRole } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";
import { indentOf } from "./row-roles.js";
import type { TableShape } from "./table-shape.js";

/** A label one column further right, or one outline level down, is deeper than any indent. */
const COLUMN_DEPTH = 1000;
const OUTLINE_DEPTH = 100;
/** A section across the value columns, such as a unit, is above all that the labels say. */
const OUTERMOST = -1;

/** A row that later rows may sit under. */
interface Open {
  readonly entry: number;
  readonly depth: number;
  /** Among rows of one depth: 0 for a record, and more for each step up. */
  readonly rank: number;
  /** Its rows are set in, so the next row that is not has left it. */
  isIndenting: boolean;
}

/**
 * Each row sits under the nearest earlier row that is less deep, or as deep but of higher rank.
 *
 *   Assets              ← a section is above the rows that follow
 *   Cash          140
 *     In hand      20   ← a row is above those that are set further in
 *     At bank     120
 */
export function findParents(table: TableShape, roles: Uint8Array): Int32Array {
  const { body } = table;
  const parents = new Int32Array(body.length).fill(NO_PARENT);
  const hasSections = roles.includes(RowRole.Section);
  const isNested = hasNesting(table);
  if (!hasSections && !isNested) return parents;
  const open: Open[] = [];
  for (let entry = 0; entry < body.length; entry++) {
    const role = roles[entry];
    const line = body.line(entry);
    const depth = role === RowRole.Section ? sectionDepth(table, roles, entry) : depthOf(table, line);
    if (role === RowRole.Note || role === RowRole.RepeatedHeader || depth === undefined) {
      // Bare figures, such as standard errors, go with the labelled row above them.
      const isBare = role === RowRole.Data && line.view.type(line.start) !== CellType.Label;
      parents[entry] = open.findLast(({ rank }) => rank > 0 || isBare)?.entry ?? NO_PARENT;
      continue;
    }
    const rank = role === RowRole.Section ? sectionRank(table, roles, entry) : recordRank(line, role);
    if (role === RowRole.Total && isGrandTotal(roles, entry)) continue;
    while (open.length > 0 && !holds(open[open.length - 1], depth, rank, role)) open.pop();
    const parent = open.at(-1);
    if (parent?.entry === entry - 1 && depth > parent.depth && parent.depth !== OUTERMOST) parent.isIndenting = true;
    parents[entry] = parent?.entry ?? NO_PARENT;
    if (role !== RowRole.Total) open.push({ entry, depth, rank, isIndenting: false });
    else if (parent && parent.rank > 0 && parent.depth !== OUTERMOST && parent.entry < entry - 1) open.pop();
  }
  return parents;
}

function holds(parent: Open, depth: number, rank: number, role: number): boolean {
  if (parent.depth !== depth) return parent.depth < depth;
  return parent.rank > rank && (!parent.isIndenting || role === RowRole.Total);
}

/** A last total is of the whole table, unless it closes its section as earlier ones closed theirs. */
function isGrandTotal(roles: Uint8Array, entry: number): boolean {
  return entry === roles.length - 1 && (roles[entry - 1] === RowRole.Total || roles.indexOf(RowRole.Total) === entry);
}

/** Leading spaces in a list of records are slips of the hand; only tables of figures nest by their looks. */
function hasNesting(table: TableShape): boolean {
  if (!table.body.view.sheet.facts.rowLevels.isEmpty) return true;
  if (!table.hasFigures) return false;
  const looks = table.records.map((line) => `${depthOf(table, line)} ${recordRank(line, RowRole.Data)}`);
  return new Set(looks).size > 1;
}

/** Undefined for a row without a label. */
function depthOf({ columns, labelCount, types, body, isFirstLabelUsual }: TableShape, line: Line): number | undefined {
  const { view, row } = line;
  const { rowLevels, summaryBelow } = body.view.sheet.facts;
  const outline = summaryBelow ? 0 : rowLevels.get(row) * OUTLINE_DEPTH;
  for (let at = 0; at < labelCount; at++) {
    const isCode = at + 1 < labelCount && types.get(columns[at]) === CellType.Figure;
    const cell = line.cellAt(columns[at]);
    const isMergedFromAbove = cell === NO_CELL && view.hasMerges && view.sheet.mergeAt(row, columns[at]);
    if (cell === NO_CELL && at === 0 && isFirstLabelUsual && !isMergedFromAbove) return undefined;
    if (isCode && !(cell !== NO_CELL && line.count === 1)) continue;
    if (isMergedFromAbove) return at * COLUMN_DEPTH + outline;
    if (cell !== NO_CELL) return at * COLUMN_DEPTH + outline + indentOf(line, cell);
  }
  return undefined;
}

/** A centred section is no deeper than its rows. */
function sectionDepth(table: TableShape, roles: Uint8Array, entry: number): number {
  const own = depthOf(table, table.body.line(entry));
  if (own === undefined) return table.body.line(entry).left > table.lastLabelColumn ? OUTERMOST : 0;
  if (roles[entry + 1] !== RowRole.Data) return own;
  return Math.min(own, depthOf(table, table.body.line(entry + 1)) ?? own);
}

/** Of sections in a row, the first holds the next. Bold ones hold plain ones. */
function sectionRank({ body }: TableShape, roles: Uint8Array, entry: number): number {
  const MOST_IN_A_ROW = 3;
  let inARow = 0;
  while (inARow < MOST_IN_A_ROW && roles[entry + inARow + 1] === RowRole.Section) inARow++;
  return 2 + inARow + (body.line(entry).emphasis === "" ? 0 : MOST_IN_A_ROW + 1);
}

function recordRank({ view, start }: Line, role: number): number {
  return role === RowRole.Data && view.sheet.style(start).bold ? 1 : 0;
}
