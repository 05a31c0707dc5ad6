/** A short segment shares a slot of 32 bytes with its length and its count, so that finding it reads memory once. */
const SLOT_UNITS = 16;
const LONGEST_SHORT = SLOT_UNITS - 1;
const SHORT_SLOTS = 1 << 17;
const COUNT_BITS = 8;
const LONG_SLOTS = 1 << 14;
/** The longest segments share few slots, which bounds what the cache can hold. */
const VERY_LONG = 64;
const VERY_LONG_SLOTS = 1 << 10;

/** Remembers the counts of stretches of text, without making a string to look one up. A newer one evicts an older. */
export class CountCache {
  private readonly short = new Uint16Array(SHORT_SLOTS * SLOT_UNITS);
  private readonly long = new Array<string>(LONG_SLOTS).fill("");
  private readonly longCounts = new Int32Array(LONG_SLOTS);

  constructor(private readonly countWhole: (text: string) => number) {}

  /** @param units The text again, as an array. */
  count(text: string, units: Uint16Array, start: number, end: number, hash: number): number {
    const { short } = this;
    const length = end - start;
    const mixed = hash ^ (hash >>> 15);
    if (length > LONGEST_SHORT) return this.countLong(text.slice(start, end), mixed);
    const slot = (mixed & (SHORT_SLOTS - 1)) * SLOT_UNITS;
    const head = short[slot];
    let same = 0;
    while (same < length && short[slot + 1 + same] === units[start + same]) same++;
    if (same === length && head >> COUNT_BITS === length) return head - (length << COUNT_BITS);
    return this.remember(text.slice(start, end), slot);
  }

  private remember(segment: string, slot: number): number {
    const count = this.countWhole(segment);
    this.short[slot] = (segment.length << COUNT_BITS) + count;
    for (let at = 0; at < segment.length; at++) this.short[slot + 1 + at] = segment.charCodeAt(at);
    return count;
  }

  private countLong(segment: string, hash: number): number {
    const slot = hash & ((segment.length > VERY_LONG ? VERY_LONG_SLOTS : LONG_SLOTS) - 1);
    if (this.long[slot] !== segment) {
      this.longCounts[slot] = this.countWhole(segment);
      // A bare slice would keep the whole text alive for as long as it is in the cache.
      this.long[slot] = ` ${segment}`.slice(1);
    }
    return this.longCounts[slot];
  }
}
