import { viewOf } from "../../model/byte-source.js";
import { isBlank } from "../../model/cell.js";
import { RunTable } from "../../model/lettering/run-table.js";
import type { Strings } from "../../model/string-list.js";
import { decodeUtf8 } from "../../platform/utf8.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { copyCharacterData, entityAt, holdsMarkup } from "../xml/character-data.js";
import type { TagScanner } from "../xml/tag-scanner.js";
import type { FontRuns } from "./font-runs.js";

/** A power of two. The strings that a sheet repeats are few, and so seldom meet in a slot. */
const MOST_CACHE_SLOTS = 1 << 15;
/** `<si><t>a</t></si>` is about as short as a string gets. */
const FEWEST_BYTES_PER_STRING = 16;
/** A string this long is kept once decoded, lest a million cells that name it decode it a million times. */
const LONG_STRING_BYTES = 4096;
const RETURN = 0x0d;
const AMPERSAND = 0x26;
const LESS = 0x3c;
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
  readonly runs = new RunTable();
  private bytes: Uint8Array;
  private view: DataView;
  /** Where each string begins, and then where the last one ends. */
  private starts = new Uint32Array(1024);
  private readonly cachedIndexes: Int32Array;
  private readonly cached: (string | undefined)[];
  private readonly long = new Map<number, string>();

  /** @param expectedBytes A high guess costs nothing, as pages that are never written take no memory. */
  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(expectedBytes);
    this.view = viewOf(this.bytes);
    let slots = 1;
    while (slots < MOST_CACHE_SLOTS && slots * FEWEST_BYTES_PER_STRING < expectedBytes) slots *= 2;
    this.cachedIndexes = new Int32Array(slots).fill(-1);
    this.cached = new Array(slots);
  }

  /** Adds XML character data to the string that is open. */
  append(source: Uint8Array, start: number, end: number): void {
    // A byte that is not UTF-8 may turn into the three of a replacement character.
    this.reserve(3 * (end - start));
    this.byteCount = copyCharacterData(source, start, end, this.bytes, this.byteCount);
  }

  /**
   * Adds the text at which the scanner stands, as far as it is plain, and moves the scanner past it.
   * On 10 MB of prose, one pass of four bytes a step is 25 ms quicker than finding the end and then copying.
   */
  appendPlain(tag: TagScanner): void {
    const { bytes: source, view: words } = tag;
    // A "<" stands at the limit, so the loop ends there at the latest.
    this.reserve(tag.limit - tag.at);
    const { bytes, view } = this;
    let at = tag.at;
    let to = this.byteCount;
    for (;;) {
      for (let word = words.getInt32(at, true); !holdsMarkup(word); word = words.getInt32(at, true)) {
        view.setInt32(to, word, true);
        at += 4;
        to += 4;
      }
      while (source[at] !== LESS && source[at] !== AMPERSAND && source[at] !== RETURN) bytes[to++] = source[at++];
      const entity = source[at] === AMPERSAND ? entityAt(source, at + 1) : undefined;
      if (!entity) break;
      bytes[to++] = entity.byte;
      at += 1 + entity.name.length;
    }
    tag.at = at;
    this.byteCount = to;
  }

  /** How many bytes the open string has so far. */
  get openLength(): number {
    return this.byteCount - this.starts[this.length];
  }

  /** @param runs Their offsets are in bytes. */
  closeString(runs: FontRuns): void {
    if (!runs.isEmpty) this.addRuns(runs);
    if (this.length + 1 === this.starts.length) {
      const larger = new Uint32Array(2 * this.starts.length);
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[++this.length] = this.byteCount;
  }

  at(index: number): string | undefined {
    const slot = index & (this.cached.length - 1);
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

  private addRuns(runs: FontRuns): void {
    const start = this.starts[this.length];
    const textBetween = (from: number, to: number): string =>
      unescapeOffice(decodeUtf8(this.bytes, start + from, start + to));
    this.runs.add(this.length, runs.take(textBetween));
  }

  private reserve(more: number): void {
    if (this.byteCount + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.byteCount + more));
    larger.set(this.bytes.subarray(0, this.byteCount));
    this.bytes = larger;
    this.view = viewOf(larger);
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
