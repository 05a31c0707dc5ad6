import { NO_CELL } from "../../model/cell-store.js";
import { type ColumnTypes, contrastOf } from "../grid/column-types.js";
import { ContentType } from "../grid/content-types.js";
import { headsValues, remarksOf, startsAtStub } from "../grid/headings.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { SAMPLE_SIZE } from "./table-shape.js";

/** How far down a second unit is looked for. */
const LONGEST_SECTION = 2000;
/** A symbol of the metric system, a currency or a degree, perhaps per something. */
const UNIT =
  /^(?:[µmcdhkMG]?(?:[gmls]|L|Pa|Wh?|Hz|bar|mol)[²³23]?|[mk][VAJN]|t|h|ha|min|ppm|rpm|Nm|psi|lbs?|ft|°.?|deg ?[CF]|EUR|USD|GBP)(?:\/\S+)?$/;
const UNIT_SIGN = /^\(?[\p{Sc}%‰]\)?$/u;

/**
 * One label under the header and over the values is their unit. If another follows further down, each heads a section.
 *
 *   Port    2023   2024
 *           tonnes        ← header
 *   Oban    12     14
 */
export function isUnitLine(patch: Patch, at: number, types: ColumnTypes): boolean {
  const [{ grid, start, left }, next] = patch.lines(at, at + 2);
  if (grid.type(start) === ContentType.Figure || types.get(left) === ContentType.Label) return false;
  if (next.isLone ? !startsAtStub(next, types) : headsValues(next, types)) return true;
  const later = patch.lines(at + 2, Math.min(patch.length - 1, at + LONGEST_SECTION));
  return !later.some((line) => line.left === left && line.isLone && grid.type(line.start) === ContentType.Label);
}

/** Accounts put a currency sign in a column of its own, before a record's amounts. That sign heads nothing. */
export function hasUnitSigns(patch: Patch, at: number): boolean {
  const { grid, cells } = patch.line(at);
  const below = patch.slice(at + 1).sample(SAMPLE_SIZE);
  const headsFigures = (cell: number): boolean =>
    below.some(
      (line) =>
        line.cellAt(grid.columns[cell]) !== NO_CELL &&
        grid.type(line.cellAt(grid.columns[cell])) === ContentType.Figure,
    );
  const signs = cells.slice(1);
  return signs.every((cell) => UNIT_SIGN.test(grid.text(cell))) && signs.some(headsFigures);
}

/**
 * A line that has signs of units, and dashes where there is none, has nothing to make it a record.
 *
 *   Order   Count   Price
 *   -       -       $       ← header
 */
export function isOnlyUnitSigns({ grid, cells }: Line): boolean {
  return (
    cells.every((cell) => grid.type(cell) === ContentType.Mark) && cells.some((cell) => UNIT_SIGN.test(grid.text(cell)))
  );
}

/**
 * Units are written alike in every language, so they are header even where their row has a label.
 *
 *   Sample   Mass   Length
 *   No.      kg     cm       ← header
 */
export function namesUnits(line: Line, types: ColumnTypes): boolean {
  const remarks = [...remarksOf(line, types)];
  return remarks.filter((text) => UNIT.test(text)).length * 2 > remarks.length && contrastOf(line, types).values === 0;
}
