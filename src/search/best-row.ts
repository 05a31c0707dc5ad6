import { initialsOf } from "./initials.js";
import type { FoundTerms, Question } from "./question.js";

/** What a term counts in a cell of many other words. It counts 1 more in a cell that the question quotes. */
const LEAST_STRENGTH = 1;
/** Also between the parts of a heading or a header, and between a label and its value. */
const CELL_EDGE = /\||\t| > | \/ |: /;
/** The line under a header in Markdown. */
const RULE = /^\|[-| ]+$/;
const SECTION_ROW = /^\|[^|]+\|[| ]*$/;

/**
 * Tells how well a chunk's best row answers a question, read with the heading, the header and the sections above it.
 * Words that are scattered over several rows are not about one value.
 */
export class BestRow {
  /** The chunks of one table repeat most of their cells. */
  private readonly known = new Map<string, FoundTerms>();

  /** @param weights Of the question's terms. */
  constructor(
    private readonly question: Question,
    private readonly weights: readonly number[],
  ) {}

  scoreIn(text: string): number {
    const lines = text.split("\n");
    const rule = lines.findIndex((line) => RULE.test(line));
    let above: Float64Array = new Float64Array(this.weights.length);
    let best = 0;
    for (const [at, line] of lines.entries()) {
      const strengths = this.withLine(above, line);
      const score = strengths.reduce((sum, strength, term) => sum + strength * this.weights[term], 0);
      best = Math.max(best, score);
      if (at === 0 || at < rule || SECTION_ROW.test(line)) above = strengths;
    }
    return best;
  }

  /** By term: how much it counts in the cell where it counts most. */
  private withLine(above: Float64Array, line: string): Float64Array {
    const strengths = above.slice();
    for (const cell of line.split(CELL_EDGE)) {
      const { terms, coverage } = this.known.get(cell) ?? this.read(cell);
      for (const term of terms) strengths[term] = Math.max(strengths[term], LEAST_STRENGTH + coverage);
    }
    return strengths;
  }

  private read(cell: string): FoundTerms {
    const { terms = [], coverage = 0 } = this.question.inText(cell) ?? {};
    const found = { terms: [...terms, ...this.question.indexesOf(initialsOf(cell))], coverage };
    this.known.set(cell, found);
    return found;
  }
}
