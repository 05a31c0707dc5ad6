import { gapBetween, type Rect, union } from "../model/address.js";
import { writeLines } from "../render/document.js";
import type { ProsePassage } from "../render/passages.js";
import type { Counted } from "./budget.js";
import { type ChunkRules, type Draft, paragraphs } from "./draft.js";
import type { Openings } from "./opening.js";
import { packLines } from "./pack-lines.js";
import { areScraps, linesWithTitle } from "./scraps.js";

/** Passages further apart than this, in rows or columns, are no neighbours: one range would say little of either. */
const WIDEST_GAP = 20;

/** Passages that go into chunks together. */
interface Neighbours {
  readonly passages: readonly ProsePassage[];
  /** Their one chunk, if they are several and fit it under their own headings. */
  readonly shared?: Counted | undefined;
}

/** Forms and loose text as chunks. Small neighbours share one. */
export function* proseDrafts(rules: ChunkRules, openings: Openings, run: readonly ProsePassage[]): Generator<Draft> {
  const { budget, markup } = rules;
  const heading = openings.inFull("");
  const room = budget.max - budget.estimate(`${heading}\n\n`);
  const bodies = run.map(({ title, lines }) =>
    paragraphs(title && markup.heading(title, 3), writeLines(lines, markup)),
  );
  const costs = bodies.map((body) => budget.estimate(`${body}\n\n`));
  const rects = run.map(({ lines }) => lines.map(({ rect }) => rect).reduce(union));
  const write = (from: number, count: number): Counted =>
    budget.count(paragraphs(heading, ...bodies.slice(from, from + count)));

  const groups: Neighbours[] = [];
  for (let from = 0; from < run.length; ) {
    const count = countNeighbours(from, costs, rects, room);
    const fitted = count > 1 ? budget.fitMost(count, (some) => write(from, some)) : undefined;
    const passages = run.slice(from, from + (fitted?.count ?? 1));
    groups.push({ passages, shared: passages.length > 1 ? fitted : undefined });
    from += passages.length;
  }
  for (const { passages, shared } of withoutScraps(rules, groups)) {
    const whole = asOne(passages);
    if (!shared) yield* draftsOfOne(rules, openings, whole);
    else {
      const title = passages.find((passage) => passage.title !== "")?.title ?? "";
      const rect = passages.flatMap(({ lines }) => lines.map((line) => line.rect)).reduce(union);
      yield { text: shared.text, tokens: shared.tokens, subject: { kind: whole.kind, title }, rect };
    }
  }
}

/** A scrap that found no neighbour is packed with the passages after it, or at the end with those before it. */
function withoutScraps(rules: ChunkRules, groups: readonly Neighbours[]): Neighbours[] {
  const kept: Neighbours[] = [];
  let scraps: ProsePassage[] = [];
  for (const group of groups) {
    const passages = [...scraps, ...group.passages];
    const isSmall = areScraps(rules, passages);
    if (!isSmall) kept.push(scraps.length > 0 ? { passages } : group);
    scraps = isSmall ? passages : [];
  }
  if (scraps.length === 0) return kept;
  if (groups.length === 1) return [...groups];
  const last = kept.pop();
  return [...kept, { passages: [...(last?.passages ?? []), ...scraps] }];
}

/** Only the longest passage's title can head the chunks of all, and only if no other has one. */
function asOne(passages: readonly ProsePassage[]): ProsePassage {
  if (passages.length === 1) return passages[0];
  const kind = passages.some((passage) => passage.kind === "form") ? "form" : "text";
  const longest = passages.reduce((most, passage) => (passage.lines.length > most.lines.length ? passage : most));
  const lines = passages.flatMap((passage) => (passage === longest ? passage.lines : linesWithTitle(passage)));
  const hasOtherTitles = passages.some((passage) => passage !== longest && passage.title !== "");
  if (!hasOtherTitles) return { ...longest, kind, lines };
  return { kind, title: "", banner: longest.banner, lines: passages.flatMap(linesWithTitle) };
}

function countNeighbours(from: number, costs: readonly number[], rects: readonly Rect[], room: number): number {
  let end = from + 1;
  let cost = costs[from];
  let around = rects[from];
  for (; end < costs.length && cost + costs[end] <= room && gapBetween(around, rects[end]) <= WIDEST_GAP; end++) {
    cost += costs[end];
    around = union(around, rects[end]);
  }
  return end - from;
}

function draftsOfOne(rules: ChunkRules, openings: Openings, passage: ProsePassage): Iterable<Draft> {
  const { kind, title, titleRect, lines } = passage;
  const { text, spilled } = openings.toRepeat({ title, rect: titleRect ?? lines[0].rect, captions: [] });
  return packLines(rules, { kind, title }, text && `${text}\n\n`, [...spilled, ...lines]);
}
