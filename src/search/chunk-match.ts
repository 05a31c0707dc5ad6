import type { Question } from "./question.js";

/** What a term counts in a cell of many other words. It counts 1 more in a cell that the question quotes. */
const LEAST_COVERAGE = 1;
const CELL_EDGE = /\||\t| > | \/ /;
const RULE = /^\|[-| ]+$/;

/**
 * How well a chunk's best row answers a question, read with the heading and the header. Words that are scattered over
 * several rows are not about one value.
 */
export function bestRowScore(text: string, question: Question, weights: readonly number[]): number {
  const lines = text.split("\n");
  const firstRow = Math.max(
    1,
    lines.findIndex((line) => RULE.test(line)),
  );
  const strengthsIn = (some: readonly string[], strengths: Float64Array): Float64Array => {
    for (const cell of some.flatMap((line) => line.split(CELL_EDGE))) {
      const { terms = [], coverage = 0 } = question.inText(cell) ?? {};
      for (const term of terms) strengths[term] = Math.max(strengths[term], LEAST_COVERAGE + coverage);
    }
    return strengths;
  };
  const scoreOf = (strengths: Float64Array): number => strengths.reduce((sum, one, at) => sum + one * weights[at], 0);
  const above = strengthsIn(lines.slice(0, firstRow), new Float64Array(weights.length));
  return lines
    .slice(firstRow)
    .reduce((best, row) => Math.max(best, scoreOf(strengthsIn([row], above.slice()))), scoreOf(above));
}
