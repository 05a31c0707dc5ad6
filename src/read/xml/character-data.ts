import { withPlainBreaks } from "../../model/line-breaks.js";
import { decodeUtf8 } from "../../platform/utf8.js";
import { DecimalReader } from "./decimal.js";

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;
const NEEDS_DECODING = /[&<\r]/;
/** Only XML's own five entities are known. One that a DOCTYPE declares is never expanded, and stays as written. */
const MARKUP =
  /<!\[CDATA\[(.*?)(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|&(lt|gt|amp|quot|apos);|&#(x[\da-fA-F]+|\d+);/gs;

/** The text that some bytes between two tags, or between an attribute's quotes, stand for. */
export function decodeCharacterData(bytes: Uint8Array, start: number, end: number): string {
  return start === end ? "" : unescapeXml(decodeUtf8(bytes, start, end));
}

export function unescapeXml(raw: string): string {
  if (!NEEDS_DECODING.test(raw)) return raw;
  return withPlainBreaks(raw).replace(MARKUP, (markup, cdata?: string, entity?: string, number?: string) => {
    if (entity) return ENTITIES[entity];
    if (!number) return cdata ?? "";
    const codePoint = Number(`0${number}`);
    return codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : markup;
  });
}

const RETURN = 0x0d;
const AMPERSAND = 0x26;
const LESS = 0x3c;
/** A table, as the processor cannot foresee comparisons that each space in prose turns the other way. */
const IS_MARKUP = Uint8Array.from({ length: 256 }, (_, byte) => Number([RETURN, AMPERSAND, LESS].includes(byte)));
const encoder = new TextEncoder();
const ENCODED_ENTITIES = Object.entries(ENTITIES).map(([name, character]) => ({
  name: encoder.encode(`${name};`),
  byte: character.charCodeAt(0),
}));

/** As `decodeCharacterData`, but into UTF-8 at an offset of `target`, which has room. Gives the offset after it. */
export function copyCharacterData(
  bytes: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  offset: number,
): number {
  let to = offset;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (IS_MARKUP[byte] === 0) {
      target[to++] = byte;
      continue;
    }
    const entity = byte === AMPERSAND ? entityAt(bytes, at + 1) : undefined;
    if (!entity) return to + encoder.encodeInto(decodeCharacterData(bytes, at, end), target.subarray(to)).written;
    target[to++] = entity.byte;
    at += entity.name.length;
  }
  return to;
}

const ONES = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** Whether any of four bytes starts markup. Subtracting 1 from each byte sets the high bit of those that were 0. */
export function holdsMarkup(word: number): boolean {
  const less = word ^ (LESS * ONES);
  const ampersand = word ^ (AMPERSAND * ONES);
  const carriageReturn = word ^ (RETURN * ONES);
  const zeros =
    ((less - ONES) & ~less) | ((ampersand - ONES) & ~ampersand) | ((carriageReturn - ONES) & ~carriageReturn);
  return (zeros & HIGH_BITS) !== 0;
}

/** The entity whose name starts here, after an ampersand. */
export function entityAt(bytes: Uint8Array, start: number): (typeof ENCODED_ENTITIES)[number] | undefined {
  for (const entity of ENCODED_ENTITIES) {
    let length = 0;
    while (length < entity.name.length && bytes[start + length] === entity.name[length]) length++;
    if (length === entity.name.length) return entity;
  }
  return undefined;
}

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const decimals = new DecimalReader();

/** The number in some bytes, or NaN. Plain ones, which are nearly all, are read without making a string. */
export function decodeNumber(bytes: Uint8Array, start: number, end: number): number {
  const plain = decimals.read(bytes, start);
  if (decimals.end === end && !Number.isNaN(plain)) return plain;
  const text = decodeCharacterData(bytes, start, end);
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}
