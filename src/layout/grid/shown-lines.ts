import type { LineValues } from "../../model/line-values.js";
import { firstAtLeast } from "../../model/search.js";

/** Counts the rows or columns that are not hidden, in logarithmic time. */
export class ShownLines {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** By run: how many lines the runs before it hide. */
  private readonly hiddenBefore: number[] = [0];

  constructor(hidden: LineValues) {
    for (const { from, to } of hidden.runs) {
      this.hiddenBefore.push(this.hiddenBefore[this.ends.length] + to - from + 1);
      this.starts.push(from);
      this.ends.push(to);
    }
  }

  /** Without the two ends. */
  between(first: number, last: number): number {
    if (last - first <= 1) return 0;
    return Math.max(0, last - first - 1 - (this.hiddenUpTo(last - 1) - this.hiddenUpTo(first)));
  }

  private hiddenUpTo(line: number): number {
    const run = firstAtLeast(this.ends, line);
    return this.hiddenBefore[run] + (this.starts[run] <= line ? line - this.starts[run] + 1 : 0);
  }
}
