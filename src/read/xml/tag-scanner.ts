import { corruptFile } from "../../model/errors.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import { decodeCharacterData, decodeNumber } from "./character-data.js";

const SPACE = 0x20;
const EXCLAMATION = 0x21;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;
const LEFT_BRACKET = 0x5b;
const RIGHT_BRACKET = 0x5d;

const HASH_FACTOR = 131;
/** Keeps an id a small integer, which the engine compares without unboxing. */
const HASH_MASK = 0x3fff_ffff;
/** No element that is scanned has nearly this many attributes; any more are passed over. */
const MOST_ATTRIBUTES = 64;
const PADDING = 32;
const NOT_FOUND = -1;
const NO_BYTES = new Uint8Array(0);
const NO_VIEW = new DataView(NO_BYTES.buffer);

/** The number that the scanner reports for a name without its prefix. */
export function nameId(name: string): number {
  let id = 0;
  for (let at = 0; at < name.length; at++) id = (Math.imul(id, HASH_FACTOR) + name.charCodeAt(at)) & HASH_MASK;
  return id;
}

/**
 * Steps from tag to tag through UTF-8 that comes in pieces, and makes no string or object unless asked for one.
 * A general parser (saxes) took ten times as long as inflating over a sheet.
 *
 * Everything before the last "<" that has arrived is whole, so the loops stop there and need no other bounds check:
 *
 *   <c r="A1"><v>12</v></c><c r="B
 *                          ^ limit
 */
export class TagScanner {
  bytes = NO_BYTES;
  /** Of `bytes`. Zeros follow what has arrived, so a reader may look a little way ahead without a check. */
  view = NO_VIEW;
  limit = 0;
  /** Of the current tag, as `nameId` gives it. */
  name = 0;
  /** `<a>` opens, `</a>` closes, and `<a/>` does both. */
  opens = false;
  closes = false;
  attributeCount = 0;
  /** Plain arrays, as every part gets a scanner, and a typed array of this size is slow to make. */
  readonly attributeNames: number[] = [];
  readonly valueStarts: number[] = [];
  readonly valueEnds: number[] = [];
  /** Where the text before the current tag begins, where the tag begins, and where it ends. */
  textStart = 0;
  tagStart = 0;
  at = 0;
  /** How many elements are open. */
  depth = 0;

  private length = 0;
  /** Unread bytes are scanned again only once they have doubled, so that one huge text costs linear time. */
  private awaitedLength = 0;
  private readonly part: string;
  private readonly limits: Limits;

  /** @param part Names the XML in an error. */
  constructor(part: string, limits: Limits) {
    this.part = part;
    this.limits = limits;
  }

  /** Adds a piece, after `next` has returned false. Offsets into `bytes` from before are void. */
  feed(piece: Uint8Array): void {
    const unread = this.length - this.at;
    const { limits } = this;
    if (unread > limits.maxXmlTokenBytes) throw limitExceeded(limits, "maxXmlTokenBytes", `The part ${this.part}`);
    if (unread + piece.length + PADDING > this.bytes.length) {
      const larger = new Uint8Array(2 * (unread + piece.length) + PADDING);
      larger.set(this.bytes.subarray(this.at, this.length));
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    } else if (this.at > 0) this.bytes.copyWithin(0, this.at, this.length);
    this.bytes.set(piece, unread);
    this.at = 0;
    this.length = unread + piece.length;
    this.bytes.fill(0, this.length, this.length + PADDING);
    this.limit = 0;
    if (this.length < this.awaitedLength && this.length <= limits.maxXmlTokenBytes) return;
    this.awaitedLength = unread > piece.length ? 2 * this.length : 0;
    this.limit = Math.max(0, this.bytes.subarray(0, this.length).lastIndexOf(LESS));
  }

  /** Makes `next` go through all whole tags that have arrived, however little came with the last piece. */
  flush(): void {
    this.awaitedLength = 0;
    this.feed(NO_BYTES);
  }

  /** Says that no piece will follow, which makes the last tag whole. */
  feedEnd(): void {
    this.awaitedLength = 0;
    this.feed(Uint8Array.of(LESS));
    this.length--;
  }

  /** The bytes from an offset to the end of what has arrived. */
  bytesFrom(start: number): Uint8Array {
    return this.bytes.subarray(start, this.length);
  }

  /** Moves to the next tag. False when more bytes are needed. */
  next(): boolean {
    const { bytes, limit } = this;
    let at = this.at;
    for (;;) {
      if (at >= limit) return false;
      while (bytes[at] !== LESS) at++;
      if (at >= limit) return false;
      const second = bytes[at + 1];
      if (second !== EXCLAMATION && second !== QUESTION) break;
      at = this.endOfNonElement(at);
    }
    this.textStart = this.at;
    this.tagStart = at;
    this.readTag(at + 1);
    return true;
  }

  /** The text between the previous tag and this one. */
  text(): string {
    return decodeCharacterData(this.bytes, this.textStart, this.tagStart);
  }

  /** The same text as a number, or NaN. */
  number(): number {
    return decodeNumber(this.bytes, this.textStart, this.tagStart);
  }

  attribute(name: number): string | undefined {
    const index = this.indexOf(name);
    if (index === NOT_FOUND) return undefined;
    return decodeCharacterData(this.bytes, this.valueStarts[index], this.valueEnds[index]);
  }

  /** NaN if the attribute is absent or no number. */
  numberAttribute(name: number): number {
    const index = this.indexOf(name);
    return index === NOT_FOUND ? Number.NaN : decodeNumber(this.bytes, this.valueStarts[index], this.valueEnds[index]);
  }

  /** An attribute's value as `nameId` gives it, for values that are keywords; 0 if absent or empty. */
  keywordAttribute(name: number): number {
    const index = this.indexOf(name);
    if (index === NOT_FOUND) return 0;
    let id = 0;
    for (let at = this.valueStarts[index]; at < this.valueEnds[index]; at++) {
      id = (Math.imul(id, HASH_FACTOR) + this.bytes[at]) & HASH_MASK;
    }
    return id;
  }

  /** The attribute's place in `valueStarts` and `valueEnds`, or -1. */
  indexOf(name: number): number {
    for (let index = 0; index < this.attributeCount; index++) if (this.attributeNames[index] === name) return index;
    return NOT_FOUND;
  }

  /**
   *   <x:c r="A1"/>
   *    ^
   */
  private readTag(start: number): void {
    const { bytes } = this;
    const isEndTag = bytes[start] === SLASH;
    let at = isEndTag ? start + 1 : start;
    let name = 0;
    let byte = bytes[at];
    while (byte > GREATER || (byte > SPACE && byte !== GREATER && byte !== SLASH && byte !== LESS)) {
      name = byte === COLON ? 0 : (Math.imul(name, HASH_FACTOR) + byte) & HASH_MASK;
      byte = bytes[++at];
    }
    this.name = name;
    this.attributeCount = 0;
    if (byte !== GREATER) at = this.readAttributes(at);
    this.opens = !isEndTag;
    this.closes = isEndTag || bytes[at - 1] === SLASH;
    this.at = at + 1;
    if (isEndTag) this.depth--;
    else if (!this.closes && ++this.depth > this.limits.maxXmlDepth) {
      throw limitExceeded(this.limits, "maxXmlDepth", `The part ${this.part}`);
    }
  }

  /**
   *   <c r="A1" s='2'>
   *     ^            ^ returned
   */
  private readAttributes(start: number): number {
    const { bytes } = this;
    let name = 0;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte > GREATER) name = (Math.imul(name, HASH_FACTOR) + byte) & HASH_MASK;
      else if (byte === QUOTE || byte === APOSTROPHE) {
        const valueStart = ++at;
        while (bytes[at] !== byte) if (bytes[at++] === LESS) throw this.brokenTag();
        if (this.attributeCount < MOST_ATTRIBUTES) {
          this.attributeNames[this.attributeCount] = name;
          this.valueStarts[this.attributeCount] = valueStart;
          this.valueEnds[this.attributeCount++] = at;
        }
        name = 0;
      } else if (byte === GREATER) return at;
      else if (byte === LESS) throw this.brokenTag();
      else if (byte === COLON) name = 0;
      else if (byte > SPACE && byte !== EQUALS) name = (Math.imul(name, HASH_FACTOR) + byte) & HASH_MASK;
    }
  }

  /**
   * Past a comment, a CDATA section, a processing instruction or a declaration; or past the limit if it is not whole.
   * The declarations inside a DOCTYPE are passed over one by one, and nothing in them is used.
   *
   *   <![CDATA[a<b]]>
   *   ^              ^ returned
   */
  private endOfNonElement(start: number): number {
    const { bytes, limit } = this;
    const third = bytes[start + 2];
    const isInstruction = bytes[start + 1] === QUESTION;
    if (!isInstruction && third !== HYPHEN && third !== LEFT_BRACKET) return this.endOfDeclaration(start);
    const last = isInstruction ? QUESTION : third === HYPHEN ? HYPHEN : RIGHT_BRACKET;
    for (let at = start + 3; at < limit; at++) {
      if (bytes[at] === GREATER && bytes[at - 1] === last && (isInstruction || bytes[at - 2] === last)) return at + 1;
    }
    return limit;
  }

  private endOfDeclaration(start: number): number {
    let quote = 0;
    for (let at = start; at < this.limit; at++) {
      const byte = this.bytes[at];
      if (quote !== 0) quote = byte === quote ? 0 : quote;
      else if (byte === QUOTE || byte === APOSTROPHE) quote = byte;
      else if (byte === GREATER || byte === LEFT_BRACKET) return at + 1;
    }
    return this.limit;
  }

  private brokenTag(): Error {
    return corruptFile(`the part ${this.part} has a tag that never ends`);
  }
}
