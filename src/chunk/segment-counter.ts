const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const FIRST_NON_ASCII = 0x80;
const WHITESPACE = /\p{White_Space}/u;

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** Long segments share few slots, which bounds what the cache can hold. */
const SLOTS = 1 << 17;
const SLOTS_FOR_LONG = 1 << 10;
const LONG_SEGMENT = 64;

/** tiktoken's time is quadratic in one run of letters, so an estimate takes such a run in slices. */
const LONGEST_ESTIMATED = 1024;
const ESTIMATED_SLICE = 256;

/**
 * Counts as tiktoken does, many times faster on text that repeats its words. An encoding first splits text by a
 * pattern, and no token crosses a split. So we cut where the pattern is sure to, and remember each segment's count.
 *
 *   | Oban | 1,204 |⏎| Mull      →      "|"  " Oban"  " |"  " "  1  ","  204  " |⏎"  "|"  " Mull"
 */
export class SegmentCounter {
  private readonly segments = new Array<string>(SLOTS).fill("");
  private readonly counts = new Int32Array(SLOTS);

  /** @param isModern The pattern splits after line breaks, and digits into threes that are a token each. */
  constructor(
    private readonly countWhole: (text: string) => number,
    private readonly isModern: boolean,
  ) {}

  count(text: string): number {
    return this.sum(text, Number.POSITIVE_INFINITY);
  }

  estimate(text: string): number {
    return this.sum(text, LONGEST_ESTIMATED);
  }

  private sum(text: string, longest: number): number {
    let total = 0;
    let start = 0;
    let hash = FNV_OFFSET;
    let previous = SPACE;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const digits = this.isModern && isDigit(code) ? loneDigits(text, at, at - start, previous) : 0;
      if (digits > 0 || this.splitsBetween(previous, code)) {
        if (at > start) total += this.countSegment(text, start, at, hash, longest);
        start = at;
        hash = FNV_OFFSET;
      }
      previous = code;
      if (digits === 0) {
        hash = Math.imul(hash ^ code, FNV_PRIME);
        continue;
      }
      total += Math.ceil(digits / 3);
      start += digits;
      at = start - 1;
    }
    return start < text.length ? total + this.countSegment(text, start, text.length, hash, longest) : total;
  }

  private splitsBetween(previous: number, code: number): boolean {
    if (code === SPACE || code === TAB) return isVisible(previous);
    return previous === LINE_FEED && this.isModern && code !== SLASH && isVisible(code);
  }

  private countSegment(text: string, start: number, end: number, hash: number, longest: number): number {
    const length = end - start;
    if (length > longest) return this.countInSlices(text.slice(start, end));
    const slot = (hash ^ (hash >>> 15)) & ((length > LONG_SEGMENT ? SLOTS_FOR_LONG : SLOTS) - 1);
    if (!isAt(text, start, length, this.segments[slot])) {
      // A bare slice would keep the whole text alive for as long as it is in the cache.
      const segment = ` ${text.slice(start, end)}`.slice(1);
      this.counts[slot] = this.countWhole(segment);
      this.segments[slot] = segment;
    }
    return this.counts[slot];
  }

  private countInSlices(segment: string): number {
    let total = 0;
    for (let at = 0; at < segment.length; at += ESTIMATED_SLICE) {
      total += this.count(segment.slice(at, at + ESTIMATED_SLICE));
    }
    return total;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function isVisible(code: number): boolean {
  return code < FIRST_NON_ASCII ? code > SPACE : !WHITESPACE.test(String.fromCharCode(code));
}

/**
 * The length of a run of digits that can be counted apart, or 0. A neighbour outside ASCII may be a digit too,
 * and several spaces split differently when something follows them.
 */
function loneDigits(text: string, at: number, segmentLength: number, previous: number): number {
  if (previous >= FIRST_NON_ASCII || isDigit(previous)) return 0;
  if (previous <= SPACE && previous !== LINE_FEED && segmentLength > 1) return 0;
  let end = at + 1;
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  return end < text.length && text.charCodeAt(end) >= FIRST_NON_ASCII ? 0 : end - at;
}

function isAt(text: string, start: number, length: number, segment: string): boolean {
  if (segment.length !== length) return false;
  for (let at = 0; at < length; at++) if (segment.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}
