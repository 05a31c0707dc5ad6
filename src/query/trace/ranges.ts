import {
  cellCountOf,
  columnLetters,
  formatRange,
  GRID_ROWS,
  intersection,
  type Rect,
  union,
} from "../../model/address.js";

export function rangeText(rect: Rect): string {
  const isWholeColumns = rect.top === 1 && rect.bottom >= GRID_ROWS;
  return isWholeColumns ? `${columnLetters(rect.left)}:${columnLetters(rect.right)}` : formatRange(rect);
}

/** Joins those that make a rectangle together. */
export function joinedRects(rects: readonly Rect[]): Rect[] {
  const joined: Rect[] = [];
  for (const rect of [...rects].sort((a, b) => a.top - b.top || a.left - b.left)) {
    const at = joined.findIndex((other) => {
      const shared = intersection(other, rect);
      return (
        cellCountOf(union(other, rect)) === cellCountOf(other) + cellCountOf(rect) - (shared ? cellCountOf(shared) : 0)
      );
    });
    if (at < 0) joined.push(rect);
    else joined[at] = union(joined[at], rect);
  }
  return joined.length < rects.length ? joinedRects(joined) : joined;
}
