import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Pacer } from "../platform/pacer.js";
import { labelled, plainText } from "../render/phrase.js";
import type { FoundTerms, Question } from "../search/question.js";
import type { Part, TablePart } from "./parts.js";

const MOST_REMEMBERED = 1 << 16;

/**
 * The question's terms in each of a part's items. Every row of a million may have some, as "INV" is in every id, so
 * they are kept in typed arrays.
 */
export class ItemHits {
  /** By item: where its entries begin, and then where the last one's end. */
  private readonly starts: Uint32Array;
  private terms = new Uint16Array(0);
  private coverages = new Float64Array(0);
  private count = 0;

  constructor(readonly itemCount: number) {
    this.starts = new Uint32Array(itemCount + 1);
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** Each item must be closed in turn, after its hits. */
  close(item: number): void {
    this.starts[item + 1] = this.count;
  }

  /** A term that is in several cells of a row counts once, with its best coverage. */
  add(item: number, { terms, coverage }: FoundTerms): void {
    for (const term of terms) {
      let at = this.starts[item];
      while (at < this.count && this.terms[at] !== term) at++;
      if (at === this.terms.length) this.grow();
      if (at === this.count) this.terms[this.count++] = term;
      this.coverages[at] = Math.max(this.coverages[at], coverage);
    }
  }

  has(item: number): boolean {
    return this.starts[item + 1] > this.starts[item];
  }

  forEach(item: number, visit: (term: number, coverage: number) => void): void {
    for (let at = this.starts[item]; at < this.starts[item + 1]; at++) visit(this.terms[at], this.coverages[at]);
  }

  /** Each term as often as there are items with it. */
  allTerms(): Iterable<number> {
    return this.terms.subarray(0, this.count);
  }

  private grow(): void {
    const { terms, coverages } = this;
    this.terms = new Uint16Array(2 * terms.length + 1);
    this.terms.set(terms);
    this.coverages = new Float64Array(this.terms.length);
    this.coverages.set(coverages);
  }
}

export async function findHits(part: Part, question: Question, pacer: Pacer): Promise<ItemHits> {
  if (part.kind === "table") return hitsInTable(part, question, pacer);
  const hits = new ItemHits(part.lines.length);
  for (const [item, line] of part.lines.entries()) {
    const hit = question.inText(plainText(labelled(line)));
    if (hit) hits.add(item, hit);
    hits.close(item);
    if (pacer.isDueAt(item)) await pacer.pause();
  }
  return hits;
}

/** The indexes of the columns in which some rows have a term. */
export function columnsWithHits({ sheet, passage }: TablePart, question: Question, entries: number[]): Set<number> {
  const hitIn = cellMatcher(sheet, question);
  const columns = new Set<number>();
  for (const entry of entries) passage.rows.forEachCell(entry, (cell, at) => hitIn(cell) && columns.add(at));
  for (const entry of entries) passage.rows.forEachMark(entry, (mark, at) => question.inText(mark) && columns.add(at));
  return columns;
}

async function hitsInTable({ sheet, passage }: TablePart, question: Question, pacer: Pacer): Promise<ItemHits> {
  const { rows } = passage;
  const hitIn = cellMatcher(sheet, question);
  const hits = new ItemHits(rows.count);
  for (let entry = 0; entry < rows.count; entry++) {
    if (rows.isShown(entry)) {
      rows.forEachCell(entry, (cell) => {
        const hit = hitIn(cell);
        if (hit) hits.add(entry, hit);
      });
      rows.forEachMark(entry, (mark) => {
        const hit = question.inText(mark);
        if (hit) hits.add(entry, hit);
      });
    }
    hits.close(entry);
    if (pacer.isDueAt(entry)) await pacer.pause();
  }
  return hits;
}

function cellMatcher(sheet: SheetData, question: Question): (cell: number) => FoundTerms | undefined {
  const { kinds, values } = sheet.cells;
  const remembered = new Map<number, Map<number, FoundTerms | undefined>>();
  return (cell) => {
    if (kinds[cell] === Kind.Number) return question.inNumber(values[cell]);
    const ofKind = remembered.get(kinds[cell]) ?? new Map<number, FoundTerms | undefined>();
    if (ofKind.has(values[cell])) return ofKind.get(values[cell]);
    const hit = question.inText(sheet.rawText(cell));
    if (ofKind.size < MOST_REMEMBERED) remembered.set(kinds[cell], ofKind.set(values[cell], hit));
    return hit;
  };
}
