import { GRID_COLUMNS, GRID_ROWS, type Rect } from "../../../model/address.js";
import type { RangeEnds } from "./references.js";

/** Where rows or columns go when `count` are inserted before the line `at`, or deleted from it on if it is negative. */
export class LineShift {
  readonly size: number;

  constructor(
    readonly axis: "row" | "column",
    readonly at: number,
    readonly count: number,
  ) {
    this.size = axis === "row" ? GRID_ROWS : GRID_COLUMNS;
  }

  /** Undefined for a line that is deleted, or pushed off the sheet. */
  line(line: number): number | undefined {
    return this.span(line, line)?.[0];
  }

  /** A deleted line gives way to the first one after it. */
  nearest(line: number): number {
    return line < this.at ? line : Math.max(this.at, line + this.count);
  }

  /** @param takesNew Lines that are inserted right after it join it, as they take the looks of the line before. */
  span(first: number, last: number, takesNew = false): [number, number] | undefined {
    const { at, count, size } = this;
    if (first === 1 && last >= size) return [first, last];
    const stays = last < at - (takesNew && count > 0 ? 1 : 0) || (last === size && first < last);
    const [start, end] = [this.nearest(first), stays ? last : Math.min(size, Math.max(at - 1, last + count))];
    return start <= end ? [start, end] : undefined;
  }

  linesOf(rect: Rect): [number, number] {
    return this.axis === "row" ? [rect.top, rect.bottom] : [rect.left, rect.right];
  }

  rect(rect: Rect, takesNew = false): Rect | undefined {
    const span = this.span(...this.linesOf(rect), takesNew);
    if (!span) return undefined;
    return this.axis === "row"
      ? { ...rect, top: span[0], bottom: span[1] }
      : { ...rect, left: span[0], right: span[1] };
  }

  /** Whether a rectangle would change its size, and yet remain. */
  cuts(rect: Rect): boolean {
    const [first, last] = this.linesOf(rect);
    const span = this.span(first, last);
    return span !== undefined && span[1] - span[0] !== last - first;
  }

  /** @param isDefinedName Without "$", a name's reference is a distance from the cell that uses it, and stays. */
  ends(range: RangeEnds, isDefinedName = false): RangeEnds | undefined {
    const { axis } = this;
    const [first, last] = [range.from[axis], range.to[axis]];
    if (!first || !last || (isDefinedName && !first.isFixed && !last.isFixed)) return range;
    const span = this.span(first.index, last.index);
    if (!span) return undefined;
    if (span[0] === first.index && span[1] === last.index) return range;
    return {
      from: { ...range.from, [axis]: { ...first, index: span[0] } },
      to: { ...range.to, [axis]: { ...last, index: span[1] } },
    };
  }
}
