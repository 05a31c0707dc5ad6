import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, recordTypesOf } from "../view/column-types.js";
import { countsColumns, headsValues } from "../view/headings.js";
import type { Line } from "../view/line.js";
import { endsWithColon, readsAsNote } from "../view/remarks.js";

const SAMPLE_SIZE = 60;
/** Two tables seldom have this many rows and end on the same one. */
const LONG_TABLE = 30;

/** A run of filled columns between empty ones. */
interface Strip {
  readonly area: Area;
  readonly lines: readonly Line[];
  readonly types: readonly CellType[];
}

/** The columns at which an area is to be cut, because another block starts there. */
export function findGutters(area: Area): number[] {
  const edges = findEdges(area);
  if (edges.length === 0) return [];
  const strips = area.cutLeftOf(edges).map(readStrip);
  const gutters: number[] = [];
  let first = 0;
  edges.forEach((edge, at) => {
    if (!isGutter(strips[first], strips[at], strips[at + 1], strips[at + 2])) return;
    gutters.push(edge);
    first = at + 1;
  });
  return gutters;
}

/** The columns that follow an empty one, or begin a declared table. Titles and notes do not fill a column. */
function findEdges(area: Area): number[] {
  const { view } = area;
  const all = area.columns;
  const hasDeclared = view.sheet.facts.tables.length > 0;
  if (!hasDeclared && all[all.length - 1] - all[0] < all.length) return [];
  const reach = new Map<number, number>();
  const declared = new Set<number>();
  for (const line of view.hasMerges || hasDeclared ? area.sample(SAMPLE_SIZE) : []) {
    if (line.isLone && line.left === all[0]) continue;
    for (const cell of line.cells) {
      const column = view.columns[cell];
      const table = view.declaredAt(line.row, column)?.rect;
      if (table?.left === column && view.declaredAt(line.row, column - 1)) declared.add(column);
      reach.set(column, Math.max(reach.get(column) ?? 0, (table ?? view.extent(cell, line.row)).right));
    }
  }
  let reached = all[0];
  return all.filter((column) => {
    const isEdge = view.shownColumns.between(reached, column) > 0 || (declared.has(column) && reached < column);
    reached = Math.max(reached, column, reach.get(column) ?? 0);
    return isEdge;
  });
}

function readStrip(area: Area): Strip {
  const lines = area.sample(SAMPLE_SIZE);
  const isNarrow = area.columns.length === 1;
  const types: ColumnTypes = isNarrow ? narrowTypes(lines) : recordTypesOf(lines);
  return { area, lines, types: [...types.values()] };
}

function narrowTypes(lines: readonly Line[]): ColumnTypes {
  const labels = lines.filter(({ view, start }) => view.type(start) === CellType.Label).length;
  const isLabels = labels === lines.length || labels > 0.7 * lines.length;
  return new Map([[lines[0].left, isLabels ? CellType.Label : CellType.Figure]]);
}

/**
 * Empty columns are a gutter if what lies right of them can stand alone. Otherwise they only space a table out.
 *
 *   Fruit  Crates │ Driver  Van        Route   2023  2024     2023  2024
 *   Plum   4      │ Okoro   V2         Oban    12    14       7%    8%
 *   Pear   9      │                    Mull    31    30       9%    9%
 *
 * @param head The first strip since the last gutter, which holds the row labels.
 */
function isGutter(head: Strip, left: Strip, right: Strip, next: Strip | undefined): boolean {
  if (isDeclared(right) || (isDeclared(left) && right.types.length > 1)) return true;
  const beside = (line: Line): boolean => head.area.lineIn(line.row) !== undefined || !!left.area.lineIn(line.row);
  const unpaired = right.lines.filter((line) => !beside(line));
  if (unpaired.length === right.lines.length) return right.types.length === 1 && !next && left.types.length > 1;
  const isLeftWhole = head !== left || left.types.length > 1;
  if (!isLeftWhole)
    return hasOwnLabels(right, head, next) && (isMarginText(left, right) || isListBeside(left, right, unpaired.length));
  if (isSideNote(head, right, next) || hasOwnHeader(left, right)) return true;
  if (unpaired.filter((line) => line.hasFigures).length * 3 > right.lines.length) return true;
  if (!hasOwnLabels(right, head, next)) return false;
  const isLevel = unpaired.length * 10 <= right.lines.length && endsTogether(left, right);
  if (!isLevel || repeatsHeading(head, right)) return true;
  return left.types.includes(CellType.Figure) && hasFigures(right, next) && right.area.length < LONG_TABLE;
}

/** Sentences in one column, as around a chart, are not the labels of the rows that they happen to stand beside. */
function isMarginText(left: Strip, right: Strip): boolean {
  return left.lines.filter(readsAsNote).length * 2 > left.lines.length && left.area.length < right.area.length;
}

/** One column is a list of its own, and not the labels or sections of what follows, if it runs on past it or stops short. */
function isListBeside(left: Strip, right: Strip, unpaired: number): boolean {
  const { rows, length } = left.area;
  const isUnbroken = length >= 3 && rows[length - 1] - rows[0] === length - 1;
  return isUnbroken && (unpaired * 3 > right.lines.length || !endsTogether(left, right));
}

/** A heading level with the figures on the left, and with its own right under it, belongs to another table. */
function hasOwnHeader(left: Strip, right: Strip): boolean {
  const [heading, record] = right.lines.filter((line) => !line.isLone);
  if (!record?.hasFigures || heading.cells.some((cell) => heading.view.type(cell) !== CellType.Label)) return false;
  const beside = left.area.lineIn(heading.row);
  return (
    beside?.hasFigures === true && !countsColumns(beside) && !headsValues(beside, recordTypesOf(left.lines.slice(-5)))
  );
}

function isDeclared({ lines }: Strip): boolean {
  return lines.filter(({ view, row, left }) => view.declaredAt(row, left)).length * 2 > lines.length;
}

function hasFigures(right: Strip, next: Strip | undefined): boolean {
  return right.types.includes(CellType.Figure) || (right.types.length === 1 && next?.types[0] === CellType.Figure);
}

function hasOwnLabels(right: Strip, head: Strip, next: Strip | undefined): boolean {
  if (right.types.length < 2 && !hasFigures(right, next)) return false;
  const labelled = right.lines.filter((line) => line.left === right.area.columns[0]).length;
  if (labelled * 3 < right.lines.length && right.types[1] !== CellType.Label) return false;
  if (right.types[0] === CellType.Figure) return right.types[1] === CellType.Label;
  return right.types[0] === CellType.Label || head.types[0] === CellType.Period || right.types[1] === CellType.Figure;
}

function endsTogether(left: Strip, right: Strip): boolean {
  const { rows, length } = right.area;
  const below = left.area.lineIn(rows[length - 1] + 1);
  return below === undefined || below.isLone;
}

function repeatsHeading(head: Strip, right: Strip): boolean {
  const heading = right.lines.find((line) => !line.isLone);
  const other = heading && head.area.lineIn(heading.row);
  return !!other && (other.firstText === heading.firstText || endsWithColon(heading.firstText));
}

/** A few cells of text in the margin, with no heading level with the table's. */
function isSideNote(left: Strip, right: Strip, next: Strip | undefined): boolean {
  if (next || right.types.length > 1 || right.types[0] !== CellType.Label || right.area.length * 2 > left.area.length)
    return false;
  const heading = left.lines.find((line) => !line.isLone);
  const figures = left.lines.find((line) => line.hasFigures);
  if (!heading) return false;
  return !right.lines.some(({ row }) => row >= heading.row && row < Math.max(figures?.row ?? 0, heading.row + 1));
}
