import type { EncodingTables } from "./encodings.js";
import { MinHeap } from "./min-heap.js";
import { pretokenSplitter } from "./pretokens.js";
import { NO_TOKEN, Vocabulary } from "./vocabulary.js";

const MOST_BYTES_A_UNIT = 3;
/** A longer pretoken gets arrays of its own, which do not outlive it. */
const LONGEST_USUAL_PRETOKEN = 1024;
/** A pair waits in the heap as one number: its rank times this, plus its start. */
const RANK_UNIT = 2 ** 32;
const FIRST_NON_ASCII = 0x80;
const encoder = new TextEncoder();

/**
 * Counts as tiktoken's `encode_ordinary` does, from tiktoken's tables. Its own code is WebAssembly that holds the event
 * loop for 0.3 s as it loads, and takes 3.7 s for a cell of 32,767 letters.
 */
export function bytePairCounter({ pat_str, bpe_ranks }: EncodingTables): (text: string) => number {
  const split = pretokenSplitter(pat_str);
  const vocabulary = new Vocabulary(bpe_ranks);
  const usual = new Merger(vocabulary, LONGEST_USUAL_PRETOKEN);
  return (text) => {
    let count = 0;
    for (const pretoken of split(text)) {
      count += (pretoken.length > LONGEST_USUAL_PRETOKEN ? new Merger(vocabulary, pretoken.length) : usual).count(
        pretoken,
      );
    }
    return count;
  };
}

/**
 * Starts with a part for each byte, and joins the neighbours that make the earliest token until none make one.
 * A part is known by its first byte.
 */
class Merger {
  private readonly bytes: Uint8Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** Of the token that a part makes with the next. */
  private readonly ranks: Int32Array;
  private readonly pairs: MinHeap;
  private length = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    longestPretoken: number,
  ) {
    const capacity = longestPretoken * MOST_BYTES_A_UNIT;
    this.bytes = new Uint8Array(capacity);
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity + 1);
    this.ranks = new Int32Array(capacity);
    // Each join takes one pair out and puts at most two in.
    this.pairs = new MinHeap(2 * capacity);
  }

  count(pretoken: string): number {
    const { next, previous, ranks, pairs } = this;
    this.length = this.encode(pretoken);
    let count = this.length;
    if (this.vocabulary.rankOf(this.bytes, 0, count) !== NO_TOKEN) return 1;
    for (let part = count - 1; part >= 0; part--) {
      next[part] = part + 1;
      previous[part] = part - 1;
      this.pairUp(part);
    }
    while (pairs.size > 0) {
      const pair = pairs.pop();
      const rank = Math.floor(pair / RANK_UNIT);
      const part = (pair - rank * RANK_UNIT) | 0;
      // One of the two has been joined to another since.
      if (ranks[part] !== rank) continue;
      ranks[next[part]] = NO_TOKEN;
      next[part] = next[next[part]];
      previous[next[part]] = part;
      count--;
      this.pairUp(part);
      if (part > 0) this.pairUp(previous[part]);
    }
    return count;
  }

  private pairUp(part: number): void {
    const second = this.next[part];
    const rank = second < this.length ? this.vocabulary.rankOf(this.bytes, part, this.next[second]) : NO_TOKEN;
    this.ranks[part] = rank;
    if (rank !== NO_TOKEN) this.pairs.push(rank * RANK_UNIT + part);
  }

  /** A call of the encoder costs more than copying a word. */
  private encode(pretoken: string): number {
    for (let at = 0; at < pretoken.length; at++) {
      const code = pretoken.charCodeAt(at);
      if (code >= FIRST_NON_ASCII) return encoder.encodeInto(pretoken, this.bytes).written;
      this.bytes[at] = code;
    }
    return pretoken.length;
  }
}
