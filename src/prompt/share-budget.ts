import { NO_CELL } from "../model/cell-store.js";
import { addToList } from "../model/lists-by-key.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Excerpt, Offer, PromptRules } from "./excerpt.js";
import { type Part, saysNothing } from "./parts.js";
import { ProseExcerpt } from "./prose-excerpt.js";
import { type Relevance, type RelevantItem, STRONG_MATCH } from "./relevance.js";
import { inTurns, totalsOf } from "./row-order.js";
import { TableExcerpt } from "./table-excerpt.js";

/** What the outline may take before anything else has had its turn, and then the first lines of sheets of prose. */
const OUTLINE_SHARE = 0.3;
const ASIDES_SHARE = 0.05;
/** Matching rows go first, with this share of the budget, or all of a small one. */
const MATCHES_SHARE = 0.5;
const SMALL_BUDGET = 500;
/** A wide table leaves room for a few strong matches. */
const ROWS_WANTED = 6;
/** Of what is then left, each queue gets tokens in proportion to its weight. That of a part is from 1 to 6. */
const MATCHES_WEIGHT = 6;
const OUTLINE_WEIGHT = 2;
/** For all the loose text of a sheet together. */
const TEXT_WEIGHT = 0.7;
/** In tokens. A table that gets little is better told by a few rows. */
const ROWS_BEFORE_STATISTICS = 150;
const LARGE_TABLE_CELLS = 300;
/** After so many offers that did not fit, a queue is done: its other offers will hardly be smaller. */
const MOST_REFUSALS = 12;

/** An offer, and whose it is. */
type Bid = readonly [Excerpt, Offer | undefined];

interface Queue {
  readonly bids: Iterator<Bid>;
  readonly weight: number;
  /** A part that it opens goes on in queues of its own. */
  readonly handsOn: boolean;
  spent: number;
  refusals: number;
}

/** Amounts count double, and inputs and results double again. */
function weightOf(part: Part): number {
  const isLarge = part.kind === "table" && part.passage.rows.count * part.passage.headers.length >= LARGE_TABLE_CELLS;
  return (part.hasAmounts ? 2 : 1) * (part.keyItems.length > 0 ? 2 : 1) * (isLarge ? 1.5 : 1);
}

function isLooseText({ part }: Excerpt): boolean {
  return part.kind === "prose" && !part.hasAmounts && part.keyItems.length === 0;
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
    const all = [...this.excerpts.values()];
    const main = all.filter(({ part }) => !part.isAside);
    const asides = bySheet(all.filter(({ part }) => part.isAside));
    const forMatches = Math.min(total, Math.max(SMALL_BUDGET, total * MATCHES_SHARE));
    this.spend(this.queue(this.matchBids(forMatches), MATCHES_WEIGHT, true), forMatches);
    const outline = outlineOrder(main.filter((excerpt) => !isLooseText(excerpt)));
    this.spend(this.queue(outlineBids(outline), OUTLINE_WEIGHT, true), total * OUTLINE_SHARE);
    const openings = asides.map(openingOf).filter(({ part }) => !saysNothing(part));
    this.spend(this.queue(outlineBids(openings), TEXT_WEIGHT), total * ASIDES_SHARE);
    this.queueBySheet(bySheet(main.filter(isLooseText)));
    this.spendByWeight(main);
    this.queueBySheet(asides);
    this.spendByWeight(all);
    return all;
  }

  private spend(queue: Queue, most: number): void {
    while (queue.spent < most && this.advance(queue));
  }

  /** The queue that has had least goes next, so small parts are whole before large ones get more. */
  private spendByWeight(toWiden: readonly Excerpt[]): void {
    const live = this.queues;
    while (live.length > 0) {
      const next = live.reduce((a, b) => (b.spent / b.weight < a.spent / a.weight ? b : a));
      if (!this.advance(next)) live.splice(live.indexOf(next), 1);
    }
    const matched = this.relevance.matches.slice(0, ROWS_WANTED).map(({ part }) => this.excerpts.get(part) as Excerpt);
    for (const excerpt of new Set([...matched, ...byWeight(toWiden)])) {
      if (excerpt.isOpen && this.left >= 1) this.left -= excerpt.widen(this.left);
    }
  }

  private queue(bids: Iterator<Bid>, weight: number, handsOn = false): Queue {
    const queue = { bids, weight, handsOn, spent: 0, refusals: 0 };
    this.queues.push(queue);
    return queue;
  }

  /** One queue for each sheet, so that one of many paragraphs does not count many times. */
  private queueBySheet(sheets: readonly (readonly Excerpt[])[]): void {
    for (const excerpts of sheets) {
      this.queue(inTurns(excerpts.map((excerpt) => this.sampleBids(excerpt, TEXT_WEIGHT))), TEXT_WEIGHT);
    }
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
    if (!excerpt.isOpen && queue.handsOn) this.queueContentOf(excerpt);
    offer.take();
    this.headedSheets.add(sheet);
    this.left -= cost;
    queue.spent += cost;
    return true;
  }

  private queueContentOf(excerpt: Excerpt): void {
    const weight = weightOf(excerpt.part);
    if (excerpt instanceof TableExcerpt) {
      const bids = bidsOf(excerpt, excerpt.offerStatistics());
      this.queue(bids, excerpt.part.hasAmounts ? 1.5 * weight : weight / 2).spent = ROWS_BEFORE_STATISTICS;
    }
    this.queue(this.sampleBids(excerpt, weight), weight);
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

  private sampleBids(excerpt: Excerpt, weight: number): Generator<Bid> {
    return bidsOf(
      excerpt,
      excerpt.offerSample(() => this.likelyShare(weight)),
    );
  }

  /** What a queue will get of what is left, if about half of the queues run dry. */
  private likelyShare(weight: number): number {
    return this.left / Math.max(1, this.queues.reduce((sum, queue) => sum + queue.weight, 0) / 2 / weight);
  }
}

function bySheet(excerpts: readonly Excerpt[]): Excerpt[][] {
  const lists = new Map<SheetData, Excerpt[]>();
  for (const excerpt of excerpts) addToList(lists, excerpt.part.sheet, excerpt);
  return [...lists.values()];
}

/** The first words in a sheet's cells say more than the logo above them. */
function openingOf(ofSheet: readonly Excerpt[]): Excerpt {
  const isInCells = ({ part }: Excerpt): boolean =>
    part.kind === "table" || part.sheet.cells.find(part.lines[0].rect.top, part.lines[0].rect.left) !== NO_CELL;
  return ofSheet.find(isInCells) ?? ofSheet[0];
}

function byWeight(excerpts: readonly Excerpt[]): Excerpt[] {
  return excerpts.toSorted((a, b) => weightOf(b.part) - weightOf(a.part));
}

/** Each sheet's weightiest part, then its next, so that a sheet of many does not keep the others out. */
function outlineOrder(excerpts: readonly Excerpt[]): Iterable<Excerpt> {
  return inTurns(bySheet(byWeight(excerpts)));
}

function* outlineBids(excerpts: Iterable<Excerpt>): Generator<Bid> {
  for (const excerpt of excerpts) if (!excerpt.isOpen) yield [excerpt, excerpt.offerOutline()];
}

function* bidsOf(excerpt: Excerpt, offers: Iterable<Offer | undefined>): Generator<Bid> {
  for (const offer of offers) yield [excerpt, offer];
}
