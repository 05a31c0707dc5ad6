import type { CellValue } from "../../model/cell.js";

export interface ValueCount {
  readonly value: CellValue;
  readonly count: number;
}

/**
 * Finds a stream's commonest values in bounded memory (Misra and Gries). Any value that makes up more than one part in
 * `capacity` is still held at the end. If others had to be dropped, a second pass makes the counts exact.
 */
export class ValueTally {
  hasDropped = false;
  private total = 0;
  private readonly counts = new Map<CellValue, number>();

  constructor(private readonly capacity: number) {}

  add(value: CellValue): void {
    const count = this.counts.get(value) ?? 0;
    this.total++;
    if (count > 0 || this.counts.size < this.capacity) this.counts.set(value, count + 1);
    else this.dropOneOfEach();
  }

  startRecount(): void {
    for (const value of this.counts.keys()) this.counts.set(value, 0);
  }

  recount(value: CellValue): void {
    const count = this.counts.get(value);
    if (count !== undefined) this.counts.set(value, count + 1);
  }

  /** Unknown once values have been dropped. */
  get distinctCount(): number | undefined {
    return this.hasDropped ? undefined : this.counts.size;
  }

  /** Values that repeat and that no dropped value can outnumber; or all values, if they are few and some repeat. */
  commonest(most: number): ValueCount[] {
    const floor = this.hasDropped ? Math.max(1, this.total / this.capacity) : 1;
    const all = Array.from(this.counts, ([value, count]) => ({ value, count }));
    const isShort = !this.hasDropped && all.length <= most && all.length < this.total;
    return all
      .filter(({ count }) => isShort || count > floor)
      .sort((a, b) => b.count - a.count)
      .slice(0, most);
  }

  private dropOneOfEach(): void {
    this.hasDropped = true;
    for (const [value, count] of this.counts) {
      if (count === 1) this.counts.delete(value);
      else this.counts.set(value, count - 1);
    }
  }
}
