import { analyse } from "chardet";
import { ALPHABETS, COMMON_LETTERS, COMMON_PAIRS } from "./code-pages.js";
import { decoderFor, knownEncoding } from "./encoding.js";

/** Enough words to judge by. */
const JUDGED_BYTES = 4096;
/** chardet is tuned for running text and often errs on a few names in a table, so it only settles close calls. */
const CHARDET_WEIGHT = 0.15;
/** Each encoding in the lists is this much less likely than the one before it. */
const RANK_WEIGHT = 0.004;
const HEAD_START = new Map([["windows-1252", 0.1]]);
/** What a character beyond ASCII says for the encoding that gave it. A well-placed letter of the language says 1. */
const Worth = {
  CommonLetter: 1.2,
  RareLetter: 0.6,
  /** A factor, for a Latin letter that the language lacks. */
  ForeignLetter: 0.2,
  LoneAccented: 0.8,
  AmongAccented: 0.4,
  LoneSymbol: 0.9,
  SymbolAmongOthers: 0.4,
  /** Half-width kana take one byte, which any other script's letters do too. */
  SingleByte: 0.8,
  /** A factor, for the East Asian encodings. */
  Pairs: 1.1,
} as const;
/** What each Korean syllable after the first adds, up to so many of them. */
const SYLLABLE_EDGE = 0.005;
const MOST_TELLING_SYLLABLES = 10;

const USUAL_SYMBOL = /[€£¥¢§©®°±²³µ¼½¾×÷«»‘“”„‚•…—‰™№ºª¿¡]/;
const USUAL_WITHIN_WORDS = /[’´·–\u00A0\u00AD]/;
const LETTER = /[\p{L}\p{M}]/u;
const BEYOND_ASCII = /[^\0-\x7f]/g;

/** The encoding in which some bytes that are not UTF-8 read most like the words of one language. */
export function guessCodePage(sample: Uint8Array): string {
  const fields = bytesAsText(sample).match(/[^\t\r\n,;"<>]+/g) ?? [];
  const telling = [...new Set(fields.filter((field) => /[\x80-\xff]/.test(field)))].join("\n").slice(0, JUDGED_BYTES);
  const bytes = Uint8Array.from(telling, (character) => character.charCodeAt(0));
  const opinions = analyse(bytes).map(({ name, confidence }) => ({ encoding: windowsKin(name), confidence }));

  const candidates = [...ALPHABETS.keys(), ...COMMON_PAIRS.keys(), ...COMMON_LETTERS.keys()].filter(knownEncoding);
  const scores = candidates.map((encoding, rank) => {
    const confidence = (opinions.find((opinion) => opinion.encoding === encoding)?.confidence ?? 0) / 100;
    const prior = (HEAD_START.get(encoding) ?? 0) - rank * RANK_WEIGHT;
    return likeness(encoding, decoderFor(encoding)(bytes), telling) + confidence * CHARDET_WEIGHT + prior;
  });
  return candidates[scores.indexOf(Math.max(...scores))];
}

function bytesAsText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

function windowsKin(name: string): string | undefined {
  return name === "ISO-8859-2" ? "windows-1250" : knownEncoding(name);
}

/** About 1 for text that is all as the encoding's languages write, and about 0 for text that is not at all. */
function likeness(encoding: string, text: string, bytes: string): number {
  const pairs = COMMON_PAIRS.get(encoding);
  if (pairs) return likenessOfPairs(pairs, text, bytes) + (encoding === "euc-kr" ? koreanEdge(text) : 0);
  const common = COMMON_LETTERS.get(encoding);
  if (common) {
    const worth = (letter: string): number =>
      common.includes(letter.toLowerCase()) ? Worth.CommonLetter : Worth.RareLetter;
    const isInWord = (neighbours: string): boolean => LETTER.test(neighbours) && !/[a-z]/i.test(neighbours);
    return average(text, (letter, before, after) => (isInWord(before + after) ? worth(letter) : 0));
  }
  const scores = (ALPHABETS.get(encoding) ?? []).map((alphabet) => {
    const letters = alphabet + alphabet.toUpperCase();
    return average(text, (letter, before, after) => {
      const worth = worthOfAccented(before + after);
      return letters.includes(letter) ? worth : Worth.ForeignLetter * worth;
    });
  });
  return Math.max(...scores);
}

/** Accented letters stand among plain ones. A run of them is another script, misread. */
function worthOfAccented(neighbours: string): number {
  if (/[a-z]/i.test(neighbours)) return 1;
  return LETTER.test(neighbours) ? Worth.AmongAccented : Worth.LoneAccented;
}

/** The mean worth of the characters beyond ASCII. */
function average(text: string, worthOfLetter: (letter: string, before: string, after: string) => number): number {
  const worths = [...text.matchAll(BEYOND_ASCII)].map(({ 0: character, index }) => {
    const [before, after] = [text[index - 1] ?? " ", text[index + 1] ?? " "];
    const isAmongAscii = !/[^\0-\x7f]/.test(before + after);
    if (USUAL_WITHIN_WORDS.test(character)) return Number(isAmongAscii);
    if (USUAL_SYMBOL.test(character)) {
      if (LETTER.test(before) && LETTER.test(after)) return 0;
      return isAmongAscii ? Worth.LoneSymbol : Worth.SymbolAmongOthers;
    }
    const breaksCase = /\p{Ll}\p{Lu}|\p{Lu}\p{Lu}\p{Ll}/u.test(before + character + after);
    return LETTER.test(character) && !breaksCase ? worthOfLetter(character, before, after) : 0;
  });
  return worths.reduce((sum, worth) => sum + worth, 0) / Math.max(1, worths.length);
}

function likenessOfPairs(common: RegExp, text: string, bytes: string): number {
  const characters = bytes.match(new RegExp(`(?:${common.source})|[\\x80-\\xff].?`, "gs")) ?? [];
  const whole = new RegExp(`^(?:${common.source})$`);
  const usual = characters
    .filter((one) => whole.test(one))
    .reduce((sum, one) => sum + (one.length > 1 ? 1 : Worth.SingleByte), 0);
  // An accented letter and the plain one after it often make a valid pair, which then stands inside a Latin word.
  const misplaced = text.match(/\uFFFD|[a-zA-Z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]/g) ?? [];
  return (Worth.Pairs * (usual - misplaced.length)) / Math.max(2, characters.length);
}

/** Korean syllables take half of the codes of common Chinese characters, so each one that stays in that half tells. */
function koreanEdge(text: string): number {
  const syllables = Math.min(MOST_TELLING_SYLLABLES, text.match(/[가-힣]/g)?.length ?? 0);
  return SYLLABLE_EDGE * (syllables - 1);
}
