import type { Block } from "../layout/blocks.js";
import { describeBlocks } from "../layout/regions.js";
import { intersection, type Rect } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";
import type { ViewRegion } from "./view-data.js";

/** The regions that reach into the drawn area, in reading order. */
export function viewRegions(sheet: SheetData, blocks: readonly Block[], drawn: Rect): ViewRegion[] {
  return describeBlocks(sheet, blocks).flatMap(({ kind, confidence, headerRows }, at) => {
    const { rect, claim } = blocks[at];
    return intersection(rect, drawn) ? { kind, rect, confidence, headerRows, isMarked: claim !== undefined } : [];
  });
}
