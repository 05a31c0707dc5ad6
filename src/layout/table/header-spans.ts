import { ContentType } from "../grid/content-types.js";
import { startsSmall } from "../grid/remarks.js";
import type { SheetGrid } from "../grid/sheet-grid.js";

/** A header cell, and the table's columns that it stands over, as indexes from `from` up to, but without, `to`. */
export interface Heading {
  readonly grid: SheetGrid;
  readonly cell: number;
  from: number;
  to: number;
  /** Its extent was set by the author: merged, or repeated in each cell. */
  readonly isExplicit: boolean;
}

/** Widens the headings that stand over more columns than their cells do. */
export function spreadOverBlanks(levels: readonly Heading[][], columns: readonly number[], labelCount: number): void {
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
      if (levels[depth].length === 1 && overValues[depth - 1]?.length > 1)
        spreadUnit(parents, labelCount, columns.length);
    } else if (!parents.some(({ from, to, isExplicit }) => isExplicit && to - from > 1)) {
      const groups = findRepeatedGroups(parents, children);
      if (groups) for (const [at, parent] of parents.entries()) Object.assign(parent, groups[at]);
      else spreadRight(parents, areParents(parents, children, labelCount), columns, isEdge);
    }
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
function areParents(headings: readonly Heading[], children: readonly Heading[], labelCount: number): boolean {
  const spaced = headings.filter(({ to }, at) => headings[at + 1]?.from !== to).length;
  if (spaced * 2 <= headings.length) return false;
  const { grid } = headings[0];
  const isWord = ({ cell }: Heading): boolean => grid.type(cell) === ContentType.Label;
  if (!headings.some(isWord)) return true;
  const childAt = new Map(children.map((child) => [child.from, child]));
  const firsts = headings.map(({ from }) => childAt.get(from));
  const texts = firsts.map((child) => (child ? grid.text(child.cell) : ""));
  if (new Set(texts).size < texts.length) return true;
  if (texts.some((text, at) => startsSmall(text) && /^\P{Ll}/u.test(grid.text(headings[at].cell)))) return false;
  return (
    headings[0].from === labelCount || (spaced === headings.length && spaced > 1) || (!!firsts[0] && !isWord(firsts[0]))
  );
}
