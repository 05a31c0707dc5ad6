import { NO_CELL } from "../../model/cell-store.js";
import type { Area } from "../view/area.js";
import { CellType } from "../view/cell-types.js";
import { type ColumnTypes, contrastOf } from "../view/column-types.js";
import { headsValues, remarksOf, startsAtStub } from "../view/headings.js";
import type { Line } from "../view/line.js";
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
export function isUnitLine(area: Area, at: number, types: ColumnTypes): boolean {
  const [{ view, start, left }, next] = area.lines(at, at + 2);
  if (view.type(start) === CellType.Figure || types.get(left) === CellType.Label) return false;
  if (next.isLone ? !startsAtStub(next, types) : headsValues(next, types)) return true;
  const later = area.lines(at + 2, Math.min(area.length - 1, at + LONGEST_SECTION));
  return !later.some((line) => line.left === left && line.isLone && view.type(line.start) === CellType.Label);
}

/** Accounts put a currency sign in a column of its own, before a record's amounts. That sign heads nothing. */
export function hasUnitSigns(area: Area, at: number): boolean {
  const { view, cells } = area.line(at);
  const below = area.slice(at + 1).sample(SAMPLE_SIZE);
  const headsFigures = (cell: number): boolean =>
    below.some(
      (line) =>
        line.cellAt(view.columns[cell]) !== NO_CELL && view.type(line.cellAt(view.columns[cell])) === CellType.Figure,
    );
  const signs = cells.slice(1);
  return signs.every((cell) => UNIT_SIGN.test(view.text(cell))) && signs.some(headsFigures);
}

/**
 * A line that has signs of units, and dashes where there is none, has nothing to make it a record.
 *
 *   Order   Count   Price
 *   -       -       $       ← header
 */
export function isOnlyUnitSigns({ view, cells }: Line): boolean {
  return (
    cells.every((cell) => view.type(cell) === CellType.Mark) && cells.some((cell) => UNIT_SIGN.test(view.text(cell)))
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
