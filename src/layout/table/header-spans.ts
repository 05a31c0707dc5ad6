import { ContentType } from "../grid/content-types.js";
import { startsSmall } from "../grid/remarks.js";
import type { SheetGrid } from "../grid/sheet-grid.js";
import type { TableShape } from "./table-shape.js";

/** The names of days and weeks are no longer: "Mo", "W12", "KW 50". */
const LONGEST_STEP_NAME = 5;
/** A month has at least four weeks, and a quarter three months. */
const NARROWEST_BAND = 3;

/** A header cell, and the table's columns that it stands over, as indexes from `from` up to, but without, `to`. */
export interface Heading {
  readonly grid: SheetGrid;
  readonly cell: number;
  from: number;
  to: number;
  /** The last sheet column of its cell or merge. */
  readonly right: number;
  /** Its extent was set by the author: merged, or repeated in each cell. */
  readonly isExplicit: boolean;
}

/** Widens the headings that stand over more columns than their cells do. */
export function spreadOverBlanks(levels: readonly Heading[][], table: TableShape): void {
  const { columns, labelCount } = table;
  if (levels.length === 2 && groupsAllColumns(levels[0], levels[1], columns.length)) {
    for (const [at, parent] of levels[0].entries()) parent.to = levels[0][at + 1]?.from ?? columns.length;
    return;
  }
  const overValues = levels.map((level) => level.filter(({ from }) => from >= labelCount));
  // A heading never spreads past an edge of one above it.
  const isEdge = new Uint8Array(columns.length + 1);
  overValues.forEach((parents, depth) => {
    const children = overValues[depth + 1];
    if (!children) {
      const isUnit = levels[depth].length === 1 && overValues[depth - 1]?.length > 1;
      if (isUnit) spreadUnit(parents, labelCount, columns.length);
      else spreadBands(parents, table, isEdge);
    } else if (!parents.some(({ from, to, isExplicit }) => isExplicit && to - from > 1)) {
      const groups = findRepeatedGroups(parents, children);
      if (groups) for (const [at, parent] of parents.entries()) Object.assign(parent, groups[at]);
      else spreadRight(parents, areParents(parents, children, table), columns, isEdge);
    } else coverChildren(parents, overValues.slice(depth + 1).flat(), isEdge);
    for (const { from, to } of parents) isEdge[from] = isEdge[to] = 1;
  });
}

/**
 * Over a complete row of names, parents may start in the corner. Each has room to its right.
 *
 *   Person          Work
 *   Name     Town   Hours   Rate
 */
function groupsAllColumns(parents: readonly Heading[], children: readonly Heading[], columnCount: number): boolean {
  if (parents.length < 2 || parents[0].from > 0 || children.length < columnCount) return false;
  const hasRoom = ({ to, isExplicit }: Heading, at: number): boolean =>
    !isExplicit && to < (parents[at + 1]?.from ?? columnCount);
  const texts = children.map(({ grid, cell }) => grid.text(cell));
  const isCarriedOn = parents.some(({ from }) => startsSmall(texts[from])) && !texts.every(startsSmall);
  return parents.every(hasRoom) && !isCarriedOn && new Set(texts).size === texts.length;
}

/** One label under the header, over the first values, is the unit of them all. */
function spreadUnit([unit]: readonly Heading[], labelCount: number, columnCount: number): void {
  if (unit?.from === labelCount && !unit.isExplicit) unit.to = columnCount;
}

/**
 * Over a chart that is mostly empty, each of the last headings stands over the blanks to its right.
 *
 *   Task    May           June
 *   Dig     x    x
 *   Build            x    x    x
 */
function spreadBands(headings: readonly Heading[], table: TableShape, isEdge: Uint8Array): void {
  const { columns, usualCount } = table;
  const widthOf = (at: number): number => columns[headings[at + 1]?.from] - columns[headings[at].from];
  const first = headings.findIndex(({ isExplicit }, at) => !isExplicit && widthOf(at) >= NARROWEST_BAND);
  if (first < 0 || usualCount * 2 > columns.length) return;
  const bands = headings.slice(first);
  const isEven = bands
    .slice(0, -1)
    .every((_, at) => Math.abs(widthOf(first + at) - widthOf(first)) <= widthOf(first) / 3);
  if (isEven) spreadRight(bands, true, columns, isEdge);
}

/**
 * Beside merged parents, one that is not merged is still as wide as a heading that is merged under it.
 *
 *   [Quarter    ]   Year
 *   2024     2023   2024     2023
 *   [Unaudited  ]   [Unaudited  ]
 */
function coverChildren(parents: readonly Heading[], lower: readonly Heading[], isEdge: Uint8Array): void {
  const ends = new Map(lower.filter(({ from, to }) => to - from > 1).map(({ from, to }) => [from, to]));
  parents.forEach((parent, at) => {
    const end = ends.get(parent.from) ?? parent.to;
    if (parent.isExplicit || end > (parents[at + 1]?.from ?? end)) return;
    while (parent.to < end && !isEdge[parent.to]) parent.to++;
  });
}

/**
 * Where the same children come again and again, each round of them has one parent, wherever that was typed.
 *
 *                 2023                2024
 *   Port    Cod   Ling  Hake    Cod   Ling  Hake
 */
function findRepeatedGroups(
  parents: readonly Heading[],
  children: readonly Heading[],
): Pick<Heading, "from" | "to">[] | undefined {
  if (parents.length < 2) return undefined;
  const texts = children.map(({ grid, cell }) => grid.text(cell));
  const lastPlaces = new Map(texts.map((text, at) => [text, at]));
  const first = texts.findIndex((text, at) => lastPlaces.get(text) !== at);
  const size = texts.indexOf(texts[first], first + 1) - first;
  if (first < 0 || size < 2 || first + size * parents.length > children.length) return undefined;
  const rounds = texts.slice(first, first + size * parents.length);
  if (rounds.some((text, at) => text !== rounds[at % size]) || texts[first + rounds.length] === texts[first])
    return undefined;
  const groups = parents.map((_, at) => ({
    from: children[first + at * size].from,
    to: children[first + (at + 1) * size - 1].to,
  }));
  return groups.every(({ from, to }, at) => parents[at].from >= from && parents[at].to <= to) ? groups : undefined;
}

/**
 * Otherwise a parent stands over the blanks to its right, as does any text that is centred across them.
 *
 *           Landed              Sold
 *   Port    Cod   Ling  Hake    Fresh  Frozen
 */
function spreadRight(
  headings: readonly Heading[],
  isParents: boolean,
  columns: readonly number[],
  isEdge: Uint8Array,
): void {
  headings.forEach((heading, at) => {
    const { grid, cell, isExplicit } = heading;
    if (isExplicit || !(isParents || grid.sheet.style(cell).alignment === "centerAcross")) return;
    const limit = headings[at + 1]?.from ?? columns.length;
    while (heading.to < limit && !isEdge[heading.to] && !endsAtSpacer(heading, columns)) heading.to++;
  });
}

/** An empty column ends a group, unless the group's own columns are spaced out too. */
function endsAtSpacer({ from, to }: Heading, columns: readonly number[]): boolean {
  return to - from > 1 && columns[to] - columns[to - 1] > columns[from + 1] - columns[from];
}

/**
 * Tells parents from the first words of wrapped labels, which say nothing of the next column.
 *
 *                     Unit
 *   Item   Quantity   price   Amount     →  "Unit price", "Amount"
 */
function areParents(
  line: readonly Heading[],
  children: readonly Heading[],
  { columns, labelCount }: TableShape,
): boolean {
  const childAt = new Map(children.map((child) => [child.from, child]));
  // The names of a schedule's first columns may share a line with its months, and have nothing under them.
  const headings = line.slice(
    Math.max(
      0,
      line.findIndex(({ from, to }, at) => childAt.has(from) || line[at + 1]?.from !== to),
    ),
  );
  const spaced = headings.filter(({ to }, at) => headings[at + 1]?.from !== to).length;
  if (spaced * 2 <= headings.length) return false;
  const { grid, from } = headings[0];
  const isWord = ({ cell }: Heading): boolean => grid.type(cell) === ContentType.Label;
  if (!headings.some(isWord)) return true;
  const firsts = headings.map((heading) => childAt.get(heading.from));
  const texts = firsts.map((child) => (child ? grid.text(child.cell) : ""));
  if (new Set(texts).size < texts.length || areSteps(children.filter((child) => child.from >= from))) return true;
  const isWide = (heading: Heading, at: number): boolean =>
    (headings[at + 1]?.from ?? columns.length) - heading.from >= NARROWEST_BAND;
  if (headings.length > 1 && headings.every(isWide)) return true;
  if (texts.some((text, at) => startsSmall(text) && /^\P{Ll}/u.test(grid.text(headings[at].cell)))) return false;
  const opensValues = from === labelCount;
  const followsSpacer = columns[from] - columns[from - 1] > 1 && columns[from + 1] - columns[from] === 1;
  const areAllSpaced = spaced === headings.length && spaced > 1;
  const isOverValue = firsts[0] !== undefined && !isWord(firsts[0]);
  return opensValues || followsSpacer || areAllSpaced || isOverValue;
}

/** The days or weeks of a schedule: a row of short names that are alike but for their numbers, or all of one length. */
function areSteps(headings: readonly Heading[]): boolean {
  const names = headings.map(({ grid, cell }) => grid.text(cell).replace(/\d+/g, "9"));
  return (
    names.length > NARROWEST_BAND &&
    names.every(({ length }) => length <= LONGEST_STEP_NAME && length === names[0].length)
  );
}
