import { paragraphs } from "../chunk/draft.js";
import { NO_PARENT, RowRole } from "../layout/blocks.js";
import { formatRange } from "../model/address.js";
import { counted } from "../model/wording.js";
import { labelled, plainText } from "../render/phrase.js";
import { type Excerpt, firstCellRoom, type Offer, type PromptRules, shortenTo, turnUp } from "./excerpt.js";
import type { TablePart } from "./parts.js";
import type { TableRelevance } from "./relevance.js";
import { RowGrid } from "./row-grid.js";
import { spreadOrder } from "./row-order.js";

/** The last captions matter most: a unit, or a header that all columns share. */
const MOST_CAPTIONS = 3;
const MOST_PARENTS = 6;
const FIRST_TOKENS_FOR_NAMES = 80;
const SAMPLE_ROWS_WANTED = 3;
/** A sample of three rows asks for nine columns, one of six for eighteen, and so on. */
const COLUMNS_A_ROW = 3;
/** No column takes fewer tokens, which bounds the search for how many fit. */
const LEAST_TOKENS_A_COLUMN = 2;

/**
 * A table's outline, with some of its statistics and rows.
 *
 *   Table Orders (A1:J5001), 5000 rows: 12 shown, in columns A:C, I.
 */
export class TableExcerpt implements Excerpt {
  isOpen = false;
  private readonly grid: RowGrid;
  private readonly entries = new Set<number>();
  private readonly profiled = new Set<number>();

  constructor(
    private readonly rules: PromptRules,
    readonly part: TablePart,
    private readonly relevance?: TableRelevance,
  ) {
    this.grid = new RowGrid(rules, part, relevance?.columnScores);
  }

  offerOutline(): Offer {
    return this.offer(this.columnNames(), () => {});
  }

  /** A row comes with the sections and less indented rows that it sits under. */
  offerItem(entry: number, room: number, wanted: number, leastColumns = 2): Offer | undefined {
    const { entries, grid } = this;
    const { rows, block } = this.part.passage;
    if (entries.has(entry) || !rows.isShown(entry)) return undefined;
    const added: number[] = [];
    for (let at = entry; at !== NO_PARENT && !entries.has(at); at = block.body.parents[at]) {
      added.push(at);
      if (added.length > MOST_PARENTS) break;
    }
    const lines = (): string => added.map((at) => grid.row(at) + this.rules.markup.rowBreak).join("");
    const take = (): void => {
      for (const at of added) entries.add(at);
    };
    if (entries.size > 0) return this.offer(lines(), take);

    const { budget } = this.rules;
    const opening = (): string => `${this.captions()}\n\n${grid.header()}\n${lines()}`;
    const others = Math.min(wanted, rows.count) - 1;
    const fits = (): boolean =>
      budget.estimate(opening()) + others * budget.estimate(grid.row(entry)) <= room - this.offer("", take).cost;
    this.widenColumns(Math.min(leastColumns, block.columns.length), room, fits);
    return this.offer(opening(), take);
  }

  /** A line for each column, those that matter most first. */
  *offerStatistics(): Generator<Offer> {
    if (this.part.statistics.length === 0) return;
    for (const at of this.grid.rankedColumns()) {
      const caption = this.profiled.size === 0 ? this.statisticsCaption() : "";
      yield this.offer(`${caption}${this.statistic(at)}\n`, () => this.profiled.add(at));
    }
  }

  /** Rows and columns grow together, as a row without its values says little. */
  *offerSample(room: () => number): Generator<Offer | undefined> {
    const { grid, entries } = this;
    const { block, headers } = this.part.passage;
    const leastColumns = block.labelColumnCount + 1;
    let rowsForMore = SAMPLE_ROWS_WANTED;
    for (const entry of this.sampleOrder()) {
      yield this.offerItem(entry, entries.size === 0 ? room() : 0, SAMPLE_ROWS_WANTED, leastColumns);
      if (entries.size < rowsForMore) continue;
      yield this.offerColumns(rowsForMore * COLUMNS_A_ROW);
      rowsForMore *= 2;
    }
    for (let count = 2 * grid.columnCount; count > 0 && count < 2 * headers.length; count *= 2) {
      yield this.offerColumns(count);
    }
  }

  widen(room: number): number {
    const { grid } = this;
    const cost = (): number => this.rules.budget.estimate(this.write());
    const before = cost();
    const fits = (): boolean => cost() <= before + room;
    if (this.entries.size > 0) {
      this.widenColumns(grid.columnCount, grid.columnCount * LEAST_TOKENS_A_COLUMN + room, fits);
    }
    const setRoom = (tokens: number): void => {
      grid.textRoom = tokens;
      grid.showColumns(grid.columnCount);
    };
    turnUp(grid.textRoom, grid.textRoom + Math.floor(room), setRoom, fits);
    return cost() - before;
  }

  write(): string {
    const { grid, entries, profiled } = this;
    const statistics = [...profiled].sort((a, b) => a - b).map((at) => this.statistic(at));
    const rows = [...entries].sort((a, b) => a - b).map((entry) => grid.row(entry));
    const isBare = rows.length === 0 && statistics.length < this.part.passage.headers.length;
    return paragraphs(
      this.heading(),
      [this.summary(), isBare && this.columnNames(), rows.length > 0 && this.captions()].filter(Boolean).join("\n"),
      statistics.length > 0 ? this.statisticsCaption() + statistics.join("\n") : "",
      rows.length > 0 ? [grid.header(), rows.join(this.rules.markup.rowBreak)].filter(Boolean).join("\n") : "",
    );
  }

  private *sampleOrder(): Generator<number> {
    const { keyItems, thinEntries, passage } = this.part;
    const { roles, parents } = passage.block.body;
    yield* keyItems;
    for (const entry of spreadOrder(roles.length)) if (!thinEntries.has(entry) && !isHeading(entry)) yield entry;
    for (const entry of thinEntries) if (!isHeading(entry)) yield entry;

    /** A section's row comes with a row under it, and says nothing alone. */
    function isHeading(entry: number): boolean {
      return roles[entry] === RowRole.Section && parents[entry + 1] === entry;
    }
  }

  private offerColumns(count: number): Offer | undefined {
    const { grid, rules } = this;
    const shown = grid.columnCount;
    if (shown >= Math.min(count, this.part.passage.headers.length)) return undefined;
    const before = rules.budget.estimate(this.write());
    grid.showColumns(count);
    const cost = rules.budget.estimate(this.write()) - before;
    grid.showColumns(shown);
    return { cost, take: () => grid.showColumns(count) };
  }

  private offer(text: string, take: () => void): Offer {
    const opening = this.isOpen ? "" : `${paragraphs(this.heading(), this.summary())}\n`;
    return {
      cost: this.rules.budget.estimate(opening + text),
      take: () => {
        this.isOpen = true;
        take();
      },
    };
  }

  private widenColumns(least: number, room: number, fits: () => boolean): void {
    const most = Math.min(this.part.passage.headers.length, Math.floor(room / LEAST_TOKENS_A_COLUMN));
    turnUp(least, most, (count) => this.grid.showColumns(count), fits);
  }

  private heading(): string {
    const { title } = this.part.passage;
    return title && this.rules.markup.heading(shortenTo(this.rules, title, this.grid.textRoom), 3);
  }

  private summary(): string {
    const { name, passage } = this.part;
    const { size } = this.entries;
    const shown = size === 0 ? "none" : size === passage.rows.shownCount ? "all" : size;
    const { length } = passage.headers;
    const columns = size > 0 && this.grid.columnCount < length ? `, in columns ${this.grid.letters()} only` : "";
    const rows = counted(passage.rows.shownCount, "row");
    return this.line(
      `Table ${name} (${formatRange(passage.block.rect)}), ${rows}: ${shown} shown${columns}.${this.unshownMatches()}`,
    );
  }

  /** Without this, a model may add up the rows that it sees and take that for the total. */
  private unshownMatches(): string {
    const { relevance } = this;
    const count = relevance ? relevance.bestCount - [...this.entries].filter(relevance.isBest).length : 0;
    return count > 0 ? ` Left out: ${counted(count, "matching row")}.` : "";
  }

  private columnNames(): string {
    const names = this.part.passage.headers.filter(Boolean).join(", ");
    // The list starts shorter than a cell may, and then widens as cells do.
    const room = this.grid.textRoom - Math.max(0, firstCellRoom(this.rules) - FIRST_TOKENS_FOR_NAMES);
    return names && this.line(`Columns: ${shortenTo(this.rules, names, room)}`);
  }

  private captions(): string {
    const { captions } = this.part.passage;
    const kept = captions
      .slice(-MOST_CAPTIONS)
      .map((line) => shortenTo(this.rules, plainText(labelled(line)), this.grid.textRoom));
    return [...(captions.length > kept.length ? ["…"] : []), ...kept].map((text) => this.line(text)).join("\n");
  }

  private statisticsCaption(): string {
    const isPartial = this.profiled.size < this.part.statistics.length;
    return `${isPartial ? "Some columns" : "Columns"}, over all rows but totals:\n`;
  }

  private statistic(at: number): string {
    return `- ${this.line(this.part.statistics[at])}`;
  }

  private line(text: string): string {
    return this.rules.markup.line([{ text }]);
  }
}
