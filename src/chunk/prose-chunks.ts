import { gapBetween, type Rect, union } from "../model/address.js";
import { writeLines } from "../render/document.js";
import type { ProsePassage } from "../render/passages.js";
import { type ChunkRules, type Draft, paragraphs } from "./draft.js";
import type { Openings } from "./opening.js";
import { packLines } from "./pack-lines.js";

/** Passages further apart than this, in rows or columns, are no neighbours: one range would say little of either. */
const WIDEST_GAP = 20;

/** Forms and loose text as chunks. Small neighbours share one. */
export function* proseDrafts(
  rules: ChunkRules,
  openings: Openings,
  passages: readonly ProsePassage[],
): Generator<Draft> {
  const { budget, markup } = rules;
  const heading = openings.inFull("");
  const room = budget.max - budget.estimate(`${heading}\n\n`);
  const bodies = passages.map(({ title, lines }) =>
    paragraphs(title && markup.heading(title, 3), writeLines(lines, markup)),
  );
  const costs = bodies.map((body) => budget.estimate(`${body}\n\n`));
  const rects = passages.map(({ lines }) => lines.map(({ rect }) => rect).reduce(union));

  for (let from = 0; from < passages.length; ) {
    const count = countNeighbours(from, costs, rects, room);
    const write = (some: number): string => paragraphs(heading, ...bodies.slice(from, from + some));
    const shared = count > 1 ? budget.fitMost(count, (some) => budget.count(write(some))) : undefined;
    if (!shared || shared.count === 1) {
      yield* draftsOfOne(rules, openings, passages[from++]);
      continue;
    }
    const group = passages.slice(from, from + shared.count);
    const kind = group.some((passage) => passage.kind === "form") ? "form" : "text";
    const title = group.find((passage) => passage.title !== "")?.title ?? "";
    const rect = rects.slice(from, from + shared.count).reduce(union);
    yield { text: shared.text, tokens: shared.tokens, subject: { kind, title }, rect };
    from += shared.count;
  }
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
