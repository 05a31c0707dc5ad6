import { stemmer } from "stemmer";
import { numberTerms } from "./number-terms.js";

/** What a text is matched by. */
export interface Terms {
  /** In the text's order: stems, numbers, and pairs of characters where a script has no spaces. */
  readonly words: readonly string[];
  /** Other ways to find it: a whole id, the start of a long word, another reading of a number. */
  readonly extras: readonly string[];
}

/** Korean has spaces, but none between a word and its particles. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー`;
/** Letters and digits with the marks that join them into an id, a number, a date or an address. */
const TOKEN = /[\p{L}\p{N}\p{M}]+(?:(?:[-_/@#.,'’]|(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d)))[\p{L}\p{N}\p{M}]+)*/gu;
const RUN = new RegExp(`[${UNSPACED}]+|[^${UNSPACED}]+`, "gu");
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
const PART = /\d+(?:[.,'’\s]\d+)*|[\p{L}\p{M}]+|\p{N}+/gu;
const INNER_CAPITAL = /(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/u;
const ISO_DAY = /^\d{4}-\d\d-\d\d(?:t|$)/;
/** Accents, and the vowel signs that Hebrew and Arabic may leave out. */
const OPTIONAL_MARKS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;
/** Letters that do not come apart into a plain letter and an accent. */
const PLAIN: Readonly<Record<string, string>> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };
/** The stemmer knows only English. Most other languages inflect at a word's end, so its start stands for it. */
const START_LENGTH = 6;
/** The stemmer's patterns take quadratic time. */
const LONGEST_WORD = 64;
const MOST_REMEMBERED = 1 << 15;
const LONGEST_REMEMBERED = 12;
const remembered = new Map<string, Terms>();

export function termsOf(text: string): Terms {
  const words: string[] = [];
  const extras: string[] = [];
  for (const token of text.match(TOKEN) ?? []) {
    const terms = remembered.get(token) ?? remember(token, termsOfToken(token));
    for (const word of terms.words) words.push(word);
    for (const extra of terms.extras) extras.push(extra);
  }
  return { words, extras };
}

/** Without case and accents. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  const bare = text.normalize("NFKD").toLowerCase().replace(OPTIONAL_MARKS, "").normalize();
  return bare.replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter]);
}

/** A longer token is a view into its whole text, which it would keep in memory. */
function remember(token: string, terms: Terms): Terms {
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  if (token.length <= LONGEST_REMEMBERED) remembered.set(token, terms);
  return terms;
}

function termsOfToken(token: string): Terms {
  const words: string[] = [];
  const extras: string[] = [];
  for (const run of folded(token.replace(/['’]s$/i, "")).match(RUN) ?? []) {
    if (IS_UNSPACED.test(run)) addUnspaced(run, words, extras);
    else addSpaced(run, words, extras);
  }
  const joinedWords = token.split(INNER_CAPITAL);
  if (joinedWords.length > 1) {
    for (const word of termsOf(joinedWords.join(" ")).words) if (!words.includes(word)) extras.push(word);
  }
  return { words, extras };
}

/** Pairs of characters stand for words. A Chinese character may be a word by itself. */
function addUnspaced(run: string, words: string[], extras: string[]): void {
  const characters = [...run];
  if (characters.length === 1) words.push(run);
  else for (const character of run.match(/\p{sc=Han}/gu) ?? []) extras.push(character);
  for (let at = 1; at < characters.length; at++) words.push(characters[at - 1] + characters[at]);
}

function addSpaced(run: string, words: string[], extras: string[]): void {
  const parts = run.match(PART) ?? [];
  for (const part of parts) {
    if (/^\d/.test(part)) {
      const number = numberTerms(part);
      for (const word of number.words) words.push(word);
      extras.push(...number.extras);
    } else {
      const stem = stemmer(part.slice(0, LONGEST_WORD));
      words.push(stem);
      if (stem.length > START_LENGTH) extras.push(stem.slice(0, START_LENGTH));
    }
  }
  if (ISO_DAY.test(run)) extras.push(run.slice(0, "yyyy-mm".length), run.slice(0, "yyyy-mm-dd".length));
  // INV-0042 is also typed as INV0042 and inv/0042.
  else if (parts.length > 1 && /[\d@]/.test(run)) extras.push(parts.join(/\p{L}/u.test(run) ? "" : "-"));
}
