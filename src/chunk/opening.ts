import type { Rect } from "../model/address.js";
import { oneLine } from "../render/clean-text.js";
import { writeLines } from "../render/document.js";
import type { TextLine } from "../render/phrase.js";
import { byNeed, chooseCaptions, textOf } from "./captions.js";
import { type ChunkRules, paragraphs } from "./draft.js";
import { isUnitLine, shortenAroundUnits } from "./units.js";

/** Past this share of the budget an opening crowds out the data, and is shortened to the next. */
const CROWDING_SHARE = 0.5;
const SHORTENED_SHARE = 0.4;
/** With less than this for each of its parts, a shortened opening would say nothing. */
const LEAST_TOKENS_A_PART = 3;
/** A shortened opening keeps one caption for each so many tokens of the budget, and always a unit. */
const TOKENS_A_CAPTION = 96;

/** What each chunk of a passage starts with. */
export interface Opening {
  readonly text: string;
  /** What `text` shortens or leaves out, to be said once in full. */
  readonly spilled: readonly TextLine[];
}

export interface Titles {
  readonly title: string;
  /** Where the title is, or else where its passage starts. */
  readonly rect: Rect;
  readonly captions: readonly TextLine[];
  /** The caption that is a header which all columns share. */
  readonly header?: TextLine | undefined;
}

/** Writes the headings of one sheet's chunks: `## context > sheet > banner > title`, and the captions under it. */
export class Openings {
  private readonly names: string[];

  /**
   * @param saidOnce The banner's lines that are not repeated.
   * @param said The names and banner lines that a chunk of the sheet has said in full.
   */
  constructor(
    private readonly rules: ChunkRules,
    names: readonly string[],
    private readonly sharedCaptions: readonly TextLine[] = [],
    private readonly saidOnce: readonly TextLine[] = [],
    private readonly said = new Set<string | TextLine>(),
  ) {
    this.names = [...new Set(names.map(oneLine))].filter(Boolean);
  }

  /** With a banner's lines too. The first joins the heading, unless that would lose a link or a comment. */
  under(banner: readonly TextLine[] = []): Openings {
    if (banner.length === 0) return this;
    const [{ text, url }, ...more] = banner[0].phrase;
    const name = url === undefined && more.length === 0 ? [text] : [];
    const { repeated, once } = chooseCaptions(this.rules, banner.slice(name.length));
    return new Openings(this.rules, [...this.names, ...name], repeated, once, this.said);
  }

  /** The banner's lines that no opening has, if no chunk has them yet. The caller must say them. */
  takeUnsaid(): TextLine[] {
    const lines = this.saidOnce.filter((line) => !this.said.has(line));
    for (const line of lines) this.said.add(line);
    return lines;
  }

  inFull(title: string, captions: readonly TextLine[] = []): string {
    return this.write(this.partsWith(title), [...this.sharedCaptions, ...captions]);
  }

  /** With the captions that are worth repeating, and shortened if it would still crowd out the data. */
  toRepeat({ title, rect, captions: own, header }: Titles): Opening {
    const { budget, markup } = this.rules;
    const { repeated, once } = chooseCaptions(this.rules, own, header);
    const text = this.inFull(title, repeated);
    if (budget.estimate(text) <= budget.max * CROWDING_SHARE) return { text, spilled: once };

    const captions = [...this.sharedCaptions, ...own];
    const needed = byNeed(captions, header).slice(
      0,
      Math.max(Math.floor(budget.max / TOKENS_A_CAPTION), captions.some(isUnitLine) ? 1 : 0),
    );
    const kept = captions.filter((line) => needed.includes(line));
    const parts = this.partsWith(title);
    const full = [...parts, ...kept.map(textOf)];
    const room = budget.max * SHORTENED_SHARE - budget.estimate(" >") * full.length;
    if (room < full.length * LEAST_TOKENS_A_PART) throw budget.tooSmall();
    const short = shortenAroundUnits(full, room, (part) => budget.estimate(markup.line([{ text: part }])));

    const asLine = (part: string): TextLine => ({ phrase: [{ text: part }], rect });
    const cutParts = parts.filter((part, at) => short[at] !== part && !this.said.has(part));
    for (const part of cutParts) if (this.names.includes(part)) this.said.add(part);
    const isWhole = (at: number): boolean => short[parts.length + at] === full[parts.length + at];
    return {
      text: this.write(short.slice(0, parts.length), short.slice(parts.length).map(asLine)),
      spilled: [
        ...cutParts.map(asLine),
        ...captions.filter((line) => !kept.includes(line) || !isWhole(kept.indexOf(line))),
      ],
    };
  }

  private partsWith(title: string): string[] {
    return title === "" || this.names.includes(title) ? this.names : [...this.names, title];
  }

  private write(parts: readonly string[], captions: readonly TextLine[]): string {
    const { markup } = this.rules;
    return paragraphs(parts.length > 0 ? markup.heading(parts.join(" > "), 2) : "", writeLines(captions, markup));
  }
}
