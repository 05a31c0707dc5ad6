import { firstAtLeast } from "../model/search.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Block, LayoutOverrides } from "./blocks.js";
import { attachCaptions } from "./captions.js";
import { findGutters } from "./cut/gutters.js";
import { findOpenings } from "./cut/openings.js";
import { readPieces, readWhole } from "./read-pieces.js";
import { Area } from "./view/area.js";

/** Each round of cuts costs a pass over the cells. People do not nest their layouts deeper. */
const MOST_ROUNDS = 4;

/** The tables, forms and loose text of a sheet without blank formulas, in reading order. */
export function findBlocks(sheet: SheetData, overrides: LayoutOverrides = {}): Block[] {
  const area = Area.of(sheet);
  if (!area) return [];
  if (overrides.isOneTable) return [readWhole(area, overrides.headerRowCount)];
  return attachCaptions(readPieces(cutApart(area, MOST_ROUNDS), overrides.headerRowCount));
}

/** Cuts at gutters, then above each new table, and again within the parts, until each holds one block. */
function cutApart(area: Area, rounds: number): Area[] {
  if (rounds === 0) return [area];
  const lanes = cutAtGutters(area);
  return lanes.flatMap((lane) => {
    const parts = lane.cutAbove(findOpenings(lane));
    if (parts.length === 1) return parts;
    return parts.flatMap((part) => (findGutters(part).length > 0 ? cutApart(part, rounds - 1) : [part]));
  });
}

function cutAtGutters(area: Area): Area[] {
  const gutters = findGutters(area);
  if (gutters.length === 0) return [area];
  const [first, second, ...rest] = area.cutLeftOf(gutters);
  const above = firstAtLeast(first.rows, second.rows[0]);
  const isMargin = first.columns.length === 1 && above > 0 && above < first.length;
  // What a margin says above the table is the table's title; the rest of it is read afterwards.
  return isMargin ? [first.slice(0, above), second, first.slice(above), ...rest] : [first, second, ...rest];
}
