import type { Rect } from "../../model/address.js";
import type { ViewSheet } from "../view-data.js";
import { Axis } from "./axis.js";
import type { Box } from "./dom.js";
import type { PlacedCell } from "./placed-cells.js";

/** In pixels, as in grid.css. */
const LINE_HEIGHT = 17;
const PADDING_X = 22;
const PADDING_Y = 13;
export const INDENT = 12;

const GUTTER = 40;
const NARROWEST = 64;
const WIDEST = 280;
/** A longer heading wraps, rather than widen a column of short numbers. */
const WIDEST_FOR_HEADING = 120;
const MOST_LINES = 4;
/** Breaking between words leaves about this much of each line used. */
const LINE_FILL = 0.85;

/** Where each row and column lies. The file's own sizes are not read, so they follow from the text. */
export class Geometry {
  readonly columns: Axis;
  readonly rows: Axis;

  constructor(sheet: ViewSheet, cells: readonly PlacedCell[]) {
    const widthOf = textMeasure();
    const widths = new Map<number, number>();
    for (const cell of cells) {
      const { column, extent, role } = cell;
      const wanted =
        extent.right > column ? 0 : Math.min(widthOf(cell), role === "header" ? WIDEST_FOR_HEADING : WIDEST);
      widths.set(column, Math.max(widths.get(column) ?? NARROWEST, wanted + PADDING_X));
    }
    const lastColumn = sheet.columns[sheet.columns.length - 1];
    const widthAt = (column: number): number => widths.get(column) ?? (column < lastColumn ? GUTTER : NARROWEST);
    this.columns = new Axis(sheet.columns, widthAt, widths.has(lastColumn));

    const lineCounts = new Map<number, number>();
    for (const cell of cells) {
      const { top, left, bottom, right } = cell.extent;
      const share = widthOf(cell) / (this.columns.start(right + 1) - this.columns.start(left) - PADDING_X);
      if (share <= 1) continue;
      const lines = Math.ceil(Math.min(MOST_LINES, share / LINE_FILL) / (bottom - top + 1));
      lineCounts.set(top, Math.max(lineCounts.get(top) ?? 1, lines));
    }
    const heightAt = (row: number): number => (lineCounts.get(row) ?? 1) * LINE_HEIGHT + PADDING_Y;
    this.rows = new Axis(sheet.rows, heightAt, cells.at(-1)?.row === sheet.rows.at(-1));
  }

  boxOf({ top, left, bottom, right }: Rect): Box {
    const x = this.columns.start(left);
    const y = this.rows.start(top);
    return { x, y, width: this.columns.start(right + 1) - x, height: this.rows.start(bottom + 1) - y };
  }
}

export function linesIn({ height }: Box): number {
  return Math.max(1, Math.floor((height - PADDING_Y) / LINE_HEIGHT));
}

/** Sums the widths of characters, each measured once: near enough, and quick on 50,000 cells. */
function textMeasure(): (cell: PlacedCell) => number {
  const context = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  context.font = `600 ${fontSize} ${fontFamily}`;
  const widths = new Map<string, number>();
  return ({ text, indent = 0 }) => {
    let total = indent * INDENT;
    for (const character of text) {
      // Digits are drawn equally wide.
      const width = widths.get(character) ?? context.measureText(character.replace(/\d/, "0")).width;
      widths.set(character, width);
      total += width;
    }
    return Math.ceil(total);
  };
}
