import { spellingsOfDates } from "./question-dates.js";

/** Which of a question's terms a text has. */
export interface FoundTerms {
  /** Indexes into the question's terms. */
  readonly terms: readonly number[];
  /** The share of the text's own terms that the question has: 1 for a label that it quotes. */
  readonly coverage: number;
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー`;
const UNSPACED_RUN = new RegExp(`[${UNSPACED}]+`, "gu");
const WORD = /\d+(?:[.,]\d+)*(?!\p{L})|[\p{L}\p{N}\p{M}]+/gu;
/** An id, a date or an address, which counts as a whole besides its parts. */
const COMPOUND = /[\p{L}\p{N}]+(?:[-_/@#][\p{L}\p{N}]+)+/gu;
/** People say 412 for INV-00412. */
const PADDING = /^0+(?=\d{2,}$)/;
const ISO_DAY = /^\d{4}-\d\d-\d\d(?:t|$)/;
/** Most languages inflect at a word's end, so its start stands for it. */
const STEM_LENGTH = 6;
const MOST_TERMS = 200;
/** Short words are mostly articles and prepositions, in any language that has them. */
const LONGEST_SMALL_WORD = 3;
const SMALL_WORD_WEIGHT = 0.4;

/** The words and numbers of a question, to look for in cells. */
export class Question {
  readonly terms: readonly string[];
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly numbers = new Map<number, FoundTerms>();
  /** Spares most cells from being split into terms. */
  private readonly anyTerm: RegExp;

  constructor(text: string) {
    this.terms = [...new Set([...termsOf(folded(text)), ...spellingsOfDates(text)])].slice(0, MOST_TERMS);
    this.indexes = new Map(this.terms.map((term, at) => [term, at]));
    this.anyTerm = new RegExp(this.terms.map((term) => term.replaceAll(".", "\\.")).join("|") || "^$");
    this.terms.forEach((term, at) => {
      if (!/^\d[\d.,]*$/.test(term)) return;
      const hit = { terms: [at], coverage: 1 };
      for (const value of readingsOf(term)) {
        this.numbers.set(value, hit);
        if (text.includes(`${term}%`)) this.numbers.set(Number(`${value}e-2`), hit);
      }
    });
  }

  /** Before its rarity is known. */
  weightOf(term: number): number {
    const isSmall = this.terms[term].length <= LONGEST_SMALL_WORD && /^[\p{Ll}]+$/u.test(this.terms[term]);
    return isSmall ? SMALL_WORD_WEIGHT : 1;
  }

  inText(text: string): FoundTerms | undefined {
    const lower = folded(text);
    if (!this.anyTerm.test(lower)) return undefined;
    const own = new Set(termsOf(lower));
    const terms = [...own].flatMap((term) => this.indexes.get(term) ?? []);
    return terms.length > 0 ? { terms, coverage: terms.length / own.size } : undefined;
  }

  inNumber(value: number): FoundTerms | undefined {
    return this.numbers.size === 0 ? undefined : this.numbers.get(Math.abs(value));
  }
}

/** Without case and accents. */
function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower)
    ? lower
    : lower
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .normalize();
}

function termsOf(text: string): string[] {
  const terms: string[] = [];
  // Scripts without spaces are matched by pairs of characters.
  const spaced = text.replace(UNSPACED_RUN, (run) => {
    const characters = [...run];
    for (let at = 0; at < Math.max(1, characters.length - 1); at++) terms.push(characters.slice(at, at + 2).join(""));
    return " ";
  });
  for (const word of spaced.match(WORD) ?? []) terms.push(/\d/.test(word) ? word.replace(PADDING, "") : stemOf(word));
  for (const compound of spaced.match(COMPOUND) ?? []) {
    if (ISO_DAY.test(compound)) terms.push(compound.slice(0, "yyyy-mm".length), compound.slice(0, "yyyy-mm-dd".length));
    else if (/[\d@]/.test(compound)) terms.push(compound);
  }
  return terms;
}

function stemOf(word: string): string {
  return (word.length > LONGEST_SMALL_WORD ? word.replace(/s$/, "") : word).slice(0, STEM_LENGTH);
}

/** "1,204" is 1204 or 1.204, by who asks. */
function readingsOf(number: string): number[] {
  const withPoint = number.replaceAll(",", "");
  const withComma = number.replaceAll(".", "").replace(",", ".");
  return [withPoint, ...(/,|\.\d{3}$/.test(number) ? [withComma] : [])].map(Number).filter(Number.isFinite);
}
