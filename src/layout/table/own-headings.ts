import { NO_CELL } from "../../model/cell-store.js";
import { firstAtLeast } from "../../model/search.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import { MOST_COLUMNS_SET_IN } from "./continued-lines.js";
import type { Heading } from "./header-spans.js";
import type { TableShape } from "./table-shape.js";

/** A column's headings, from the top down. */
export type HeadingStack = readonly Heading[];

/** Gives each column in which no heading starts the headings that its cells belong to. */
export function findOwnHeadings(table: TableShape, given: readonly HeadingStack[]): HeadingStack[] {
  const stacks = [...given];
  for (const [at, stack] of given.entries()) {
    if (stack.at(-1)?.from === at) continue;
    const lines = table.lines.filter((line) => line.cellAt(table.columns[at]) !== NO_CELL);
    if (lines.length === 0) continue;
    const owner = ownerOfMerges(table, given, at, lines);
    if (owner !== undefined) stacks[at] = given[owner];
    else if (stack.length === 0 && at > 0 && isSetIn(table, at, lines)) stacks[at] = stacks[at - 1];
  }
  return stacks;
}

/**
 * Whether a column holds nothing but a heading whose values stand in the next column or the one before.
 *
 *   [Amount      ]
 *       [120     ]   ← one column, though its cells start in two
 */
export function isOnlyHeading({ body, columns }: TableShape, stacks: readonly HeadingStack[], at: number): boolean {
  const stack = stacks[at];
  const isFilled = (index: number): boolean =>
    body.columns[firstAtLeast(body.columns, columns[index])] === columns[index];
  const hasItsValues = (other: number): boolean =>
    stack.every((heading) => stacks[other]?.includes(heading)) &&
    stacks[other].length === stack.length &&
    isFilled(other);
  return stack.length > 0 && (hasItsValues(at - 1) || hasItsValues(at + 1)) && !isFilled(at);
}

/**
 * A merged value belongs to the heading that it shares most columns with, wherever it starts.
 *
 *   [Item       ][Amount        ]
 *   [Rope   ][120               ]   ← Amount, though it starts under Item
 */
function ownerOfMerges(
  { columns }: TableShape,
  stacks: readonly HeadingStack[],
  at: number,
  lines: readonly Line[],
): number | undefined {
  const left = columns[at];
  const rights = lines.map((line) => line.grid.extent(line.cellAt(left), line.row).right).sort((a, b) => a - b);
  const right = rights[(rights.length - 1) >> 1];
  const end = firstAtLeast(columns, right + 1);
  let [owner, most]: [number | undefined, number] = [undefined, 0];
  for (let other = at; other < end; other++) {
    const heading = stacks[other].at(-1);
    if (!heading) continue;
    const shared = Math.min(right, heading.right) - Math.max(left, columns[heading.from]) + 1;
    if (other === at) most = shared;
    else if (heading.from === other && shared > most) [owner, most] = [other, shared];
  }
  // A label that runs on across the values is none of them.
  return lines.every((line) => line.isLone) ? undefined : owner;
}

/**
 * What is set in by a column or two belongs to the heading on its left, if no row has both.
 *
 *   Task             Hours
 *   Design              12
 *           Survey       4   ← a Task
 */
function isSetIn({ columns, types, lines: all, records }: TableShape, at: number, lines: readonly Line[]): boolean {
  const [before, column] = [columns[at - 1], columns[at]];
  if (column - before > MOST_COLUMNS_SET_IN) return false;
  const hasBefore = (line: Line): boolean => line.cellAt(before) !== NO_CELL;
  // Beside a column that is yet to be filled in, a remark or two are not its values.
  if (!all.some(hasBefore)) return lines.length * 2 > records.length;
  const isText = (one: number): boolean => (types.get(one) ?? ContentType.Label) === ContentType.Label;
  return isText(before) && isText(column) && !lines.some(hasBefore);
}
