import type { SheetBuilder } from "../../model/sheet-builder.js";

/** A column with more distinct texts than this is one of ids or prose, where looking them up gains nothing. */
const MOST_PER_COLUMN = 10_000;
const SLOT_BITS = 16;

/**
 * Remembers the cell that each text of a column became, so that a repeated text is typed once and kept once.
 * A newer text evicts an older one from its slot. With a Map, finding texts took a sixth of the time to convert a CSV.
 */
export class KnownTexts {
  private readonly texts = new Array<string>(1 << SLOT_BITS);
  private readonly hashes = new Int32Array(1 << SLOT_BITS);
  private readonly cells = new Int32Array(1 << SLOT_BITS);
  /** By column, how many texts were remembered. */
  private readonly counts: number[] = [];
  /** Of the text that was last looked for. */
  private hash = 0;
  private nextCell = 0;

  constructor(private readonly builder: SheetBuilder) {}

  /** False for a new text, which the caller then adds and has remembered. */
  addAgain(row: number, column: number, text: string): boolean {
    if (!this.isWatched(column)) return false;
    // Each step can be undone, so equal texts have equal hashes only within one column.
    let hash = column;
    for (let at = 0; at < text.length; at++) {
      hash = Math.imul((hash << 5) + (hash >>> 27) + text.charCodeAt(at), 0x9e3779b1);
    }
    const slot = hash >>> (32 - SLOT_BITS);
    if (this.hashes[slot] === hash && this.texts[slot] === text) {
      this.builder.addCopy(row, column, this.cells[slot]);
      return true;
    }
    this.hash = hash;
    this.nextCell = this.builder.cellCount;
    return false;
  }

  remember(column: number, text: string): void {
    if (!this.isWatched(column) || this.builder.cellCount === this.nextCell) return;
    const slot = this.hash >>> (32 - SLOT_BITS);
    this.texts[slot] = text;
    this.hashes[slot] = this.hash;
    this.cells[slot] = this.nextCell;
    this.counts[column] = (this.counts[column] ?? 0) + 1;
  }

  /** A streamed sheet lets go of its earlier cells. */
  private isWatched(column: number): boolean {
    return !this.builder.isStreamed && (this.counts[column] ?? 0) < MOST_PER_COLUMN;
  }
}
