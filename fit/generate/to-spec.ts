import { times } from "../../bench/make/dice.js";
import type { RichCell, SheetSpec } from "../../fixtures/xlsx.js";
import type { Author } from "./author.js";
import { addressOf, type Box, type Canvas, rangeOf } from "./canvas.js";

/** Nobody freezes more rows than fit on a screen. */
const MOST_FROZEN_ROWS = 12;

function savedCell(author: Author, { cell, formula }: Box): RichCell {
  const isDate = /[dmh]/.test(cell.format ?? "");
  const saved = author.styles ? { ...cell } : { value: cell.value, format: isDate ? cell.format : undefined };
  if (author.numbersAsText && typeof cell.value === "number" && !isDate) {
    return { ...saved, value: String(cell.value), format: undefined };
  }
  return author.formulas && formula ? { ...saved, formula: formula() } : saved;
}

function widthsOf(author: Author, canvas: Canvas): number[] | undefined {
  if (author.narrow) return new Array(canvas.width).fill(author.between(2, 4));
  if (author.chance(0.3)) return undefined;
  const fitted = canvas.tables.length > 0 ? canvas.tables.flatMap(({ boxes }) => boxes) : canvas.boxes;
  const [least, most] = [author.pick([3, 9]), author.between(20, 60)];
  return times(canvas.width, (column) => {
    const own = fitted.filter((box) => box.column === column && box.width === 1);
    const longest = Math.max(0, ...own.map(({ cell }) => String(cell.value ?? "").length));
    return Math.min(most, Math.max(least, longest * (author.spaced ? 1 : 2)));
  });
}

/** Frozen panes and a filter, at the header of a sheet's only table. */
function viewOf(author: Author, { tables }: Canvas): Partial<SheetSpec> {
  if (tables.length !== 1 || tables[0].header.length === 0) return {};
  const { header, boxes } = tables[0];
  const end = Math.max(...header.map((box) => box.row + box.height));
  // A filter often stops short of rows that were added later, so it must not give the table's end away.
  const last = end + author.pick([0, author.between(1, 10), Infinity]);
  const filtered = boxes.filter((box) => box.row < last);
  return {
    frozenRows: author.maybe(end <= MOST_FROZEN_ROWS ? 0.2 : 0, end),
    filter: author.maybe(header.every((box) => box.row === end - 1) ? 0.12 : 0, rangeOf(filtered)),
  };
}

/** The canvas as its author would save it. Throws if two boxes share a cell, since a label would then be wrong. */
export function toSpec(author: Author, canvas: Canvas): SheetSpec {
  const { height, width } = canvas;
  const rows = times(height, () => new Array<RichCell | null>(width).fill(null));
  for (const box of canvas.boxes) {
    const cell = savedCell(author, box);
    for (let at = 0; at < box.height * box.width; at++) {
      const [row, column] = [box.row + Math.floor(at / box.width), box.column + (at % box.width)];
      if (rows[row][column]) throw new Error(`Two blocks were drawn on ${addressOf({ row, column })}.`);
      rows[row][column] = at === 0 ? cell : { fill: cell.fill, border: cell.border };
    }
  }
  if (author.csv) return { rows };
  const merges = canvas.boxes.filter((box) => box.height * box.width > 1).map((box) => rangeOf([box]));
  return { rows, merges, widths: widthsOf(author, canvas), ...viewOf(author, canvas) };
}
