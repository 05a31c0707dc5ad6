import { FNV_OFFSET, FNV_PRIME } from "../model/fnv.js";
import { firstAtLeast } from "../model/search.js";

/** A posting is one whole number of 53 bits: a term's hash, a text's place in its segment, and a count. */
const COUNTS = 2 ** 4;
const SEGMENT_TEXTS = 2 ** 9;
const TERM_STEP = COUNTS * SEGMENT_TEXTS;
/** With 32 more, a hash has 40 bits: among a million terms, a question's term meets a namesake once in a million times. */
const EXTRA_HASH_BITS = 8;
const SECOND_PRIME = 0x5bd1e995;

/**
 * Which texts have which terms, and how often. A term is kept only as its hash, as most terms of a spreadsheet are
 * numbers that occur once: a posting takes 8 bytes, and there is no vocabulary beside them.
 */
export class Postings {
  /** Each sorted, and small enough to be sorted between two pauses. */
  private readonly segments: Float64Array[] = [];
  private pending: number[] = [];
  private textCount = 0;

  /** Texts are numbered from 0, in the order in which they are added. */
  add(terms: readonly string[]): void {
    const place = (this.textCount++ % SEGMENT_TEXTS) * COUNTS;
    const keys = new Float64Array(terms.length);
    for (let at = 0; at < terms.length; at++) keys[at] = keyOf(terms[at]);
    keys.sort();
    for (let start = 0, end = 1; start < keys.length; end++) {
      if (keys[end] === keys[start]) continue;
      this.pending.push(keys[start] + place + Math.min(end - start, COUNTS - 1));
      start = end;
    }
    if (this.textCount % SEGMENT_TEXTS === 0) this.close();
  }

  /** After the last text. */
  close(): void {
    this.segments.push(new Float64Array(this.pending).sort());
    this.pending = [];
  }

  forEach(term: string, visit: (text: number, count: number) => void): void {
    const key = keyOf(term);
    this.segments.forEach((segment, number) => {
      for (let at = firstAtLeast(segment, key); segment[at] < key + TERM_STEP; at++) {
        const rest = segment[at] - key;
        visit(number * SEGMENT_TEXTS + Math.floor(rest / COUNTS), rest % COUNTS);
      }
    });
  }
}

function keyOf(term: string): number {
  let low = FNV_OFFSET;
  let high = term.length;
  for (let at = 0; at < term.length; at++) {
    low = Math.imul(low ^ term.charCodeAt(at), FNV_PRIME);
    high = Math.imul(high ^ term.charCodeAt(at), SECOND_PRIME);
  }
  return ((high >>> (32 - EXTRA_HASH_BITS)) * 2 ** 32 + (low >>> 0)) * TERM_STEP;
}
