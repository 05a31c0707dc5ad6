import type { RichCell } from "../../fixtures/xlsx.js";
import { columnLetters } from "../../src/model/address.js";

/** A cell or a merge. Rows and columns count from 0. */
export interface Box {
  row: number;
  column: number;
  height: number;
  width: number;
  cell: RichCell;
  /** Called once the boxes that it names have their final places. */
  formula?: () => string;
}

/** A table is known by its filled boxes, so its label follows wherever they move. */
export interface MarkedTable {
  header: Box[];
  boxes: Box[];
}

export const addressOf = ({ row, column }: Pick<Box, "row" | "column">): string =>
  columnLetters(column + 1) + (row + 1);
const isFilled = ({ cell }: Box): boolean => (cell.value ?? "") !== "";
const bottomOf = (boxes: Box[]): number => Math.max(0, ...boxes.map((box) => box.row + box.height));
const rightOf = (boxes: Box[]): number => Math.max(0, ...boxes.map((box) => box.column + box.width));

export function rangeOf(boxes: Box[]): string {
  const row = Math.min(...boxes.map((box) => box.row));
  const column = Math.min(...boxes.map((box) => box.column));
  return `${addressOf({ row, column })}:${addressOf({ row: bottomOf(boxes) - 1, column: rightOf(boxes) - 1 })}`;
}

/** A block of a sheet, or several blocks put together. */
export class Canvas {
  readonly boxes: Box[] = [];
  readonly tables: MarkedTable[] = [];

  get height(): number {
    return bottomOf(this.boxes);
  }

  get width(): number {
    return rightOf(this.boxes);
  }

  put(row: number, column: number, cell: RichCell, width = 1, height = 1): Box {
    const box = { row, column, height, width, cell };
    this.boxes.push(box);
    return box;
  }

  /** Joins an empty box to one that ends just above it, and tells whether it could. */
  mergeInto(above: Box, box: Box): boolean {
    if (isFilled(box) || above.row + above.height !== box.row) return false;
    above.height += box.height;
    this.boxes.splice(this.boxes.indexOf(box), 1);
    return true;
  }

  /** All that is drawn so far is one table, whose header lies in the first rows. */
  markTable(headerHeight: number): this {
    const boxes = this.boxes.filter(isFilled);
    this.tables.push({ boxes, header: boxes.filter((box) => box.row < headerHeight) });
    return this;
  }

  /** Moves another block onto this one. */
  place(block: Canvas, row: number, column: number): this {
    for (const box of block.boxes) {
      box.row += row;
      box.column += column;
    }
    this.boxes.push(...block.boxes);
    this.tables.push(...block.tables);
    return this;
  }

  below(block: Canvas, gap: number, column = 0): this {
    return this.place(block, this.boxes.length > 0 ? this.height + gap : 0, column);
  }

  beside(block: Canvas, gap: number, row = 0): this {
    return this.place(block, row, this.boxes.length > 0 ? this.width + gap : 0);
  }

  /** Widens each column to its span, with empty columns after it where `spacers` asks for them. */
  spread(spans: number[], spacers: number[] = []): this {
    const starts = [0];
    for (const [at, span] of spans.entries()) starts.push(starts[at] + span + (spacers[at] ?? 0));
    for (const box of this.boxes) {
      const last = box.column + box.width - 1;
      box.column = starts[box.column];
      box.width = starts[last] + spans[last] - box.column;
    }
    return this;
  }

  /** Leaves each value in its first cell, and the look on all that it covered. */
  unmerge(): this {
    for (const box of [...this.boxes]) {
      const { row, column, height, width, cell } = box;
      Object.assign(box, { height: 1, width: 1 });
      for (let at = 1; at < height * width; at++) {
        this.put(row + Math.floor(at / width), column + (at % width), { fill: cell.fill, border: cell.border });
      }
    }
    return this;
  }
}
