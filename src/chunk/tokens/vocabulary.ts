export const NO_TOKEN = -1;

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const NOT_A_DIGIT = -1;
/** No token takes fewer characters in the list than four and a space. */
const SHORTEST_ENTRY = 5;
/** Room for five times the tokens of the largest encoding. */
const RANK_MASK = (1 << 20) - 1;

/**
 * An encoding's tokens, found by their bytes. It is a hash table in typed arrays, which is ready in a fifth of the time
 * that a Map of 100,000 strings takes, and is asked without making a string.
 */
export class Vocabulary {
  /** All tokens' bytes, in the order of their ranks. */
  private readonly bytes: Uint8Array;
  /** By rank. One more entry ends the last token. */
  private readonly starts: Int32Array;
  /** 0, or 1 + a rank under the top of its hash, which spares most looks at `bytes`. At most half of them are taken. */
  private readonly slots: Int32Array;

  /** @param list As `bpe_ranks` has it. */
  constructor(list: string) {
    const text = new TextEncoder().encode(`${list.replace(/^! \d+ /gm, "").trim()} `);
    this.bytes = new Uint8Array(text.length);
    this.starts = new Int32Array(Math.ceil(text.length / SHORTEST_ENTRY) + 1);
    const count = this.decode(text);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count)));
    for (let rank = 0; rank < count; rank++) this.insert(rank);
  }

  /** Tokens of a lower rank are merged first. `NO_TOKEN` if these bytes are none. */
  rankOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = hashOf(bytes, start, end);
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const rank = (slots[slot] & RANK_MASK) - 1;
      if (((slots[slot] ^ hash) & ~RANK_MASK) === 0 && this.isToken(rank, bytes, start, end)) return rank;
    }
    return NO_TOKEN;
  }

  private insert(rank: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = hashOf(this.bytes, this.starts[rank], this.starts[rank + 1]);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~RANK_MASK) | (rank + 1);
  }

  private isToken(rank: number, bytes: Uint8Array, start: number, end: number): boolean {
    const shift = this.starts[rank] - start;
    if (this.starts[rank + 1] !== end + shift) return false;
    for (let at = start; at < end; at++) if (bytes[at] !== this.bytes[at + shift]) return false;
    return true;
  }

  /** Gives the number of tokens. */
  private decode(text: Uint8Array): number {
    const { bytes, starts } = this;
    const digits = Int8Array.from({ length: 128 }, (_, code) => BASE64.indexOf(String.fromCharCode(code)));
    let count = 0;
    let length = 0;
    let bits = 0;
    let bitCount = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text[at];
      if (digits[code] !== NOT_A_DIGIT) {
        bits = (bits << 6) | digits[code];
        bitCount += 6;
        if (bitCount < 8) continue;
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      } else if (code === SPACE || code === LINE_FEED) {
        starts[++count] = length;
        bitCount = 0;
      }
    }
    return count;
  }
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash + bytes[at] + 1, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
