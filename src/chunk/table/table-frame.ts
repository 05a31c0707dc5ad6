import { cellRect, columnLetters, union } from "../../model/address.js";
import type { Pausable } from "../../model/pausable.js";
import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { TextLine } from "../../render/phrase.js";
import { shortenAll } from "../cut-text.js";
import { type ChunkRules, type Draft, paragraphs, type Subject } from "../draft.js";
import { packLines } from "../pack-lines.js";
import { Lineage } from "./lineage.js";

/** One table while it is cut: what all its chunks share, what is still to be said once, and the drafts so far. */
export class TableFrame {
  readonly lineage: Lineage;
  readonly subject: Subject;
  /** Lines for the end of the table: its notes, and annotations that found no room beside their row. */
  readonly closing: TextLine[];
  private drafts: Draft[] = [];
  private readonly isHeaderSaid: Uint8Array;

  /** @param intro Lines to say once, between the opening and the rows of the first chunk. */
  constructor(
    readonly rules: ChunkRules,
    readonly table: TablePassage,
    readonly opening: string,
    public intro: readonly TextLine[],
  ) {
    this.lineage = new Lineage(table, rules.budget.max);
    this.subject = { kind: "table", title: table.title, table: table.block };
    this.closing = [...table.notes];
    this.isHeaderSaid = new Uint8Array(table.headers.length);
  }

  /** Texts to repeat, shortened to a share of the budget between them. */
  shorten(texts: readonly string[], share: number): string[] {
    const { budget, markup } = this.rules;
    return shortenAll(texts, budget.max * share, (text) => budget.estimate(markup.cell(text)));
  }

  markHeaderSaid(at: number): void {
    this.isHeaderSaid[at] = 1;
  }

  /** Adds a draft that holds the intro, if that was still to be said. */
  add(draft: Draft): void {
    this.intro = [];
    this.drafts.push(draft);
  }

  /** Adds chunks of lines, each of which starts with the opening and then `lead`. */
  *addLines(lines: readonly TextLine[], subject = this.subject, lead = ""): Pausable {
    if (lines !== this.intro) yield* this.sayIntroAlone();
    const opening = (this.opening && `${this.opening}\n\n`) + (lead && `${lead}\n`);
    for (const draft of packLines(this.rules, subject, opening, lines)) {
      this.add(draft);
      yield;
    }
  }

  *sayIntroAlone(): Pausable {
    if (this.intro.length > 0) yield* this.addLines(this.intro);
  }

  /** The drafts that are done. The last is held back, as the closing lines may yet join it. */
  takeDrafts(): Draft[] | undefined {
    return this.drafts.length > 1 ? this.drafts.splice(0, this.drafts.length - 1) : undefined;
  }

  /** Says all that is still unsaid, and gives the last drafts. */
  *finish(): Pausable<Draft[]> {
    yield* this.sayIntroAlone();
    if (this.joinClosing()) return this.drafts;
    // Apart, since one range around a header and a note would take in the whole table.
    yield* this.addLines(this.closing);
    yield* this.addLines(this.unsaidHeaders());
    return this.drafts;
  }

  /** Puts what is still unsaid at the end of the last draft. False if it does not fit there. */
  joinClosing(): boolean {
    const lines = [...this.closing, ...this.unsaidHeaders()];
    if (lines.length === 0) return true;
    const { budget, markup } = this.rules;
    const { rect } = this.table.block;
    const last = this.drafts.at(-1);
    // Around a part of the columns and the notes, one rectangle would take in the cells of other chunks.
    if (!last || last.rect.left > rect.left || last.rect.right < rect.right) return false;
    const text = paragraphs(last.text, writeLines(lines, markup));
    const joined = budget.mayFit(budget.estimate(text)) && budget.fit(text);
    if (!joined) return false;
    const below = lines.map((line) => line.rect).filter(({ top }) => top > last.rect.bottom);
    this.drafts[this.drafts.length - 1] = { ...last, ...joined, rect: below.reduce(union, last.rect) };
    this.closing.length = 0;
    this.isHeaderSaid.fill(1);
    return true;
  }

  /** The headers that no chunk has in full: those that were shortened, or whose columns are empty. */
  private unsaidHeaders(): TextLine[] {
    const { headers, block } = this.table;
    return headers.flatMap((text, at) => {
      if (text === "" || this.isHeaderSaid[at]) return [];
      const { column } = block.columns[at];
      const rect = cellRect(block.headerRows.at(-1) ?? block.rect.top, column);
      return { label: `Column ${columnLetters(column)}`, phrase: [{ text }], rect };
    });
  }
}
