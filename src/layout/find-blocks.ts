import { atOnce, type Pausable } from "../model/pausable.js";
import { firstAtLeast } from "../model/search.js";
import type { SheetData } from "../model/sheet-data.js";
import { withBanner } from "./banner.js";
import type { Block, LayoutOverrides } from "./blocks.js";
import { attachCaptions, type Finding } from "./captions.js";
import { readAroundClaims } from "./claims.js";
import { findGutters } from "./cut/gutters.js";
import { findOpenings } from "./cut/openings.js";
import { Patch } from "./grid/patch.js";
import { readPatches, readWhole } from "./read-patches.js";

/** Each round of cuts costs a pass over the cells. People do not nest their layouts deeper. */
const MOST_ROUNDS = 4;

/** The tables, forms and loose text of a sheet without blank formulas, in reading order. */
export function findBlocks(sheet: SheetData, overrides: LayoutOverrides = {}): Block[] {
  return atOnce(findBlocksInSteps(sheet, overrides));
}

export function* findBlocksInSteps(sheet: SheetData, overrides: LayoutOverrides = {}): Pausable<Block[]> {
  const patch = Patch.of(sheet);
  if (!patch) return [];
  if (overrides.isOneTable) return [yield* readWhole(patch, overrides.headerRowCount)];
  const { claims = [], headerRowCount } = overrides;
  const detect = (part: Patch): Pausable<Finding[]> => findTables(part, headerRowCount);
  const findings = yield* claims.length > 0 ? readAroundClaims(patch, claims, detect) : detect(patch);
  return withBanner(patch.grid, yield* attachCaptions(findings));
}

function* findTables(patch: Patch, headerRowCount: number | undefined): Pausable<Finding[]> {
  const patches: Patch[] = [];
  yield* cutApart(patch, MOST_ROUNDS, patches);
  return yield* readPatches(patches, headerRowCount);
}

/** Cuts at gutters, then above each new table, and again within the parts, until each holds one block. */
function* cutApart(patch: Patch, rounds: number, into: Patch[]): Pausable {
  for (const lane of cutAtGutters(patch)) {
    yield;
    const parts = lane.cutAbove(yield* findOpenings(lane));
    for (const part of parts) {
      if (rounds > 1 && parts.length > 1 && findGutters(part).length > 0) yield* cutApart(part, rounds - 1, into);
      else into.push(part);
      yield;
    }
  }
}

function cutAtGutters(patch: Patch): Patch[] {
  const gutters = findGutters(patch);
  if (gutters.length === 0) return [patch];
  const [first, second, ...rest] = patch.cutLeftOf(gutters);
  const above = firstAtLeast(first.rows, second.rows[0]);
  const isMargin = first.columns.length === 1 && above > 0 && above < first.length;
  // What a margin says above the table is the table's title; the rest of it is read afterwards.
  return isMargin ? [first.slice(0, above), second, first.slice(above), ...rest] : [first, second, ...rest];
}
