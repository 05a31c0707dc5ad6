import { NO_PARENT, RowRole } from "../layout/blocks.js";
import type { Pacer } from "../platform/pacer.js";
import { findHits, type PlacedHit } from "./find-hits.js";
import type { Part, TablePart } from "./parts.js";
import type { FoundTerms, Question } from "./question.js";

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
  /** The entries that match as well as the workbook's best row does. */
  readonly bestEntries: ReadonlySet<number>;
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

/** Ranks rows by the rarity of the question's terms that they have, so that an id outweighs any number of common words. */
export async function findRelevance(parts: readonly Part[], question: Question, pacer: Pacer): Promise<Relevance> {
  const hitsByPart: Map<number, PlacedHit[]>[] = [];
  for (const part of parts) hitsByPart.push(await findHits(part, question, pacer));
  const itemCount = parts.reduce((sum, part) => sum + itemCountOf(part), 0);
  const hitsByItem = hitsByPart.flatMap((hits) => [...hits.values()].map((placed) => placed.map(({ hit }) => hit)));
  const weights = rarities(question, hitsByItem, itemCount);

  const tables = new Map<Part, TableRelevance & { bestEntries: Set<number> }>();
  const matches = parts.flatMap((part, at) => {
    const found = matchesIn(part, hitsByPart[at], question, weights).sort(byScore);
    if (part.kind === "table") {
      const best = found.slice(0, ROWS_THAT_CHOOSE_COLUMNS).flatMap(({ item }) => hitsByPart[at].get(item) ?? []);
      tables.set(part, { columnScores: scoreColumns(part, question, best), bestEntries: new Set() });
    }
    return found;
  });
  matches.sort(byScore);
  for (const { part, item, score } of matches) if (score === matches[0].score) tables.get(part)?.bestEntries.add(item);
  return { matches: leadersFirst(matches.filter(({ score }) => score >= matches[0].score * WEAKEST_MATCH)), tables };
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

const itemCountOf = (part: Part): number => (part.kind === "table" ? part.passage.rows.count : part.lines.length);
const byScore = (a: RelevantItem, b: RelevantItem): number => b.score - a.score;

/** Each term's inverse document frequency, as in BM25. */
function rarities(question: Question, hitsByItem: readonly (readonly FoundTerms[])[], itemCount: number): number[] {
  const counts = question.terms.map(() => 0);
  for (const hits of hitsByItem) for (const term of new Set(hits.flatMap(({ terms }) => terms))) counts[term]++;
  return counts.map((count, term) => question.weightOf(term) * Math.log(1 + (itemCount - count + 0.5) / (count + 0.5)));
}

function matchesIn(
  part: Part,
  hits: ReadonlyMap<number, PlacedHit[]>,
  question: Question,
  weights: readonly number[],
): RelevantItem[] {
  if (hits.size === 0) return [];
  const names = [
    part.sheet.info.name,
    ...(part.kind === "table" ? [part.passage.title, ...part.passage.headers] : [part.title]),
  ];
  const ofTable = names.flatMap((name) => question.inText(name) ?? []);
  const body = part.kind === "table" ? part.passage.block.body : undefined;
  const strengths = new Float64Array(weights.length);
  const note = ({ terms, coverage }: FoundTerms, weight: number): void => {
    for (const term of terms) strengths[term] = Math.max(strengths[term], weight * (LEAST_COVERAGE + coverage));
  };
  for (const hit of ofTable) note(hit, TABLE_WEIGHT);
  const ofTableAlone = strengths.slice();

  const matches: RelevantItem[] = [];
  const count = itemCountOf(part);
  for (let item = 0; item < count; item++) {
    let isHit = false;
    for (let at = item; at !== NO_PARENT; at = body?.parents[at] ?? NO_PARENT) {
      for (const { hit } of hits.get(at) ?? []) note(hit, at === item ? 1 : PARENT_WEIGHT);
      isHit ||= hits.has(at);
    }
    if (!isHit) continue;
    // A section comes along with its rows; alone it answers nothing.
    const isWorthShowing =
      body?.roles[item] !== RowRole.RepeatedHeader &&
      (body?.roles[item] !== RowRole.Section || body.parents[item + 1] !== item);
    if (isWorthShowing) {
      matches.push({ part, item, score: strengths.reduce((sum, strength, term) => sum + strength * weights[term], 0) });
    }
    strengths.set(ofTableAlone);
  }
  return matches;
}

function scoreColumns({ passage }: TablePart, question: Question, inBestRows: readonly PlacedHit[]): number[] {
  const { headers, block } = passage;
  const hits = headers.map((header) => question.inText(header));
  const hitsByHeader = hits.map((hit) => (hit ? [hit] : []));
  const weights = rarities(question, hitsByHeader, headers.length);
  const scores = hits.map((hit) =>
    hit ? hit.terms.reduce((sum, term) => sum + weights[term], 0) * (LEAST_COVERAGE + hit.coverage) : 0,
  );
  const highest = scores.reduce((a, b) => Math.max(a, b), 1);
  const matched = new Set(inBestRows.map(({ column }) => column));
  return scores.map((score, at) => (matched.has(block.columns[at].column) ? Math.max(score, highest) : score));
}
