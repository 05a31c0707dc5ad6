import { firstAtLeast } from "../model/search.js";
import type { SheetData } from "../model/sheet-data.js";
import { atOnce, type Steps } from "../model/steps.js";
import { withBanner } from "./banner.js";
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
  return atOnce(findBlocksInSteps(sheet, overrides));
}

export function* findBlocksInSteps(sheet: SheetData, overrides: LayoutOverrides = {}): Steps<Block[]> {
  const area = Area.of(sheet);
  if (!area) return [];
  if (overrides.isOneTable) return [yield* readWhole(area, overrides.headerRowCount)];
  const areas: Area[] = [];
  yield* cutApart(area, MOST_ROUNDS, areas);
  return withBanner(area.view, yield* attachCaptions(yield* readPieces(areas, overrides.headerRowCount)));
}

/** Cuts at gutters, then above each new table, and again within the parts, until each holds one block. */
function* cutApart(area: Area, rounds: number, into: Area[]): Steps {
  for (const lane of cutAtGutters(area)) {
    yield;
    const parts = lane.cutAbove(yield* findOpenings(lane));
    for (const part of parts) {
      if (rounds > 1 && parts.length > 1 && findGutters(part).length > 0) yield* cutApart(part, rounds - 1, into);
      else into.push(part);
      yield;
    }
  }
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
