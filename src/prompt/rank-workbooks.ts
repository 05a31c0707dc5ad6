import type { Pacer } from "../platform/pacer.js";
import type { Question } from "../search/question.js";
import type { Part } from "./parts.js";
import type { PromptWorkbook } from "./prompt-workbook.js";
import { findRelevance, NO_RELEVANCE, type Relevance } from "./relevance.js";

export interface RankedWorkbook {
  readonly name: string;
  readonly workbook: PromptWorkbook;
  readonly relevance: Relevance;
  /** Its claim on the budget: 1 for the best, and never 0. */
  readonly weight: number;
}

/** A header counts half as much as a row that matches, or as the file's name. */
const LABELS_WEIGHT = 0.5;
/** So a workbook that matches half as well as the best gets a sixteenth as much. */
const STEEPNESS = 4;
const LEAST_WEIGHT = 0.01;

export function unranked(workbooks: ReadonlyMap<string, PromptWorkbook>): RankedWorkbook[] {
  return Array.from(workbooks, ([name, workbook]) => ({ name, workbook, relevance: NO_RELEVANCE, weight: 1 }));
}

/** Weighs workbooks by their best row, their names and their headers. A word's rarity is that among all of them. */
export async function rankWorkbooks(
  workbooks: ReadonlyMap<string, PromptWorkbook>,
  question: Question,
  maxTokens: number,
  pacer: Pacer,
): Promise<RankedWorkbook[]> {
  const all = unranked(workbooks);
  const partsOfEach: Part[][] = [];
  for (const { workbook } of all) partsOfEach.push(await workbook.parts());
  const { matches, tables } = await findRelevance(partsOfEach.flat(), question, maxTokens, pacer);
  const owners = new Map(partsOfEach.flatMap((parts, at) => parts.map((part) => [part, at] as const)));
  const matchesOfEach = all.map((): Relevance["matches"][number][] => []);
  for (const match of matches) matchesOfEach[owners.get(match.part) as number].push(match);

  const termsIn = (texts: readonly string[]): Set<number> =>
    new Set(texts.flatMap((text) => question.inText(text)?.terms ?? []));
  const byName = scoresOf(
    question,
    await pacer.map(all, ({ name }) => termsIn([name.replace(/\.\w+$/, "").replaceAll(/[_/\\.-]/g, " ")])),
  );
  const byLabels = scoresOf(question, await pacer.map(partsOfEach, (parts) => termsIn(parts.flatMap(labelsOf))));
  const scores = matchesOfEach.map(
    ([best], at) => (best ? best.score / matches[0].score : 0) + byName[at] + LABELS_WEIGHT * byLabels[at],
  );
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return all.map((one, at) => ({
    ...one,
    relevance: { matches: matchesOfEach[at], tables },
    weight: highest === 0 ? 1 : LEAST_WEIGHT + (1 - LEAST_WEIGHT) * (scores[at] / highest) ** STEEPNESS,
  }));
}

function labelsOf(part: Part): string[] {
  return [
    part.sheet.info.name,
    ...(part.kind === "table" ? [part.passage.title, ...part.passage.headers] : [part.title]),
  ];
}

/** From 0 to 1 for each workbook, by the rarity of its terms. It takes at least one word that no other has to score 1. */
function scoresOf(question: Question, termsOfEach: readonly ReadonlySet<number>[]): number[] {
  const count = termsOfEach.length;
  const spreads = question.terms.map((_, term) => termsOfEach.filter((terms) => terms.has(term)).length);
  const sums = termsOfEach.map((terms) =>
    [...terms].reduce((sum, term) => sum + question.weightOf(term, spreads[term], count), 0),
  );
  const ofOneWord = question.terms.map((_, term) => question.weightOf(term, 1, count));
  const full = [...sums, ...ofOneWord].reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  return sums.map((sum) => sum / full);
}
