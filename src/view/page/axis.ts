import { firstAtLeast } from "../../model/search.js";

/** Empty lines after the sheet's own, so that a small sheet fills its pane. They cannot be scrolled to. */
const SPARE_LINES = 50;

/** The drawn rows, or columns. A line is the sheet's number for one, and an index is its place among the drawn. */
export class Axis {
  /** In pixels, without the spare lines. */
  readonly length: number;
  private readonly lines: readonly number[];
  /** Those that the keys can reach: not the margin. */
  private readonly ownLines: readonly number[];
  private readonly offsets = [0];

  /** @param isCut The sheet goes on after these lines, so the next ones must not be shown as empty. */
  constructor(drawn: readonly number[], sizeOf: (line: number) => number, isCut: boolean) {
    const last = drawn[drawn.length - 1];
    this.ownLines = isCut || drawn.length === 1 ? drawn : drawn.slice(0, -1);
    this.lines = [...drawn, ...Array.from({ length: isCut ? 0 : SPARE_LINES }, (_, at) => last + 1 + at)];
    for (const [at, line] of this.lines.entries()) this.offsets.push(this.offsets[at] + sizeOf(line));
    this.length = this.offsets[drawn.length];
  }

  /** Where a line starts, or would if it were drawn. */
  start(line: number): number {
    return this.offsets[this.indexOf(line)];
  }

  /** The line so many steps from a run of lines, such as a merge. It stops at either end of the sheet. */
  beside(first: number, last: number, steps: number): number {
    return clamped(this.ownLines, (steps > 0 ? this.indexOf(last + 1) - 1 : this.indexOf(first)) + steps);
  }

  atPixel(pixel: number): number {
    return clamped(this.lines, firstAtLeast(this.offsets, Math.floor(pixel) + 1) - 1);
  }

  between(first: number, last: number): readonly number[] {
    return this.lines.slice(this.indexOf(first), this.indexOf(last + 1));
  }

  /** Whether empty lines were left out just before this one. */
  followsGap(line: number): boolean {
    return line - (this.lines[this.indexOf(line) - 1] ?? 0) > 1;
  }

  private indexOf(line: number): number {
    return firstAtLeast(this.lines, line);
  }
}

function clamped(lines: readonly number[], index: number): number {
  return lines[Math.max(0, Math.min(lines.length - 1, index))];
}
