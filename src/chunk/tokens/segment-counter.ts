import { CountCache } from "./count-cache.js";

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

/** A long run of letters is estimated in slices, which stay in the cache while the place to cut it is sought. */
const LONGEST_ESTIMATED = 1024;
const ESTIMATED_SLICE = 256;
/** Less room for the break that follows a line. */
const SURELY_SHORT = LONGEST_ESTIMATED - 2;

/**
 * Counts as tiktoken does, many times faster on text that repeats its words. An encoding first splits text by a
 * pattern, and no token crosses a split. So we cut where the pattern is sure to, and remember each segment's count.
 *
 *   | Oban | 1,204 |⏎| Mull      →      "|"  " Oban"  " |"  " "  1  ","  204  " |⏎"  "|"  " Mull"
 */
export class SegmentCounter {
  private readonly cache: CountCache;

  /** @param isModern The pattern splits after line breaks, and digits into threes that are a token each. */
  constructor(
    countWhole: (text: string) => number,
    private readonly isModern: boolean,
  ) {
    this.cache = new CountCache(countWhole);
  }

  count(text: string): number {
    return this.sum(text, false);
  }

  estimate(text: string): number {
    return this.sum(text, true);
  }

  addsUp(line: string): boolean {
    return line !== "" && this.startsLine(line.charCodeAt(0)) && line.length <= SURELY_SHORT;
  }

  tailOf(line: string): string {
    const space = line.lastIndexOf(" ");
    return space > 0 && isVisible(line.charCodeAt(space - 1)) ? line.slice(space) : line;
  }

  private sum(text: string, isEstimate: boolean): number {
    let total = 0;
    for (let start = 0; start < text.length; ) {
      let previous = text.charCodeAt(start);
      const digitsEnd = this.isModern && isDigit(previous) ? endOfLoneDigits(text, start) : start;
      if (digitsEnd > start) {
        total += ((digitsEnd - start + 2) / 3) | 0;
        start = digitsEnd;
        continue;
      }
      let hash = Math.imul(FNV_OFFSET ^ previous, FNV_PRIME);
      let end = start + 1;
      for (; end < text.length; end++) {
        const code = text.charCodeAt(end);
        if ((code <= NINE || previous === LINE_FEED) && this.splitsAt(text, start, end, previous, code)) break;
        hash = Math.imul(hash ^ code, FNV_PRIME);
        previous = code;
      }
      // Every byte is a token.
      if (end - start === 1 && previous < FIRST_NON_ASCII) total++;
      else if (isEstimate && end - start > LONGEST_ESTIMATED) total += this.countInSlices(text.slice(start, end));
      else total += this.cache.count(text, start, end, hash);
      start = end;
    }
    return total;
  }

  /** Whether the segment from `start` ends before `code`. */
  private splitsAt(text: string, start: number, at: number, previous: number, code: number): boolean {
    if (code === SPACE || code === TAB) return isVisible(previous);
    if (previous === LINE_FEED) return this.startsLine(code);
    if (!this.isModern || !isDigit(code) || previous >= FIRST_NON_ASCII || isDigit(previous)) return false;
    // Several spaces split differently when something follows them.
    return (previous > SPACE || at - start === 1) && endOfLoneDigits(text, at) > at;
  }

  private startsLine(code: number): boolean {
    return this.isModern && code !== SLASH && isVisible(code);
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

/** The end of a run of digits that can be counted apart, or else `start`. A neighbour outside ASCII may be a digit too. */
function endOfLoneDigits(text: string, start: number): number {
  for (let end = start + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (!isDigit(code)) return code < FIRST_NON_ASCII ? end : start;
  }
  return text.length;
}
