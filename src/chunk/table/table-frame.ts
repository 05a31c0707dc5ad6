import { cellRect, columnLetters, contains, type Rect, union } from "../../model/address.js";
import type { Pausable } from "../../model/pausable.js";
import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { TextLine } from "../../render/phrase.js";
import { type ChunkRules, type Draft, paragraphs, type Subject } from "../draft.js";
import { packLines } from "../pack-lines.js";
import { isScrap } from "../scraps.js";
import { namesScale, shortenAroundUnits } from "../units.js";
import { emptyColumnsLine } from "./empty-columns.js";
import { Lineage } from "./lineage.js";

/** One table while it is cut: what all its chunks share, what is still to be said once, and the drafts so far. */
export class TableFrame {
  readonly lineage: Lineage;
  readonly subject: Subject;
  /** Lines for the end of the table: its notes, and annotations that found no room beside their row. */
  readonly closing: TextLine[];
  /** The label columns whose headers speak of the whole table, and so stay in chunks that do not fill them. */
  corners: readonly number[] = [];
  /** By the entry of a row that stands for a run of equal ones: the last of those. */
  readonly runEnds = new Map<number, number>();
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
    this.subject = { kind: "table", title: table.title, table: table.block, opening };
    this.closing = [...table.notes];
    this.isHeaderSaid = new Uint8Array(table.headers.length);
  }

  /** Texts to repeat, shortened to a share of the budget between them. */
  shorten(texts: readonly string[], share: number): string[] {
    const { budget, markup } = this.rules;
    return shortenAroundUnits(texts, budget.max * share, (text) => budget.estimate(markup.cell(text)));
  }

  markHeaderSaid(at: number): void {
    this.isHeaderSaid[at] = 1;
  }

  /**
   * Sees to the columns that no row fills. Their headers follow the table, but for a corner that names it or its unit.
   *
   *   Port costs           2024
   *               Dues       12
   */
  leaveOut(empty: readonly number[]): void {
    const { headers, block, rows } = this.table;
    const isCorner = (at: number): boolean => at === empty[0] && at === 0 && rows.shownCount > 0;
    const labels = Array.from(headers.slice(0, block.labelColumnCount).keys());
    this.corners = labels.filter((at) => isCorner(at) || (rows.shownCount > 0 && namesScale(headers[at])));
    const unshown = empty.filter((at) => !this.corners.includes(at));
    this.closing.unshift(...emptyColumnsLine(this.table, unshown));
    for (const at of unshown) this.markHeaderSaid(at);
  }

  /** Adds a draft that holds the intro, if that was still to be said. */
  add(draft: Draft): void {
    this.intro = [];
    this.drafts.push(draft);
  }

  /** Adds chunks of lines, each of which starts with the opening and then `lead`. */
  *addLines(lines: readonly TextLine[], subject = this.subject, lead = ""): Pausable {
    if (lines !== this.intro) yield* this.settleIntro();
    const opening = (this.opening && `${this.opening}\n\n`) + (lead && `${lead}\n`);
    for (const draft of packLines(this.rules, subject, opening, lines)) {
      this.add(draft);
      yield;
    }
  }

  /** For an intro that cannot open the next chunk. It becomes a chunk, or if it is a scrap waits for the last one. */
  *settleIntro(): Pausable {
    if (this.intro.length === 0) return;
    if (!isScrap(this.rules, this.intro)) return yield* this.addLines(this.intro);
    this.closing.unshift(...this.intro);
    this.intro = [];
  }

  /** The drafts that are done. The last is held back, as the closing lines may yet join it. */
  takeDrafts(): Draft[] | undefined {
    return this.drafts.length > 1 ? this.drafts.splice(0, this.drafts.length - 1) : undefined;
  }

  /** Says all that is still unsaid, and gives the last drafts. */
  *finish(): Pausable<Draft[]> {
    yield* this.settleIntro();
    if (this.joinClosing()) return this.drafts;
    // One range around a header and a note would take in the whole table.
    const lines = [...this.closing, ...this.unsaidHeaders()];
    const isOfHeader = ({ rect }: TextLine): boolean => rect.bottom <= (this.table.block.headerRows.at(-1) ?? 0);
    const notes = lines.filter((line) => !isOfHeader(line));
    const ofHeader = lines.filter(isOfHeader);
    if (!this.join(notes)) yield* this.addLines(notes);
    if (!this.join(ofHeader)) yield* this.addLines(ofHeader);
    return this.drafts;
  }

  /** Puts what is still unsaid at the end of the last draft. False if it does not fit there. */
  joinClosing(): boolean {
    if (!this.join([...this.closing, ...this.unsaidHeaders()])) return false;
    this.closing.length = 0;
    this.isHeaderSaid.fill(1);
    return true;
  }

  private join(lines: readonly TextLine[]): boolean {
    if (lines.length === 0) return true;
    const { budget, markup } = this.rules;
    const last = this.drafts.at(-1);
    if (!last) return false;
    const text = paragraphs(last.text, writeLines(lines, markup));
    const joined = budget.mayFit(budget.estimate(text)) && budget.fit(text);
    if (!joined) return false;
    this.drafts[this.drafts.length - 1] = { ...last, ...joined, rect: this.rectWith(last.rect, lines) };
    return true;
  }

  /** A range grows to the lines below it only where that takes in no cells of other chunks. */
  private rectWith(own: Rect, lines: readonly TextLine[]): Rect {
    const { rect, notes } = this.table.block;
    if (own.left > rect.left || own.right < rect.right || own.bottom < rect.bottom) return own;
    const isNote = ({ top, left }: Rect): boolean => notes.some((note) => contains(note, top, left));
    const isInColumns = ({ left, right }: Rect): boolean => left >= rect.left && right <= rect.right;
    const below = lines.map((line) => line.rect).filter(({ top }) => top > own.bottom);
    return below.filter((line) => isInColumns(line) || isNote(line)).reduce(union, own);
  }

  /** The headers that no chunk has in full, as they were shortened. */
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
