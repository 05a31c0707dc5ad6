import type { Rect } from "../../model/address.js";
import { NO_CELL } from "../../model/cell-store.js";
import { firstAtLeast } from "../../model/search.js";
import { ContentType } from "./content-types.js";
import type { SheetGrid } from "./sheet-grid.js";

/** Two equal cells side by side are only a spread-out line of text if they are too long to be values. */
const LONGEST_TWIN_VALUE = 24;

/** The filled cells of one row within a patch: the cells from `start` up to, but without, `end`. */
export class Line {
  private knownEmphasis: string | undefined;

  constructor(
    readonly grid: SheetGrid,
    readonly row: number,
    readonly start: number,
    readonly end: number,
  ) {}

  get count(): number {
    return this.end - this.start;
  }

  get left(): number {
    return this.grid.columns[this.start];
  }

  get right(): number {
    return this.grid.columns[this.end - 1];
  }

  get rect(): Rect {
    return { top: this.row, bottom: this.row, left: this.left, right: this.right };
  }

  get cells(): number[] {
    const cells: number[] = [];
    for (let cell = this.start; cell < this.end; cell++) cells.push(cell);
    return cells;
  }

  get firstText(): string {
    return this.grid.text(this.start);
  }

  /** The first cell's merge, or just that cell. */
  get firstExtent(): Rect {
    return this.grid.extent(this.start, this.row);
  }

  /** It says one thing: in one cell, or in each cell of what was a merge before the sheet was exported. */
  get isLone(): boolean {
    const { grid, start, end, count } = this;
    if (count === 1) return true;
    for (let cell = start + 1; cell < end; cell++) if (!grid.isSameText(start, cell)) return false;
    return grid.type(start) === ContentType.Label && (count > 2 || this.firstText.length > LONGEST_TWIN_VALUE);
  }

  /** A number in the first cell may be a label or a footnote's mark, so it does not count. */
  get hasFigures(): boolean {
    for (let cell = this.end - 1; cell > this.start; cell--)
      if (this.grid.type(cell) === ContentType.Figure) return true;
    return false;
  }

  /** Whether most cells are bold, or filled with a colour: "", "bold", a colour, or both. */
  get emphasis(): string {
    this.knownEmphasis ??= this.readEmphasis();
    return this.knownEmphasis;
  }

  private readEmphasis(): string {
    const { sheet } = this.grid;
    let bold = 0;
    let filled = 0;
    let fill = "";
    for (let cell = this.start; cell < this.end; cell++) {
      const style = sheet.style(cell);
      if (style.bold) bold++;
      if (style.fill !== "") filled++;
      fill ||= style.fill;
    }
    return (bold * 2 > this.count ? "bold" : "") + (filled * 2 > this.count ? fill : "");
  }

  /** The cell in a column, or `NO_CELL`. */
  cellAt(column: number): number {
    const { start, end } = this;
    const { columns } = this.grid;
    // No cell lies further on than it would in a row without gaps, and most lie there.
    const last = Math.min(end - 1, start + column - columns[start]);
    if (last < start) return NO_CELL;
    const cell = columns[last] <= column ? last : firstAtLeast(columns, column, start, last);
    return columns[cell] === column ? cell : NO_CELL;
  }

  /** Word for word, and column for column. */
  repeats(other: Line): boolean {
    if (other.count !== this.count) return false;
    const { grid } = this;
    for (let at = 0; at < this.count; at++) {
      const mine = this.start + at;
      const theirs = other.start + at;
      if (grid.columns[mine] !== grid.columns[theirs] || !grid.isSameText(mine, theirs)) return false;
    }
    return true;
  }
}

/** Whether a line's first cell is a label. */
export function isLabel({ grid, start }: Line): boolean {
  return grid.type(start) === ContentType.Label;
}

const SPACES_PER_INDENT = 2;

/** How far a label is set in, in spaces. */
export function indentOf({ grid, start }: Line, cell = start): number {
  const text = grid.type(cell) === ContentType.Label ? grid.sheet.text(cell) : "";
  return grid.sheet.style(cell).indent * SPACES_PER_INDENT + text.length - text.trimStart().length;
}
