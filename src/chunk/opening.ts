import type { Rect } from "../model/address.js";
import { oneLine } from "../render/clean-text.js";
import { writeLines } from "../render/document.js";
import { labelled, plainText, type TextLine } from "../render/phrase.js";
import { shortenAll } from "./cut-text.js";
import { type ChunkRules, paragraphs } from "./draft.js";

/** Past this share of the budget an opening crowds out the data, and is shortened to the next. */
const CROWDING_SHARE = 0.5;
const SHORTENED_SHARE = 0.4;
/** With less than this for each of its parts, a shortened opening would say nothing. */
const LEAST_TOKENS_A_PART = 3;
/** A shortened opening keeps one caption for each so many tokens of the budget. */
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
}

/** Writes the headings of one sheet's chunks: `## context > sheet > banner > title`, and the captions under it. */
export class Openings {
  private readonly names: string[];

  /** @param spilledNames Those that a chunk of the sheet has said in full. */
  constructor(
    private readonly rules: ChunkRules,
    names: readonly string[],
    private readonly sharedCaptions: readonly TextLine[] = [],
    private readonly spilledNames = new Set<string>(),
  ) {
    this.names = [...new Set(names.map(oneLine))].filter(Boolean);
  }

  /** With a banner's lines too. The first joins the heading, unless that would lose a link or a comment. */
  under(banner: readonly TextLine[] = []): Openings {
    if (banner.length === 0) return this;
    const [{ text, url }, ...more] = banner[0].phrase;
    const name = url === undefined && more.length === 0 ? [text] : [];
    return new Openings(this.rules, [...this.names, ...name], banner.slice(name.length), this.spilledNames);
  }

  inFull(title: string, captions: readonly TextLine[] = []): string {
    return this.write(this.partsWith(title), [...this.sharedCaptions, ...captions]);
  }

  /** In full, unless that would crowd out the data. */
  toRepeat({ title, rect, captions: own }: Titles): Opening {
    const { budget, markup } = this.rules;
    const text = this.inFull(title, own);
    if (budget.estimate(text) <= budget.max * CROWDING_SHARE) return { text, spilled: [] };

    const captions = [...this.sharedCaptions, ...own];
    // The last captions matter most: a unit, or a header that all columns share.
    const kept = captions.slice(Math.max(0, captions.length - Math.floor(budget.max / TOKENS_A_CAPTION)));
    const parts = this.partsWith(title);
    const full = [...parts, ...kept.map((line) => oneLine(plainText(labelled(line))))];
    const room = budget.max * SHORTENED_SHARE - budget.estimate(" >") * full.length;
    if (room < full.length * LEAST_TOKENS_A_PART) throw budget.tooSmall();
    const short = shortenAll(full, room, (part) => budget.estimate(markup.line([{ text: part }])));

    const asLine = (part: string): TextLine => ({ phrase: [{ text: part }], rect });
    const cutParts = parts.filter((part, at) => short[at] !== part && !this.spilledNames.has(part));
    for (const part of cutParts) if (this.names.includes(part)) this.spilledNames.add(part);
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
