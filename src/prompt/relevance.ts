import { NO_PARENT, RowRole } from "../layout/blocks.js";
import type { Pausable } from "../model/pausable.js";
import type { Pacer } from "../platform/pacer.js";
import { bestPlaces } from "../search/best-places.js";
import type { Question } from "../search/question.js";
import { columnsWithHits, findHits, type ItemHits } from "./find-hits.js";
import type { Part, TablePart } from "./parts.js";

/** A row or a line that has some of the question's terms. */
export interface RelevantItem {
  readonly part: Part;
  readonly item: number;
  readonly score: number;
}

/** What a question asks about. Without a question, nothing stands out. */
export interface Relevance {
  /** The best first, and early on the best of other tables. */
  readonly matches: readonly RelevantItem[];
  readonly tables: ReadonlyMap<Part, TableRelevance>;
}

export interface TableRelevance {
  readonly columnScores: readonly number[];
  /** How many entries match as well as the workbook's best row does. */
  readonly bestCount: number;
  isBest(entry: number): boolean;
}

export const NO_RELEVANCE: Relevance = { matches: [], tables: new Map() };

/** A term counts this much in a row's parent, and in its table's title or header, of what it does in the row. */
const PARENT_WEIGHT = 0.7;
const TABLE_WEIGHT = 0.3;
/** What a term counts in a cell of many other words. It counts 1 more in a cell that the question quotes. */
const LEAST_COVERAGE = 0.5;
/** A row that scores less than this share of the best has only an "of" or a "the" in common with the question. */
const WEAKEST_MATCH = 0.25;
/** Matches that score this share of the best are about as good. */
export const STRONG_MATCH = 0.5;
/** After so many of the best rows come the best rows of up to so many other tables. */
const FIRST_MATCHES = 3;
const MOST_LEADERS = 2;
/** The cells that matched in this many of a table's best rows bring their columns along. */
const ROWS_THAT_CHOOSE_COLUMNS = 3;
const ITEMS_A_STEP = 4096;

/**
 * Ranks rows by the rarity of the question's terms that they have, so that an id outweighs any number of common words.
 * @param maxTokens No prompt shows more rows than it has tokens, so the rest are not listed.
 */
export async function findRelevance(
  parts: readonly Part[],
  question: Question,
  maxTokens: number,
  pacer: Pacer,
): Promise<Relevance> {
  const hitsByPart: ItemHits[] = [];
  for (const part of parts) hitsByPart.push(await findHits(part, question, pacer));
  const itemCount = hitsByPart.reduce((sum, hits) => sum + hits.itemCount, 0);
  const weights = rarities(
    question,
    hitsByPart.map((hits) => hits.allTerms()),
    itemCount,
  );
  const scoresByPart: Float64Array[] = [];
  for (const [at, part] of parts.entries()) {
    scoresByPart.push(await pacer.run(scoreItems(part, hitsByPart[at], question, weights)));
  }
  const highest = scoresByPart.reduce((most, scores) => scores.reduce((a, b) => Math.max(a, b), most), 0);

  const tables = new Map<Part, TableRelevance>();
  const matches: RelevantItem[] = [];
  for (const [at, part] of parts.entries()) {
    const scores = scoresByPart[at];
    const items = bestPlaces(scores, maxTokens + ROWS_THAT_CHOOSE_COLUMNS);
    for (const item of items) {
      if (scores[item] >= highest * WEAKEST_MATCH) matches.push({ part, item, score: scores[item] });
    }
    if (part.kind === "table") {
      tables.set(part, {
        columnScores: scoreColumns(part, question, items.slice(0, ROWS_THAT_CHOOSE_COLUMNS)),
        bestCount: scores.reduce((count, score) => count + Number(score > 0 && score === highest), 0),
        isBest: (entry) => highest > 0 && scores[entry] === highest,
      });
    }
    if (pacer.isDue()) await pacer.pause();
  }
  return { matches: leadersFirst(matches.sort((a, b) => b.score - a.score)), tables };
}

/** The one row of a summary that answers the question must not wait behind a hundred records that match as well. */
function leadersFirst(matches: readonly RelevantItem[]): RelevantItem[] {
  const first = matches.slice(0, FIRST_MATCHES);
  const seen = new Set(first.map(({ part }) => part));
  for (const match of matches) {
    if (match.score < matches[0].score * STRONG_MATCH || first.length === FIRST_MATCHES + MOST_LEADERS) break;
    if (!seen.has(match.part)) first.push(match);
    seen.add(match.part);
  }
  return [...new Set([...first, ...matches])];
}

/** Each term's weight. A term is in the lists once for each item that has it. */
function rarities(question: Question, lists: readonly Iterable<number>[], itemCount: number): number[] {
  const counts = question.terms.map(() => 0);
  for (const terms of lists) for (const term of terms) counts[term]++;
  return counts.map((count, term) => question.weightOf(term, count, itemCount));
}

/** By item: its score, or 0 if it is no match. */
function* scoreItems(
  part: Part,
  hits: ItemHits,
  question: Question,
  weights: readonly number[],
): Pausable<Float64Array> {
  const scores = new Float64Array(hits.isEmpty ? 0 : hits.itemCount);
  if (hits.isEmpty) return scores;
  const names = [
    part.sheet.info.name,
    ...(part.kind === "table" ? [part.passage.title, ...part.passage.headers] : [part.title]),
  ];
  const ofTable = names.flatMap((name) => question.inText(name) ?? []);
  const body = part.kind === "table" ? part.passage.block.body : undefined;
  const strengths = new Float64Array(weights.length);
  const note = (term: number, coverage: number, weight: number): void => {
    strengths[term] = Math.max(strengths[term], weight * (LEAST_COVERAGE + coverage));
  };
  for (const { terms, coverage } of ofTable) for (const term of terms) note(term, coverage, TABLE_WEIGHT);
  const ofTableAlone = strengths.slice();

  for (let item = 0; item < scores.length; item++) {
    if (item % ITEMS_A_STEP === 0) yield;
    let isHit = false;
    for (let at = item; at !== NO_PARENT; at = body?.parents[at] ?? NO_PARENT) {
      hits.forEach(at, (term, coverage) => note(term, coverage, at === item ? 1 : PARENT_WEIGHT));
      isHit ||= hits.has(at);
    }
    if (!isHit) continue;
    // A section comes along with its rows; alone it answers nothing.
    const isWorthShowing =
      body?.roles[item] !== RowRole.RepeatedHeader &&
      (body?.roles[item] !== RowRole.Section || body.parents[item + 1] !== item);
    if (isWorthShowing) scores[item] = strengths.reduce((sum, strength, term) => sum + strength * weights[term], 0);
    strengths.set(ofTableAlone);
  }
  return scores;
}

function scoreColumns(part: TablePart, question: Question, bestRows: number[]): number[] {
  const { headers } = part.passage;
  const hits = headers.map((header) => question.inText(header));
  const weights = rarities(
    question,
    hits.map((hit) => hit?.terms ?? []),
    headers.length,
  );
  const scores = hits.map((hit) =>
    hit ? hit.terms.reduce((sum, term) => sum + weights[term], 0) * (LEAST_COVERAGE + hit.coverage) : 0,
  );
  const highest = scores.reduce((a, b) => Math.max(a, b), 1);
  const matched = columnsWithHits(part, question, bestRows);
  return scores.map((score, at) => (matched.has(at) ? Math.max(score, highest) : score));
}
