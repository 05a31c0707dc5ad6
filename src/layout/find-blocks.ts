import { atOnce, type Pausable } from "../model/pausable.js";
import type { SheetData } from "../model/sheet-data.js";
import { withBanner } from "./banner.js";
import type { Block, LayoutOverrides } from "./blocks.js";
import { attachCaptions, type Finding } from "./captions.js";
import { readAroundClaims } from "./claims.js";
import { Patch } from "./grid/patch.js";
import { readPatches, readWhole } from "./read-patches.js";
import { fittedJudge } from "./score/fitted-judge.js";

/** The tables, forms and loose text of a sheet without blank formulas, in reading order. */
export function findBlocks(sheet: SheetData, overrides: LayoutOverrides = {}): Block[] {
  return atOnce(findBlocksInSteps(sheet, overrides));
}

export function* findBlocksInSteps(sheet: SheetData, overrides: LayoutOverrides = {}): Pausable<Block[]> {
  const patch = Patch.of(sheet);
  if (!patch) return [];
  const judge = fittedJudge();
  const { claims = [], headerRowCount, isOneTable } = overrides;
  if (isOneTable) return [yield* readWhole(patch, judge, headerRowCount)];
  const detect = (part: Patch): Pausable<Finding[]> => readPatches(part, judge, headerRowCount);
  const findings = yield* claims.length > 0 ? readAroundClaims(patch, claims, judge, detect) : detect(patch);
  return withBanner(patch.grid, yield* attachCaptions(findings));
}
