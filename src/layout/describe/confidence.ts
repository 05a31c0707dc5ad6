import { contains } from "../../model/address.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import type { Block } from "../blocks.js";

/** Loose text is what is left when nothing else fits. */
const TEXT_CONFIDENCE = 0.5;
/** The margin that gives a confidence of about three quarters. */
const CLEAR_MARGIN = 4;
/** Below this, more than half the tables of unseen sheets have a wrong range or header. */
export const LEAST_SURE_CONFIDENCE = 0.2;

/** How far a block's reading is ahead of the next best one: 0 for a tie, and nearly 1 if no other comes close. */
export function confidenceOf(sheet: SheetData, block: Block): number {
  if (block.claim || declarationOf(sheet, block)) return 1;
  if (block.kind === "text") return TEXT_CONFIDENCE;
  return Math.round(Math.tanh((block.margin ?? Number.POSITIVE_INFINITY) / CLEAR_MARGIN) * 100) / 100;
}

/** What the author said of a table by "Format as Table". */
export function declarationOf({ facts }: SheetData, { kind, rect }: Block): TableDefinition | undefined {
  return kind === "table" ? facts.tables.find((table) => contains(table.rect, rect.top, rect.left)) : undefined;
}
