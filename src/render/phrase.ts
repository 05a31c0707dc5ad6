import type { Rect } from "../model/address.js";

export interface Span {
  readonly text: string;
  readonly url?: string | undefined;
}

/** Text that no format has escaped yet, with the parts that are links. */
export type Phrase = readonly Span[];

/** A line outside a table's grid: a caption, a note, a field of a form. */
export interface Line {
  readonly phrase: Phrase;
  /** What the phrase is the value of. It is repeated when a long line is split. */
  readonly label?: string | undefined;
  /** It explains a formula, and so may be moved to where there is room. */
  readonly isFormula?: boolean;
  /** The cells that it comes from. */
  readonly rect: Rect;
}

export function plainText(phrase: Phrase): string {
  return phrase.map(({ text, url }) => (url === undefined ? text : `${text} (${url})`)).join("");
}

/** "Label: value", with no second colon after a label that has one. */
export function labelled({ label, phrase }: Pick<Line, "label" | "phrase">): Phrase {
  if (!label) return phrase;
  return [{ text: /[:：?？=]$/.test(label) ? `${label} ` : `${label}: ` }, ...phrase];
}

/** Control characters, separators and surrogates. Spelt with `\p`, this test would be the costliest step on prose. */
const UNUSUAL = /[^\t\n -~\u00A0-\u2027\u202A-\uD7FF\uE000-\uFFFF]/;
const LINE_BREAK = /\r\n|[\r\v\f\u0085\u2028\u2029]/g;

/**
 * Trims, and makes every line break "\n". Control characters would drive a terminal, and
 * Postgres refuses NUL and half a surrogate pair, so they go.
 */
export function cleanText(text: string): string {
  if (!UNUSUAL.test(text)) return text.trim();
  return text
    .replace(LINE_BREAK, "\n")
    .replace(/\p{Cs}/gu, "\uFFFD")
    .replace(/(?![\t\n])\p{Cc}/gu, " ")
    .trim();
}

/** For headings, headers and metadata, where a break is only how the author wrapped the words. */
export function oneLine(text: string): string {
  return cleanText(text).replace(/\s+/g, " ");
}
