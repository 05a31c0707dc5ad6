import { isBlank } from "../../model/cell.js";
import type { Strings } from "../../model/string-list.js";
import { decodeUtf8 } from "../../platform/utf8.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { copyCharacterData } from "../xml/character-data.js";

/** A power of two. The strings that a sheet repeats are few, and so seldom meet in a slot. */
const CACHE_SLOTS = 1 << 15;
/** A string this long is kept once decoded, lest a million cells that name it decode it a million times. */
const LONG_STRING_BYTES = 4096;
const UNDERSCORE = 0x5f;

/** Visible ASCII, but for the start of an escape; and the lead bytes of scripts that have no kind of space. */
function startsVisibleText(byte: number): boolean {
  if (byte < 0x7f) return byte > 0x20 && byte !== UNDERSCORE;
  return (byte >= 0xc3 && byte <= 0xe0) || (byte >= 0xe4 && byte <= 0xee);
}

/**
 * A workbook's shared strings, end to end as UTF-8, outside the heap. One is decoded when it is asked for, so reading
 * them makes no garbage, and a stream of rows never holds them all as strings.
 */
export class StringTable implements Strings {
  length = 0;
  byteCount = 0;
  private bytes: Uint8Array;
  /** Where each string begins, and then where the last one ends. */
  private starts = new Uint32Array(1024);
  private readonly cachedIndexes = new Int32Array(CACHE_SLOTS).fill(-1);
  private readonly cached = new Array<string | undefined>(CACHE_SLOTS);
  private readonly long = new Map<number, string>();

  /** @param expectedBytes A high guess costs nothing, as pages that are never written take no memory. */
  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(expectedBytes);
  }

  /** Adds XML character data to the string that is open. */
  append(source: Uint8Array, start: number, end: number): void {
    // A byte that is not UTF-8 may turn into the three of a replacement character.
    const needed = this.byteCount + 3 * (end - start);
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.bytes.subarray(0, this.byteCount));
      this.bytes = larger;
    }
    this.byteCount = copyCharacterData(source, start, end, this.bytes, this.byteCount);
  }

  closeString(): void {
    if (this.length + 1 === this.starts.length) {
      const larger = new Uint32Array(2 * this.starts.length);
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[++this.length] = this.byteCount;
  }

  at(index: number): string | undefined {
    const slot = index & (CACHE_SLOTS - 1);
    // A string is cached on its second use, so that those used once die young, which costs the collector nothing.
    if (this.cachedIndexes[slot] === index) {
      this.cached[slot] ??= this.decode(index);
      return this.cached[slot];
    }
    if (!(index >= 0 && index < this.length && Number.isInteger(index))) return undefined;
    this.cachedIndexes[slot] = index;
    this.cached[slot] = undefined;
    return this.decode(index);
  }

  isBlank(index: number): boolean {
    const start = this.starts[index];
    if (start === this.starts[index + 1]) return true;
    return !startsVisibleText(this.bytes[start]) && isBlank(this.at(index) ?? "");
  }

  /** No character takes more than three bytes for each of its UTF-16 units. */
  leastLength(index: number): number {
    return Math.ceil((this.starts[index + 1] - this.starts[index]) / 3);
  }

  private decode(index: number): string {
    const start = this.starts[index];
    const end = this.starts[index + 1];
    if (end - start < LONG_STRING_BYTES) return unescapeOffice(decodeUtf8(this.bytes, start, end));
    const text = this.long.get(index) ?? unescapeOffice(decodeUtf8(this.bytes, start, end));
    this.long.set(index, text);
    return text;
  }
}
