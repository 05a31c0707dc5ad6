import { NO_CELL } from "../../model/cell-store.js";
import { addToList } from "../../model/lists-by-key.js";
import type { ColumnTypes } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { indentOf, isLabel, type Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { endsWithColon, PHRASE_LENGTH, startsSmall } from "../grid/remarks.js";

const SEARCHED_FOR_SECTIONS = 500;
/** The weeks of a year. */
const MOST_PERIODS = 53;

/**
 * Under a stacked header, pandas names the row labels in a line of their own. Sections would come again.
 *
 *   year     2023   2023   2024
 *   quarter  Q3     Q4     Q1
 *   port                          ← header
 *   Oban     12     14     11
 */
export function namesStub(patch: Patch, top: number, at: number): boolean {
  const [above, line, next] = patch.lines(at - 1, at + 2);
  if (!next || patch.gapAbove(at) + patch.gapAbove(at + 1) > 0 || line.emphasis !== above.emphasis) return false;
  const { grid, cells, count, firstExtent } = line;
  const isName = (cell: number, nth: number): boolean =>
    grid.type(cell) === ContentType.Label &&
    grid.columns[cell] === grid.columns[next.start + nth] &&
    grid.text(cell).length <= PHRASE_LENGTH &&
    !endsWithColon(grid.text(cell));
  if (next.count <= count || !cells.every(isName) || grid.type(next.start + count) !== ContentType.Figure) return false;
  if (firstExtent.right > firstExtent.left || indentOf(next) !== indentOf(line)) return false;
  // Otherwise it may be a first record that has no values yet.
  const isUnlike =
    line.emphasis !== "" || !isLabel(next) || startsSmall(line.firstText) !== startsSmall(next.firstText);
  const namesEachLine =
    patch.lines(top, at).every(({ left }) => left === line.left) && leavesOpen(patch.line(top), next);
  if (!isUnlike && !namesEachLine) return false;
  return patch.lines(at + 1, at + SEARCHED_FOR_SECTIONS).every(({ right }) => right > line.right);
}

/**
 * Small numbers that rise under each parent, and come again under the next, are quarters or months.
 *
 *   Year      2023         2024
 *   Quarter   2   3   4    1   2   ← header
 */
export function numbersChildren(above: Line, { grid, cells }: Line): boolean {
  const byParent = new Map<string, number[]>();
  let parent = "";
  for (const cell of cells) {
    const over = above.cellAt(grid.columns[cell]);
    if (over !== NO_CELL) parent = grid.text(over);
    if (grid.type(cell) === ContentType.Figure) addToList(byParent, parent, Number(grid.text(cell)));
  }
  const groups = [...byParent.values()];
  const rises = (numbers: number[]): boolean =>
    numbers.every(
      (number, at) => number >= 1 && number <= MOST_PERIODS && (at === 0 || number === numbers[at - 1] + 1),
    );
  const all = groups.flat();
  return groups.filter(({ length }) => length > 1).length > 1 && groups.every(rises) && new Set(all).size < all.length;
}

/**
 * A line without the records' first field is none of them if it has dates over words, or words under the header's gaps.
 *
 *   Name   Mon     Tue            Id   Which do you use?           Age
 *          3 June  4 June              Email               Phone         ← header
 *   Ann    Early   Late           17   Email                       34
 */
export function fillsIn(above: Line, { grid, cells, left }: Line, next: Line | undefined, types: ColumnTypes): boolean {
  if (left <= above.left || next?.left !== above.left) return false;
  const isDateOverWords = (cell: number): boolean =>
    grid.type(cell) === ContentType.Period && types.get(grid.columns[cell]) === ContentType.Label;
  const isUnderGap = (cell: number): boolean => above.cellAt(grid.columns[cell]) === NO_CELL;
  return (
    cells.every(isDateOverWords) ||
    (cells.every((cell) => grid.type(cell) === ContentType.Label) && cells.some(isUnderGap))
  );
}

/** Whether the line above fails to tell apart the columns that this one fills. */
export function leavesOpen(above: Line, { grid, cells }: Line): boolean {
  return cells.some((cell) => {
    const over = above.cellAt(grid.columns[cell]);
    return over === NO_CELL || (over > above.start && grid.isSameText(over, over - 1));
  });
}
