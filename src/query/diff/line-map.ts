import { firstAtLeast } from "../../model/search.js";

/** Where the rows, or the columns, of an old sheet are in the new one. */
export class LineMap {
  /** @param olds Ascending, and parallel to `news`. */
  constructor(
    readonly olds: readonly number[] = [],
    readonly news: readonly number[] = [],
  ) {}

  /** A line that is empty, or was removed, may have gone along with the line before it or with the one after. */
  leadsTo(oldLine: number, newLine: number): boolean {
    const next = firstAtLeast(this.olds, oldLine);
    if (this.olds[next] === oldLine) return this.news[next] === newLine;
    const shift = newLine - oldLine;
    const shiftAt = (at: number): number => (at < 0 ? 0 : this.news[at] - this.olds[at]);
    return shift === shiftAt(next - 1) || shift === shiftAt(next);
  }
}
