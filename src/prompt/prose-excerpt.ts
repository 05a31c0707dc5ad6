import { paragraphs } from "../chunk/draft.js";
import { formatAddress } from "../model/address.js";
import { counted } from "../model/wording.js";
import { labelled, type Phrase, plainText, type TextLine } from "../render/phrase.js";
import { type Excerpt, firstTextRoom, type Offer, type PromptRules, shortenTo, turnUp } from "./excerpt.js";
import type { ProsePart } from "./parts.js";
import { withShortNumbers } from "./short-numbers.js";

/** Some lines of a form, of loose text or of a table's notes, each after its cell's address. */
export class ProseExcerpt implements Excerpt {
  isOpen = false;
  private readonly shown = new Set<number>();
  private textRoom: number;

  constructor(
    private readonly rules: PromptRules,
    readonly part: ProsePart,
  ) {
    this.textRoom = firstTextRoom(rules);
  }

  /** A line says what it is better than a count of lines would. */
  offerOutline(): Offer {
    return this.offerItem(this.part.keyItems[0] ?? 0) as Offer;
  }

  offerItem(item: number): Offer | undefined {
    if (this.shown.has(item)) return undefined;
    const opening = this.isOpen ? "" : `${paragraphs(this.heading(), this.leftOut())}\n\n`;
    const take = (): void => {
      this.isOpen = true;
      this.shown.add(item);
    };
    return { cost: this.rules.budget.estimate(`${opening}${this.line(item)}\n`), take };
  }

  *offerSample(): Generator<Offer | undefined> {
    const { keyItems, lines } = this.part;
    for (const items of [keyItems, lines.keys()]) for (const item of items) yield this.offerItem(item);
  }

  widen(room: number): number {
    const cost = (): number => this.rules.budget.estimate(this.write());
    const before = cost();
    const setRoom = (tokens: number): void => {
      this.textRoom = tokens;
    };
    turnUp(this.textRoom, this.textRoom + Math.floor(room), setRoom, () => cost() <= before + room);
    return cost() - before;
  }

  write(): string {
    const lines = [...this.shown].sort((a, b) => a - b).map((item) => this.line(item));
    return paragraphs(this.heading(), [...lines, this.leftOut()].filter(Boolean).join("\n"));
  }

  private heading(): string {
    const { rules, part } = this;
    return part.title && rules.markup.heading(shortenTo(rules, part.title, this.textRoom), 3);
  }

  private line(item: number): string {
    const line = this.part.lines[item];
    const phrase = labelled({ ...line, phrase: this.phraseOf(line) });
    const text = plainText(phrase);
    const short = shortenTo(this.rules, text, this.textRoom);
    const address = { text: `(${formatAddress(line.rect.top, line.rect.left)}) ` };
    return this.rules.markup.line([address, ...(short === text ? phrase : [{ text: short }])]);
  }

  private phraseOf({ phrase, rect }: TextLine): Phrase {
    if (!this.rules.cutsDecimals) return phrase;
    const { sheet } = this.part;
    const cells: number[] = [];
    sheet.cells.forEach(rect, (cell) => cells.push(cell));
    return phrase.map((span) => (span.url === undefined ? { text: withShortNumbers(span.text, sheet, cells) } : span));
  }

  private leftOut(): string {
    const count = this.part.lines.length - Math.max(1, this.shown.size);
    return count > 0 ? `(${counted(count, "more line")} left out)` : "";
  }
}
