import { type Rect, union } from "../model/address.js";
import type { Block } from "./blocks.js";
import { Line } from "./grid/line.js";
import { readsAsFootnote } from "./grid/remarks.js";
import type { SheetGrid } from "./grid/sheet-grid.js";

/** Marks the lines at the top of a sheet that head all of it: its only titles, or those above the blocks' own. */
export function withBanner(grid: SheetGrid, blocks: Block[]): Block[] {
  const [first, ...others] = blocks;
  if (others.length === 0 || first.titles.length === 0) return blocks;
  const { bottom } = first.titles[0];
  const isOnlyTitled = others.every(({ titles, rect }) => titles.length === 0 && rect.top > bottom);
  const split = isOnlyTitled ? [first] : splitOffBanner(grid, first, others);
  if (split.length > 1) return [...split, ...others];
  return isOnlyTitled || isLetterhead(grid, first, others) ? [{ ...first, banner: "titles" }, ...others] : blocks;
}

/**
 * The title of a form at the top of a sheet is the sheet's, unless a later title is set as high.
 *
 *   PURCHASE ORDER       ← banner
 *   Buyer   Kestrel
 *
 *   Goods
 *   Item    Qty
 */
function isLetterhead(grid: SheetGrid, first: Block, others: readonly Block[]): boolean {
  if (first.kind !== "form" || first.opensSection) return false;
  const title = lineAt(grid, first.titles[0]);
  return others.every(({ titles, rect }) => {
    if ((titles[0] ?? rect).top <= title.row) return false;
    const other = titles[0] && lineAt(grid, titles[0]);
    return (
      !other || sizeOf(other) < sizeOf(title) || (sizeOf(other) === sizeOf(title) && other.emphasis !== title.emphasis)
    );
  });
}

function sizeOf({ grid, start }: Line): number {
  return grid.sheet.style(start).fontSize;
}

/**
 * The first block's own titles are those that are set like another block's. The lines above them are a text.
 *
 *   Gas volumes                    ← banner
 *
 *   North           South          ← titles
 *   Day   Volume    Day   Volume
 */
function splitOffBanner(grid: SheetGrid, first: Block, others: readonly Block[]): Block[] {
  const level = first.titles.findIndex(({ top }) => top === others[0].titles[0]?.top);
  const own = level > 0 ? level : startOfLastParagraph(first.titles);
  if (own === 0) return [first];
  const rect = first.titles.slice(0, own).reduce(union);
  const isRival = ({ titles, rect: body }: Block): boolean =>
    (titles[0] ?? body).top <= rect.bottom || startOfLastParagraph(titles) > 0;
  const title = lineAt(grid, first.titles[own]);
  const isPeer = ({ titles }: Block): boolean => titles.length > 0 && isSetAlike(title, lineAt(grid, titles[0]));
  if (readsAsFootnote(title) || others.some(isRival) || !others.some(isPeer)) return [first];
  const banner: Block = { kind: "text", rect, titles: [], notes: [], banner: "rect" };
  return [banner, { ...first, titles: first.titles.slice(own) }];
}

function startOfLastParagraph(lines: readonly Rect[]): number {
  return Math.max(
    0,
    lines.findLastIndex(({ top }, at) => at > 0 && top > lines[at - 1].bottom + 1),
  );
}

/** Plain lines one below the other show nothing: the upper may be a unit, under a title that is only its own table's. */
function isSetAlike(one: Line, other: Line): boolean {
  const isAlike = one.emphasis === other.emphasis && sizeOf(one) === sizeOf(other);
  return isAlike && (one.emphasis !== "" || one.row === other.row);
}

function lineAt(grid: SheetGrid, { top, left, right }: Rect): Line {
  const { cells } = grid.sheet;
  return new Line(grid, top, cells.find(top, left), cells.find(top, right) + 1);
}
