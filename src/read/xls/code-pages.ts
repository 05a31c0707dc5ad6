import { decoderFor, knownEncoding } from "../text/encoding.js";
import { upperHalfDecoder } from "../text/upper-halves.js";

export type DecodeText = (bytes: Uint8Array) => string;

/** Windows code page numbers whose `TextDecoder` label is not "windows-" and the number. */
const LABELS: Readonly<Record<number, string | undefined>> = {
  367: "windows-1252",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  10001: "shift_jis",
  10002: "big5",
  10003: "euc-kr",
  10007: "x-mac-cyrillic",
  10008: "gbk",
  20866: "koi8-r",
  32768: "macintosh",
  32769: "windows-1252",
  65001: "utf-8",
};

/** By the character set that a font names. */
export const CODE_PAGES_OF_FONTS: Readonly<Record<number, number | undefined>> = {
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

/** Undefined for a code page that we do not know. */
export function codePageDecoder(codePage: number): DecodeText | undefined {
  const encoding = knownEncoding(LABELS[codePage] ?? `windows-${codePage}`);
  return encoding ? encodingDecoder(encoding) : upperHalfDecoder(codePage);
}

/** Each string of a workbook is decoded whole, and leaves nothing over for the next. */
export function encodingDecoder(encoding: string): DecodeText {
  const decode = decoderFor(encoding);
  return (bytes) => decode(bytes) + decode();
}
