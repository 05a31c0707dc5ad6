const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;
const NEEDS_DECODING = /[&<\r]/;
/** Only XML's own five entities are known. One that a DOCTYPE declares is never expanded, and stays as written. */
const MARKUP = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|&(lt|gt|amp|quot|apos);|&#(x[\da-fA-F]+|\d+);/gs;

/** The text that some bytes between two tags, or between an attribute's quotes, stand for. */
export function decodeCharacterData(bytes: Uint8Array, start: number, end: number): string {
  if (start === end) return "";
  const raw = decoder.decode(bytes.subarray(start, end));
  if (!NEEDS_DECODING.test(raw)) return raw;
  return raw.replace(/\r\n?/g, "\n").replace(MARKUP, (markup, cdata?: string, entity?: string, number?: string) => {
    if (entity) return ENTITIES[entity];
    if (!number) return cdata ?? "";
    const codePoint = Number(`0${number}`);
    return codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : markup;
  });
}

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** Up to this many digits, and these powers of ten, are exact in a double, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const DECIMAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** The number in some bytes, or NaN. Short plain ones, which are nearly all, are read without making a string. */
export function decodeNumber(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else return decodeUnusualNumber(bytes, start, end);
  }
  const digitCount = end - first - (point < 0 ? 0 : 1);
  if (digitCount <= 0) return Number.NaN;
  if (digitCount > EXACT_DIGITS) return Number(decoder.decode(bytes.subarray(start, end)));
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
  return first === start ? size : 0 - size;
}

function decodeUnusualNumber(bytes: Uint8Array, start: number, end: number): number {
  const text = decodeCharacterData(bytes, start, end);
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}
