import type { Line } from "./line.js";

/** Text of this length is a sentence or a title, and seldom the name of a row or a column. */
export const SENTENCE_LENGTH = 60;
/** Text of this length is more than a word or two. */
export const PHRASE_LENGTH = 20;

const BRACKETED = /^[([（［〔【<].*[)\]）］〕】>]$/s;
const KEYED = /^[^:：]{1,30}[:：]\s*[^\s\d]|^[^:：\d]{1,30}[:：]\s*\d/;
/** A footnote opens with its mark: "*", "†", "(1)", "1/", "a)". */
const FOOTNOTE = /^(?:[^\p{L}\p{N}\s<>≤≥$€£+]|\d{1,2}[/)]|\p{Ll}[/)]\s|\p{No})/u;

/** Several words and a full stop. As one pattern, this takes a second on a long text that has no stop. */
function isSentence(text: string): boolean {
  return /^[^.][.。]$/.test(text.slice(-2)) && /\S\s+\S/.test(text.slice(0, -2));
}

/** A remark on a table, by its punctuation alone: "(in thousands)", "Unit: tonnes". */
export function isAside(text: string): boolean {
  return BRACKETED.test(text) || KEYED.test(text);
}

export function endsWithColon(text: string): boolean {
  return text.endsWith(":") || text.endsWith("：");
}

export function startsSmall(text: string): boolean {
  const first = text.charAt(0);
  // Most text opens with ASCII, which needs no pattern with `\p`.
  return first <= "~" ? first >= "a" && first <= "z" : /^\p{Ll}/u.test(text);
}

export function opensWithMark(text: string): boolean {
  return FOOTNOTE.test(text);
}

/** Whether a line reads as a note, by its length and punctuation. */
export function readsAsNote({ firstText: text }: Line): boolean {
  return text.length > SENTENCE_LENGTH || isAside(text) || opensWithMark(text) || isSentence(text);
}

/** A stricter test, which a long title passes: a mark, one word and a colon ("Source:"), or a full stop. */
export function readsAsFootnote({ firstText }: Line): boolean {
  return /^[^\p{L}\p{N}]|^\p{L}{1,12}\s?[:：]|[^.]\.$/u.test(firstText);
}

/** The strictest test, which no section's name passes: brackets, a footnote's sign, or a whole sentence. */
export function readsAsRemark({ firstText: text }: Line): boolean {
  return BRACKETED.test(text) || /^[*†‡※]/.test(text) || isSentence(text);
}
