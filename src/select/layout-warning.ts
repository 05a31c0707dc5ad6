import type { Block } from "../layout/blocks.js";
import { confidenceOf, LEAST_SURE_CONFIDENCE } from "../layout/describe/confidence.js";
import { formatRange } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Warning } from "../model/warnings.js";
import { listed } from "../model/wording.js";

const MOST_LISTED_TABLES = 3;

/**
 * One warning for all the tables of a sheet that could nearly as well be read another way. A sheet with marks has been
 * looked at, and raises none.
 */
export function layoutWarning(data: SheetData, blocks: readonly Block[]): Warning | undefined {
  if (blocks.some(({ claim }) => claim)) return undefined;
  const ranges = blocks
    .filter((block) => block.kind === "table" && confidenceOf(data, block) < LEAST_SURE_CONFIDENCE)
    .map(({ rect }) => formatRange(rect));
  if (ranges.length === 0) return undefined;
  const sheet = data.info.name;
  const tables = `The ${ranges.length > 1 ? "tables" : "table"} ${listed(ranges, MOST_LISTED_TABLES)}`;
  const doubt = `${tables} of the sheet ${JSON.stringify(sheet)} may be misread: another range or header fits nearly as well.`;
  const advice = "To correct or confirm a table, mark it in the option layout.";
  return { code: "DOUBTFUL_LAYOUT", sheet, range: ranges[0], message: `${doubt} ${advice}` };
}
