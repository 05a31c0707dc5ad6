import type { Pausable } from "../model/pausable.js";
import { bestPlaces } from "./best-places.js";
import { BestRow } from "./best-row.js";
import { initialsOf } from "./initials.js";
import { Postings } from "./postings.js";
import type { Question } from "./question.js";
import { termsOf } from "./terms.js";

/** BM25's k1 is low, as a word that fills a column says little more than one in a single cell. */
const SATURATION = 0.5;
/** BM25's b. */
const LENGTH_SHARE = 0.6;
/** So many of the best chunks are then read row by row. */
const MOST_READ = 50;

/** Scores texts by the words that they share with a question. */
export class WordIndex {
  private readonly postings = new Postings();
  private readonly lengths: number[] = [];

  add(text: string): void {
    const { words, extras } = termsOf(text);
    this.postings.add(words.concat(extras, initialsOf(text)));
    // More figures do not make a table be about more things.
    this.lengths.push(words.reduce((count, word) => count + Number(!/^\d/.test(word)), 1));
  }

  /** After the last text. */
  close(): void {
    this.postings.close();
  }

  /**
   * By text: its score, or 0 if it has none of the question's terms.
   * @param isAllowed By text. The others do not even count towards a term's rarity, so they leave no trace in a score.
   */
  *scores(question: Question, isAllowed: Uint8Array, textAt: (place: number) => string): Pausable<Float64Array> {
    const { postings, lengths } = this;
    const textCount = isAllowed.reduce((sum, one) => sum + one, 0);
    const meanLength = lengths.reduce((sum, length, at) => sum + length * isAllowed[at], 0) / textCount;
    const scores = new Float64Array(lengths.length);
    const weights: number[] = [];
    for (const [at, term] of question.terms.entries()) {
      let spread = 0;
      postings.forEach(term, (text) => {
        spread += isAllowed[text];
      });
      const weight = question.weightOf(at, spread, textCount);
      postings.forEach(term, (text, count) => {
        const damping = SATURATION * (1 - LENGTH_SHARE + (LENGTH_SHARE * lengths[text]) / meanLength);
        if (isAllowed[text]) scores[text] += (weight * count * (SATURATION + 1)) / (count + damping);
      });
      weights.push(weight);
      yield;
    }
    const bestRow = new BestRow(question, weights);
    for (const text of bestPlaces(scores, MOST_READ)) {
      scores[text] += bestRow.scoreIn(textAt(text));
      yield;
    }
    return scores;
  }
}
