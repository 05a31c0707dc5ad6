import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { RowRole, type TableBody } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import { patternOf } from "../grid/patterns.js";
import { SENTENCE_LENGTH, startsSmall } from "../grid/remarks.js";
import { GROUP_HEADER, REMARKS_HEADER } from "./row-words.js";
import type { TableShape } from "./table-shape.js";
import { type Signs, weigh } from "./weigh.js";

/** A cell of a column, and the records below it that leave the column empty. */
export interface Group {
  readonly entry: number;
  readonly label: number;
  /** The label's row is a section or a total, and so none of the group's records. */
  readonly isOwnRow: boolean;
  readonly blanks: number[];
  /** How many more rows the label is merged over. */
  merged: number;
}

export interface GroupedColumn {
  readonly column: number;
  readonly header: string;
  /** The columns to its left that were found to name groups. */
  readonly outer: readonly number[];
}

/** What speaks for labels that are written once, and what for a column that is merely sparse. */
const WEIGHTS = {
  isMarkedOff: 3,
  membersStartOver: 3,
  precedesNames: 2,
  isMostlyBlank: 2,
  hasEvenGroups: 2,
  followsGroups: 2,
  hasOwnRows: 2,
  isFirst: 1,
  labelsDiffer: 1,
  eachHasBlanks: 2,
  eachOfManyHasBlanks: 1,
  hasGroupHeader: 2,
  ascends: 1,
  isOnlyLabel: -1,
  hasOneBlank: -2,
  readsAsRemarks: -2,
  followsFullNames: -2,
  isMostlyFilled: -3,
  mostStandAlone: -3,
  endsUnfilled: -5,
  repeatsLabels: -4,
  isMergedElsewhere: -4,
  hasRemarksHeader: -9,
};
/** "500 EUR", "EUR 500", "3.5 h": words to layout, but figures to a sum. */
const AMOUNT = /^\p{Sc}?[1-9][\d.,]* ?(?!st|nd|rd|th)[a-zA-Z][a-zA-Z²³/.]{0,5}$|^[A-Z]{3} [1-9][\d.,]*$/u;
/** What "most" and "nearly all" mean in the signs. */
const MOST = 2 / 3;
const NEARLY_ALL = 0.9;
/** A group's members are named this near its label. */
const COLUMNS_TO_NAME = 4;
/** After labels with hardly a blank, a last group of this many times their rows is rather the part of a form that is not filled in yet. */
const UNFILLED_TIMES = 5;
/** Among so many scattered entries, two would be neighbours. */
const MANY_GROUPS = 4;

/** How much speaks for a column's labels holding for the blanks below them. */
export function weightAsGroups(
  table: TableShape,
  body: TableBody,
  column: GroupedColumn,
  all: readonly Group[],
): number {
  const groups = all.filter(({ label }) => label !== NO_CELL);
  const blanks = groups.flatMap((group) => group.blanks);
  const unlabelled = all.flatMap((group) => group.blanks).length - blanks.length;
  // An inner label may be left out where there is nothing to divide. The outermost starts with the first record.
  const opens = unlabelled === 0 || (column.outer.length > 0 && all[0] === groups[0] && unlabelled < blanks.length);
  if (blanks.length === 0 || !opens || !areLabels(table, column, groups)) return 0;
  return weigh(WEIGHTS, signsOf(table, body, column, groups, blanks));
}

/** False where `areLabels` would be, as it is for a column of figures, but before any of them is formatted. */
export function mayHoldLabels({ body, columns }: TableShape, column: number, rowCount: number): boolean {
  if (column === columns[0]) return true;
  for (let entry = 0; entry < Math.min(rowCount, body.length); entry++) {
    const cell = body.line(entry).cellAt(column);
    if (cell !== NO_CELL && mayName(body.grid.type(cell), column, columns)) return true;
  }
  return false;
}

function mayName(type: ContentType, column: number, columns: readonly number[]): boolean {
  return type === ContentType.Label || (type !== ContentType.Figure && column <= columns[2]);
}

/** Words, dates and years name groups, and so do the whole numbers that a table opens with. Amounts never do. */
function areLabels(
  { body: { grid }, columns }: TableShape,
  { column }: GroupedColumn,
  groups: readonly Group[],
): boolean {
  const { kinds, values } = grid.sheet.cells;
  const isKey = (label: number): boolean =>
    column === columns[0] &&
    (kinds[label] === Kind.Text || (Number.isInteger(values[label]) && /^\d+$/.test(grid.text(label))));
  const isName = ({ label }: Group): boolean => {
    const type = grid.type(label);
    if (type === ContentType.Mark || kinds[label] === Kind.Duration || kinds[label] === Kind.Boolean) return false;
    if (AMOUNT.test(grid.text(label))) return false;
    return mayName(type, column, columns) || isKey(label);
  };
  return share(groups, isName) >= NEARLY_ALL;
}

function signsOf(
  table: TableShape,
  body: TableBody,
  { column, header, outer }: GroupedColumn,
  groups: readonly Group[],
  blanks: readonly number[],
): Signs<typeof WEIGHTS> {
  const { grid } = table.body;
  const { values, kinds } = grid.sheet.cells;
  const texts = groups.map(({ label }) => grid.text(label));
  const isFull = (other: number): boolean =>
    table.types.get(other) !== ContentType.Figure &&
    share(blanks, (entry) => table.body.line(entry).cellAt(other) !== NO_CELL) >= NEARLY_ALL;
  const at = table.columns.indexOf(column);
  const names = table.columns.slice(at + 1, at + 1 + COLUMNS_TO_NAME).find(isFull);
  const isSeveral = groups.length > 1;
  const later = groups.slice(1);
  const distinct = new Set(texts).size;
  const sizes = new Set(groups.map((group) => group.blanks.length));
  const largestEarlier = Math.max(1, ...groups.slice(0, -1).map((group) => group.blanks.length));
  // The same inner label comes again under the next outer one.
  const opensOuter = ({ entry }: Group): boolean =>
    outer.some((other) => table.body.line(entry).cellAt(other) !== NO_CELL);
  return {
    isMarkedOff: isSeveral && isMarkedOff(table, body, later, blanks),
    membersStartOver:
      isSeveral && [names ?? [], table.columns[at - 1] ?? []].flat().some((other) => startsOver(table, other, groups)),
    precedesNames: names !== undefined,
    isMostlyBlank: blanks.length >= Math.max(2, groups.length),
    hasEvenGroups: isSeveral && sizes.size === 1,
    followsGroups: outer.at(-1) === table.columns[at - 1] && at > 0 && names !== undefined,
    hasOwnRows: share(groups, ({ isOwnRow }) => isOwnRow) >= MOST,
    isFirst: at === 0,
    labelsDiffer: isSeveral && distinct === groups.length,
    eachHasBlanks: isSeveral && !sizes.has(0),
    eachOfManyHasBlanks: groups.length >= MANY_GROUPS && !sizes.has(0),
    hasGroupHeader: GROUP_HEADER.test(header),
    ascends:
      isSeveral &&
      later.every(({ label }, nth) => kinds[label] !== Kind.Text && values[label] > values[groups[nth].label]),
    isOnlyLabel: !isSeveral,
    hasOneBlank: blanks.length === 1,
    readsAsRemarks: share(texts, (text) => text.length > SENTENCE_LENGTH || startsSmall(text)) > 1 - MOST,
    followsFullNames: table.columns.slice(0, at).some((other) => isFull(other) && !isCoded(table, other)),
    mostStandAlone: share(groups, (group) => group.blanks.length === 0 && !group.isOwnRow) > MOST,
    endsUnfilled:
      isSeveral && largestEarlier <= 2 && groups[groups.length - 1].blanks.length > UNFILLED_TIMES * largestEarlier,
    isMostlyFilled: blanks.length * 3 < groups.length,
    repeatsLabels:
      isSeveral && share(later, (group, nth) => texts[nth] === texts[nth + 1] && !opensOuter(group)) > 1 - NEARLY_ALL,
    isMergedElsewhere: groups.some(({ merged }) => merged > 0),
    hasRemarksHeader: REMARKS_HEADER.test(header),
  };
}

/** Labels come after a gap, a total or a ruled line, and the blanks do not. */
function isMarkedOff(
  { body }: TableShape,
  { roles }: TableBody,
  groups: readonly Group[],
  blanks: readonly number[],
): boolean {
  const { sheet } = body.grid;
  const isAfterBreak = (entry: number): boolean =>
    entry > 0 &&
    (body.gapAbove(entry) > 0 ||
      roles[entry - 1] === RowRole.Total ||
      sheet.style(body.lastCell(entry)).borderTop ||
      sheet.style(body.lastCell(entry - 1)).borderBottom);
  return share(groups, ({ entry }) => isAfterBreak(entry)) >= NEARLY_ALL && share(blanks, isAfterBreak) < 1 - MOST;
}

/**
 * Whether another column starts with the same value in most groups, and has none twice within one.
 *
 *   North   Q1
 *           Q2
 *   South   Q1
 */
function startsOver({ body }: TableShape, column: number, groups: readonly Group[]): boolean {
  const members = groups.map(({ entry, blanks }) => {
    const cells = [entry, ...blanks].map((member) => body.line(member).cellAt(column));
    return cells.filter((cell) => cell !== NO_CELL).map((cell) => body.grid.text(cell));
  });
  if (members.some((texts) => new Set(texts).size < texts.length)) return false;
  const [[first], ...later] = members;
  return members.filter(({ length }) => length > 1).length > 1 && share(later, ([text]) => text === first) >= MOST;
}

function isCoded({ records }: TableShape, column: number): boolean {
  return records.every((line) => line.cellAt(column) === NO_CELL || patternOf(line.grid, line.cellAt(column)) !== "");
}

function share<Item>(items: readonly Item[], passes: (item: Item, at: number) => boolean): number {
  return items.filter(passes).length / items.length;
}
