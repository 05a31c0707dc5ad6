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
    const worth = (letter: string): number => (common.includes(letter.toLowerCase()) ? 1.2 : 0.6);
    const isInWord = (neighbours: string): boolean => LETTER.test(neighbours) && !/[a-z]/i.test(neighbours);
    return average(text, (letter, before, after) => (isInWord(before + after) ? worth(letter) : 0));
  }
  const scores = (ALPHABETS.get(encoding) ?? []).map((alphabet) => {
    const letters = alphabet + alphabet.toUpperCase();
    // Accented letters stand among plain ones. A run of them is another script, misread.
    return average(text, (letter, before, after) => {
      const neighbours = before + after;
      const isAmongPlain = /[a-z]/i.test(neighbours) ? 1 : LETTER.test(neighbours) ? 0.4 : 0.8;
      return letters.includes(letter) ? isAmongPlain : 0.2 * isAmongPlain;
    });
  });
  return Math.max(...scores);
}

/** The mean worth of the characters beyond ASCII. */
function average(text: string, worthOfLetter: (letter: string, before: string, after: string) => number): number {
  const worths = [...text.matchAll(BEYOND_ASCII)].map(({ 0: character, index }) => {
    const [before, after] = [text[index - 1] ?? " ", text[index + 1] ?? " "];
    if (USUAL_WITHIN_WORDS.test(character)) return Number(!/[^\0-\x7f]/.test(before + after));
    if (USUAL_SYMBOL.test(character))
      return LETTER.test(before) && LETTER.test(after) ? 0 : /[^\0-\x7f]/.test(before + after) ? 0.4 : 0.9;
    const breaksCase = /\p{Ll}\p{Lu}|\p{Lu}\p{Lu}\p{Ll}/u.test(before + character + after);
    return LETTER.test(character) && !breaksCase ? worthOfLetter(character, before, after) : 0;
  });
  return worths.reduce((sum, worth) => sum + worth, 0) / Math.max(1, worths.length);
}

function likenessOfPairs(common: RegExp, text: string, bytes: string): number {
  const characters = bytes.match(new RegExp(`(?:${common.source})|[\\x80-\\xff].?`, "gs")) ?? [];
  const whole = new RegExp(`^(?:${common.source})$`);
  // Half-width kana take one byte, which any other script's letters do too.
  const usual = characters.reduce((sum, bytes) => sum + (whole.test(bytes) ? (bytes.length > 1 ? 1 : 0.8) : 0), 0);
  // An accented letter and the plain one after it often make a valid pair, which then stands inside a Latin word.
  const misplaced = text.match(/\uFFFD|[a-zA-Z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]/g) ?? [];
  return (1.1 * (usual - misplaced.length)) / Math.max(2, characters.length);
}

/** Korean syllables take half of the codes of common Chinese characters, so each one that stays in that half tells. */
function koreanEdge(text: string): number {
  return 0.005 * Math.min(10, text.match(/[가-힣]/g)?.length ?? 0) - 0.005;
}
