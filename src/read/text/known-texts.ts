import type { SheetBuilder } from "../../model/sheet-builder.js";

/** A column with more distinct texts than this is one of ids or prose, where looking them up gains nothing. */
const MOST_PER_COLUMN = 10_000;
const MOST_IN_ALL = 200_000;

/** Remembers the cell that each text of a column became, so that a repeated text is typed once and kept once. */
export class KnownTexts {
  private readonly columns: (Map<string, number> | "varied" | undefined)[] = [];
  private room: number;
  private nextCell = 0;

  constructor(private readonly builder: SheetBuilder) {
    // A streamed sheet lets go of its earlier cells.
    this.room = builder.isStreamed ? 0 : MOST_IN_ALL;
  }

  /** False for a new text, which the caller then adds and has remembered. */
  addAgain(row: number, column: number, text: string): boolean {
    const known = this.columns[column];
    const cell = typeof known === "object" ? known.get(text) : undefined;
    if (cell === undefined) this.nextCell = this.builder.cellCount;
    else this.builder.addCopy(row, column, cell);
    return cell !== undefined;
  }

  remember(column: number, text: string): void {
    if (this.room === 0 || this.builder.cellCount === this.nextCell) return;
    this.columns[column] ??= new Map();
    const known = this.columns[column];
    if (known === "varied") return;
    known.set(text, this.nextCell);
    this.room--;
    if (known.size > MOST_PER_COLUMN) this.columns[column] = "varied";
  }
}
