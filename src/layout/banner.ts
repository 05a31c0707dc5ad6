import { type Rect, union } from "../model/address.js";
import type { Block } from "./blocks.js";
import { Line } from "./view/line.js";
import { readsAsFootnote } from "./view/remarks.js";
import type { SheetView } from "./view/sheet-view.js";

/** Marks the lines at the top of a sheet that head all of it: its only titles, or those above the blocks' own. */
export function withBanner(view: SheetView, blocks: Block[]): Block[] {
  const [first, ...others] = blocks;
  if (others.length === 0 || first.titles.length === 0) return blocks;
  const { bottom } = first.titles[0];
  const isOnlyTitled = others.every(({ titles, rect }) => titles.length === 0 && rect.top > bottom);
  return isOnlyTitled
    ? [{ ...first, banner: "titles" }, ...others]
    : [...splitOffBanner(view, first, others), ...others];
}

/**
 * The first block's own titles are those that are set like another block's. The lines above them are a text.
 *
 *   Gas volumes                    ← banner
 *
 *   North           South          ← titles
 *   Day   Volume    Day   Volume
 */
function splitOffBanner(view: SheetView, first: Block, others: readonly Block[]): Block[] {
  const own = startOfLastParagraph(first.titles);
  if (own === 0) return [first];
  const rect = first.titles.slice(0, own).reduce(union);
  const isRival = ({ titles, rect: body }: Block): boolean =>
    (titles[0] ?? body).top <= rect.bottom || startOfLastParagraph(titles) > 0;
  const title = lineAt(view, first.titles[own]);
  const isPeer = ({ titles }: Block): boolean => titles.length > 0 && isSetAlike(title, lineAt(view, titles[0]));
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
  const sizeOf = ({ view, start }: Line): number => view.sheet.style(start).fontSize;
  const isAlike = one.emphasis === other.emphasis && sizeOf(one) === sizeOf(other);
  return isAlike && (one.emphasis !== "" || one.row === other.row);
}

function lineAt(view: SheetView, { top, left, right }: Rect): Line {
  const { cells } = view.sheet;
  return new Line(view, top, cells.find(top, left), cells.find(top, right) + 1);
}
