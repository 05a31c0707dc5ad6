import { FNV_OFFSET, FNV_PRIME } from "../../model/fnv.js";
import { codeUnitWriter } from "../../platform/code-units.js";
import { CountCache } from "./count-cache.js";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const LOWER_CASE_BIT = 0x20;
const FIRST_NON_ASCII = 0x80;
const WHITESPACE = /\p{White_Space}/u;

/** A longer text is copied to an array of its own, which does not outlive the count. */
const LONGEST_USUAL_TEXT = 1 << 15;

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
  private readonly units = new Uint16Array(LONGEST_USUAL_TEXT);
  private readonly writeUnits = codeUnitWriter(this.units);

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

  /** Reading a string that was joined from parts takes half as long again as copying it to an array and reading that. */
  private sum(text: string, isEstimate: boolean): number {
    const units = text.length > LONGEST_USUAL_TEXT ? new Uint16Array(text.length) : this.units;
    (units === this.units ? this.writeUnits : codeUnitWriter(units))(text);
    return this.sumSegments(text, units, isEstimate);
  }

  private sumSegments(text: string, units: Uint16Array, isEstimate: boolean): number {
    const { length } = text;
    let total = 0;
    let longRuns: string[] | undefined;
    for (let start = 0; start < length; ) {
      let previous = units[start];
      // Digits go in threes. One mark or space before them is a token, and most cells of a table are no more than that.
      const digits = isDigit(previous) || previous >= FIRST_NON_ASCII ? start : start + 1;
      const isNumber = this.isModern && digits < length && isDigit(units[digits]);
      const digitsEnd = isNumber ? endOfLoneDigits(units, digits, length) : digits;
      if (digitsEnd > digits) {
        total += digits - start + (((digitsEnd - digits + 2) / 3) | 0);
        start = digitsEnd;
        continue;
      }
      let hash = Math.imul(FNV_OFFSET ^ previous, FNV_PRIME);
      let end = start + 1;
      for (; end < length; end++) {
        const code = units[end];
        if ((code <= NINE || previous === LINE_FEED) && this.splitsAt(units, start, end, length)) break;
        hash = Math.imul(hash ^ code, FNV_PRIME);
        previous = code;
      }
      // Every byte is a token.
      if (end - start === 1 && previous < FIRST_NON_ASCII) total++;
      else if (isEstimate && end - start > LONGEST_ESTIMATED) {
        longRuns ??= [];
        longRuns.push(text.slice(start, end));
      } else total += this.cache.count(text, units, start, end, hash);
      start = end;
    }
    // Last, as counting them writes over `units`.
    return longRuns ? total + this.countInSlices(longRuns) : total;
  }

  /** Whether the segment from `start` ends before `at`. */
  private splitsAt(units: Uint16Array, start: number, at: number, length: number): boolean {
    const previous = units[at - 1];
    const code = units[at];
    if (code === SPACE || code === TAB) return isVisible(previous);
    if (previous === LINE_FEED) return this.startsLine(code);
    // A word is then known whatever mark follows it. In a long text this would cut up the runs that go by slices.
    if (isMarkAfterWord(previous, code)) return length <= LONGEST_ESTIMATED;
    if (!this.isModern || !isDigit(code) || previous >= FIRST_NON_ASCII || isDigit(previous)) return false;
    // Several spaces split differently when something follows them.
    return (previous > SPACE || at - start === 1) && endOfLoneDigits(units, at, length) > at;
  }

  private startsLine(code: number): boolean {
    return this.isModern && code !== SLASH && isVisible(code);
  }

  private countInSlices(runs: readonly string[]): number {
    let total = 0;
    for (const run of runs) {
      for (let at = 0; at < run.length; at += ESTIMATED_SLICE) total += this.count(run.slice(at, at + ESTIMATED_SLICE));
    }
    return total;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** Such as a comma or a full stop. An apostrophe may belong to the word. */
function isMarkAfterWord(previous: number, code: number): boolean {
  const letter = previous | LOWER_CASE_BIT;
  return code > SPACE && code <= SLASH && code !== APOSTROPHE && letter >= LOWER_A && letter <= LOWER_Z;
}

function isVisible(code: number): boolean {
  return code < FIRST_NON_ASCII ? code > SPACE : !WHITESPACE.test(String.fromCharCode(code));
}

/** The end of a run of digits that can be counted apart, or else `start`. A neighbour outside ASCII may be a digit too. */
function endOfLoneDigits(units: Uint16Array, start: number, length: number): number {
  for (let end = start + 1; end < length; end++) {
    const code = units[end];
    if (!isDigit(code)) return code < FIRST_NON_ASCII ? end : start;
  }
  return length;
}
