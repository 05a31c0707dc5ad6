import type { SheetData } from "../model/sheet-data.js";
import type { Excerpt, Offer, PromptRules } from "./excerpt.js";
import type { Part } from "./parts.js";
import { ProseExcerpt } from "./prose-excerpt.js";
import { type Relevance, type RelevantItem, STRONG_MATCH } from "./relevance.js";
import { totalsOf } from "./row-order.js";
import { TableExcerpt } from "./table-excerpt.js";

/** What the outline may take before anything else has had its turn. */
const OUTLINE_SHARE = 0.3;
/** Matching rows go first, with this share of the budget, or all of a small one. */
const MATCHES_SHARE = 0.5;
const SMALL_BUDGET = 500;
/** A wide table leaves room for a few strong matches. */
const ROWS_WANTED = 6;
const SAMPLE_ROWS_WANTED = 3;
/** Of what is left, statistics get this many tokens for each that a table's sample rows get, and so do matches. */
const STATISTICS_WEIGHT = 3;
const MATCHES_WEIGHT = 2;
/** After so many offers that did not fit, a queue is done: its other offers will hardly be smaller. */
const MOST_REFUSALS = 12;

/** An offer, and whose it is. */
type Bid = readonly [Excerpt, Offer | undefined];

interface Queue {
  readonly bids: Iterator<Bid>;
  readonly weight: number;
  spent: number;
  refusals: number;
}

/** Chooses what a prompt shows of each part, within an estimated number of tokens. */
export class BudgetSharer {
  private readonly excerpts: Map<Part, Excerpt>;
  private readonly headedSheets = new Set<SheetData>();
  private readonly queues: Queue[] = [];

  constructor(
    private readonly rules: PromptRules,
    parts: readonly Part[],
    private readonly relevance: Relevance,
    private left: number,
  ) {
    const excerptOf = (part: Part): Excerpt =>
      part.kind === "table" ? new TableExcerpt(rules, part, relevance.tables.get(part)) : new ProseExcerpt(rules, part);
    this.excerpts = new Map(parts.map((part) => [part, excerptOf(part)]));
  }

  /** All excerpts in reading order, those that got nothing too. */
  share(): Excerpt[] {
    const total = this.left;
    const forMatches = Math.min(total, Math.max(SMALL_BUDGET, total * MATCHES_SHARE));
    const matches = this.queue(this.matchBids(forMatches), MATCHES_WEIGHT);
    const outline = this.queue(this.outlineBids(), 1);
    while (matches.spent < forMatches && this.advance(matches));
    while (outline.spent < total * OUTLINE_SHARE && this.advance(outline));

    // The queue that has had least goes next, so small parts are whole before large ones get more.
    const live = this.queues;
    while (live.length > 0) {
      const next = live.reduce((a, b) => (b.spent / b.weight < a.spent / a.weight ? b : a));
      if (!this.advance(next)) live.splice(live.indexOf(next), 1);
    }
    const byRelevance = new Set([
      ...this.relevance.matches.slice(0, ROWS_WANTED).map(({ part }) => part),
      ...this.excerpts.keys(),
    ]);
    for (const part of byRelevance) {
      const excerpt = this.excerpts.get(part) as Excerpt;
      if (excerpt.isOpen && this.left >= 1) this.left -= excerpt.widen(this.left);
    }
    return [...this.excerpts.values()];
  }

  private queue(bids: Iterator<Bid>, weight: number): Queue {
    const queue = { bids, weight, spent: 0, refusals: 0 };
    this.queues.push(queue);
    return queue;
  }

  /** Takes a queue's next offer if it fits. False once the queue is done. */
  private advance(queue: Queue): boolean {
    const next = queue.refusals < MOST_REFUSALS ? queue.bids.next() : undefined;
    if (!next || next.done) return false;
    const [excerpt, offer] = next.value;
    if (!offer) return true;
    const { budget, markup } = this.rules;
    const { sheet } = excerpt.part;
    const cost =
      offer.cost + (this.headedSheets.has(sheet) ? 0 : budget.estimate(`${markup.sheetHeading(sheet.info.name)}\n\n`));
    if (cost > this.left) {
      queue.refusals++;
      return true;
    }
    if (!excerpt.isOpen) this.queueContentOf(excerpt);
    offer.take();
    this.headedSheets.add(sheet);
    this.left -= cost;
    queue.spent += cost;
    return true;
  }

  private queueContentOf(excerpt: Excerpt): void {
    if (excerpt instanceof TableExcerpt) this.queue(bidsOf(excerpt, excerpt.offerStatistics()), STATISTICS_WEIGHT);
    this.queue(this.sampleBids(excerpt), 1);
  }

  private *matchBids(room: number): Generator<Bid> {
    const { matches } = this.relevance;
    const strong = matches
      .slice(0, ROWS_WANTED)
      .filter(({ score }: RelevantItem) => score >= matches[0].score * STRONG_MATCH);
    for (const { part, item } of matches) {
      const excerpt = this.excerpts.get(part) as Excerpt;
      const totals = part.kind === "table" ? totalsOf(part.passage.block.body, item) : [];
      for (const one of [item, ...totals]) {
        yield [excerpt, excerpt.offerItem(one, Math.min(room, this.left), strong.length)];
      }
    }
  }

  /** Each sheet's first table, then its second, so that a sheet of many does not keep the others out. */
  private *outlineBids(): Generator<Bid> {
    const counts = new Map<SheetData, number>();
    const tablesFirst = [...this.excerpts.values()].sort(
      (a, b) => Number(a.part.kind !== "table") - Number(b.part.kind !== "table"),
    );
    const turns = tablesFirst.map((excerpt) => {
      const turn = counts.get(excerpt.part.sheet) ?? 0;
      counts.set(excerpt.part.sheet, turn + 1);
      return { excerpt, turn };
    });
    for (const { excerpt } of turns.sort((a, b) => a.turn - b.turn)) {
      if (!excerpt.isOpen) yield [excerpt, excerpt.offerOutline()];
    }
  }

  private *sampleBids(excerpt: Excerpt): Generator<Bid> {
    for (const item of excerpt.items()) {
      yield [excerpt, excerpt.offerItem(item, this.likelyShare(), SAMPLE_ROWS_WANTED)];
    }
  }

  /** What a queue of rows will get of what is left, if about half of the queues run dry. */
  private likelyShare(): number {
    return this.left / Math.max(1, this.queues.reduce((sum, { weight }) => sum + weight, 0) / 2);
  }
}

function* bidsOf(excerpt: Excerpt, offers: Iterable<Offer>): Generator<Bid> {
  for (const offer of offers) yield [excerpt, offer];
}
