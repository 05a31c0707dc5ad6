import type { Rect } from "./address.js";
import type { Colour } from "./colour.js";
import { firstAtLeast } from "./search.js";
import type { StyleFacts } from "./style.js";

/** What is drawn on an empty cell, as bits. */
export const Drawn = {
  /** A border at the top or the bottom. */
  Ruled: 1,
  /** A border at the left or the right. */
  Boxed: 2,
  Filled: 4,
} as const;

/** Far more than a form or a schedule has. Past that, formats were poured over rows that nobody uses. */
export const MOST_DRAWN_RUNS = 50_000;

export function drawnBy(style: StyleFacts): number {
  const ruled = style.borderTop || style.borderBottom ? Drawn.Ruled : 0;
  const boxed = style.borderLeft || style.borderRight ? Drawn.Boxed : 0;
  return ruled | boxed | (style.fill === "" ? 0 : Drawn.Filled);
}

/** The cells that show no value but have a border or a fill: the boxes of a form, the bars of a schedule. */
export class DrawnBlanks {
  /** Once true, nothing more is kept, and `at` gives 0 for the rest of the sheet. */
  isFull = false;
  private readonly inOneRow = new Runs<number>();
  /** Rows that ods stores once, with a count. Single rows may lie among them, so the two are searched apart. */
  private readonly inRepeatedRows = new Runs<number>();

  /** Ranges of several rows must have either the same rows or none in common. */
  add(top: number, left: number, bottom: number, right: number, drawn: number): void {
    if (drawn === 0 || this.isFull) return;
    (top === bottom ? this.inOneRow : this.inRepeatedRows).add(top, left, bottom, right, drawn);
    this.isFull = this.runCount >= MOST_DRAWN_RUNS;
  }

  /** Bits of `Drawn`; 0 for a cell that shows a value, or has nothing drawn on it. */
  at(row: number, column: number): number {
    return this.inOneRow.at(row, column) ?? this.inRepeatedRows.at(row, column) ?? 0;
  }

  get runCount(): number {
    return this.inOneRow.count + this.inRepeatedRows.count;
  }
}

export interface ColouredRun extends Rect {
  readonly colour: Colour;
}

/** The colours of the cells that show no value: the swatches of a legend, the bars of a schedule. */
export class BlankFills {
  /** Once true, nothing more is kept. */
  isFull = false;
  private readonly inOneRow = new Runs<Colour>();
  private readonly inRepeatedRows = new Runs<Colour>();

  /** Ranges of several rows must have either the same rows or none in common. */
  add(top: number, left: number, bottom: number, right: number, colour: Colour): void {
    if (colour === "" || this.isFull) return;
    (top === bottom ? this.inOneRow : this.inRepeatedRows).add(top, left, bottom, right, colour);
    this.isFull = this.runCount >= MOST_DRAWN_RUNS;
  }

  /** "" for a cell that shows a value, or has no fill. */
  at(row: number, column: number): Colour {
    return this.inOneRow.at(row, column) ?? this.inRepeatedRows.at(row, column) ?? "";
  }

  /** In no set order. */
  *runs(): Generator<ColouredRun> {
    for (const runs of [this.inOneRow, this.inRepeatedRows]) {
      for (const [rect, colour] of runs.entries()) yield { ...rect, colour };
    }
  }

  get runCount(): number {
    return this.inOneRow.count + this.inRepeatedRows.count;
  }
}

const NO_ROW = -(2 ** 30);

/** Neighbours in a row that are drawn alike, in parallel arrays. */
class Runs<Look> {
  private tops: number[] = [];
  private lefts: number[] = [];
  private bottoms: number[] = [];
  private rights: number[] = [];
  private drawn: Look[] = [];
  private isSorted = true;
  /** The row that was asked about last, and its runs. Layout asks along rows. */
  private row = NO_ROW;
  private first = 0;
  private end = 0;

  get count(): number {
    return this.tops.length;
  }

  add(top: number, left: number, bottom: number, right: number, drawn: Look): void {
    const last = this.count - 1;
    this.row = NO_ROW;
    if (last >= 0) {
      const isSameRow = this.tops[last] === top;
      if (isSameRow && this.rights[last] === left - 1 && this.drawn[last] === drawn) {
        this.rights[last] = right;
        return;
      }
      if (isSameRow ? left <= this.rights[last] : top < this.tops[last]) this.isSorted = false;
    }
    this.tops.push(top);
    this.lefts.push(left);
    this.bottoms.push(bottom);
    this.rights.push(right);
    this.drawn.push(drawn);
  }

  at(row: number, column: number): Look | undefined {
    if (row !== this.row) this.findRow(row);
    const { first, end } = this;
    if (first === end) return undefined;
    const run = firstAtLeast(this.rights, column, first, end);
    return run < end && this.lefts[run] <= column ? this.drawn[run] : undefined;
  }

  *entries(): Generator<[rect: Rect, drawn: Look]> {
    if (!this.isSorted) this.sort();
    for (const [run, top] of this.tops.entries()) {
      yield [{ top, left: this.lefts[run], bottom: this.bottoms[run], right: this.rights[run] }, this.drawn[run]];
    }
  }

  private findRow(row: number): void {
    if (!this.isSorted) this.sort();
    const first = firstAtLeast(this.bottoms, row);
    const hasRuns = first < this.count && this.tops[first] <= row;
    this.row = row;
    this.first = first;
    this.end = hasRuns ? firstAtLeast(this.bottoms, this.bottoms[first] + 1, first) : first;
  }

  /** Some writers store cells column by column. */
  private sort(): void {
    const { tops, rights } = this;
    const order = [...tops.keys()].sort((a, b) => tops[a] - tops[b] || rights[a] - rights[b]);
    const sorted = <Value>(values: readonly Value[]): Value[] => order.map((run) => values[run]);
    this.tops = sorted(tops);
    this.lefts = sorted(this.lefts);
    this.bottoms = sorted(this.bottoms);
    this.rights = sorted(rights);
    this.drawn = sorted(this.drawn);
    this.isSorted = true;
  }
}
