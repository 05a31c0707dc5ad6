import { countsColumns } from "../grid/headings.js";
import { isLabel, type Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** After so many lines a run knows its shape, and more records teach it nothing. */
const LONG_RUN = 100;

/** What a scan down a patch knows of the block that it is in. Lone lines do not count. */
export class Run {
  /** The latest line, and where it is. */
  last: Line;
  lastAt: number;
  left: number;
  right: number;
  /** The most cells in a line. */
  widest = 0;
  /** Lines with figures, counted up to two. */
  figureLines = 0;
  /** Lines that begin at the left edge. */
  labelledLines = 0;
  hasSections = false;

  /** @param from Where the block starts, titles included. */
  constructor(
    readonly from: number,
    readonly first: Line,
    at: number,
  ) {
    this.last = first;
    this.lastAt = at;
    this.left = first.left;
    this.right = first.right;
    this.add(first, at);
  }

  get isLong(): boolean {
    return this.lastAt - this.from > LONG_RUN && this.labelledLines > 2;
  }

  get hasFigures(): boolean {
    return this.figureLines > 0;
  }

  /** The first line names every column, as a plain list's does. */
  get hasFullHeader(): boolean {
    const { first } = this;
    return first.count === this.widest && first.left === this.left && isLabel(first) && !first.hasFigures;
  }

  /** Takes in the records up to a line without looking at them. */
  skipTo(patch: Patch, at: number): number {
    if (at > this.lastAt) {
      this.lastAt = at - 1;
      this.add(patch.line(at), at);
    }
    return at;
  }

  add(line: Line, at: number): void {
    const { left, right, count } = line;
    if (this.lastAt < at - 1) this.hasSections = true;
    if (this.figureLines < 2 && !this.isLong && line.hasFigures && !countsColumns(line)) this.figureLines++;
    if (left < this.left) [this.left, this.labelledLines] = [left, 0];
    if (left === this.left) this.labelledLines++;
    if (right > this.right) this.right = right;
    if (count > this.widest) this.widest = count;
    this.last = line;
    this.lastAt = at;
  }
}
