import { readingsOf } from "./number-terms.js";
import { spellingsOfDates } from "./question-dates.js";
import { isSmallWord } from "./small-words.js";
import { folded, termsOf } from "./terms.js";

/** Which of a question's terms a text has. */
export interface FoundTerms {
  /** Indexes into the question's terms. */
  readonly terms: readonly number[];
  /** The share of the text's own words that the question has: 1 for a label that it quotes. */
  readonly coverage: number;
}

const MOST_TERMS = 200;
const LONGEST_PATTERN = 32;
const SMALL_WORD_WEIGHT = 0.05;
/** The start of a word, or one character of it, says less than the word. */
const PIECE_WEIGHT = 0.3;
const NUMBER = /(\d+(?:[.,]\d+)*)(\s?%)?/g;

/** The words and numbers of a question, to look for in cells. */
export class Question {
  readonly terms: readonly string[];
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly words: ReadonlySet<string>;
  private readonly numbers = new Map<number, FoundTerms>();
  /** Spares most cells from being split into terms. */
  private readonly anyTerm: RegExp;

  constructor(text: string) {
    const { words, extras } = termsOf(text);
    this.terms = [...new Set([...words, ...extras, ...spellingsOfDates(text)])].slice(0, MOST_TERMS);
    this.indexes = new Map(this.terms.map((term, at) => [term, at]));
    this.words = new Set(words);
    this.anyTerm = new RegExp(this.terms.map(patternOf).join("|") || "^$");
    for (const [, written, percent] of folded(text).matchAll(NUMBER)) {
      const readings = readingsOf(written);
      const term = this.indexes.get(readings[0]);
      if (term === undefined) continue;
      const hit = { terms: [term], coverage: 1 };
      for (const reading of readings) {
        this.numbers.set(Number(reading), hit);
        if (percent) this.numbers.set(Number(`${reading}e-2`), hit);
      }
    }
  }

  /** By its inverse document frequency, as in BM25: `spread` of `count` texts have the term. */
  weightOf(index: number, spread: number, count: number): number {
    const term = this.terms[index];
    const rarity = Math.log(1 + (count - spread + 0.5) / (spread + 0.5));
    if (isSmallWord(term)) return rarity * SMALL_WORD_WEIGHT;
    return this.words.has(term) || /[\d@]/.test(term) ? rarity : rarity * PIECE_WEIGHT;
  }

  inText(text: string): FoundTerms | undefined {
    if (!this.anyTerm.test(folded(text))) return undefined;
    const { words, extras } = termsOf(text);
    const terms = this.indexesOf([...words, ...extras]);
    if (terms.length === 0) return undefined;
    const telling = words.filter((word) => !isSmallWord(word));
    const own = new Set(telling.length > 0 ? telling : words);
    return { terms, coverage: this.indexesOf(own).length / own.size };
  }

  inNumber(value: number): FoundTerms | undefined {
    return this.numbers.size === 0 ? undefined : this.numbers.get(Math.abs(value));
  }

  /** Of those among some terms that the question has. */
  indexesOf(terms: Iterable<string>): number[] {
    return [...new Set(terms)].flatMap((term) => this.indexes.get(term) ?? []);
  }
}

/** What a text must hold to have a term. A number may have separators in it, and a stem may end otherwise than its word. */
function patternOf(term: string): string {
  const characters = [...term.replace(/[^\p{L}\p{N}\p{M}]/gu, "")].slice(0, LONGEST_PATTERN);
  return /\d/.test(term)
    ? characters.join("[-_/@#.,'’ ]?")
    : characters.join("").replace(/(?<=[a-z]{2})(?:le|[ei])$/, "");
}
