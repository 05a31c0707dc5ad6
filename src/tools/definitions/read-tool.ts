import { Job } from "../../job/job.js";
import {
  EVERYWHERE,
  formatRange,
  intersection,
  onSheet,
  quoteSheetName,
  type Rect,
  union,
} from "../../model/address.js";
import { SheetchunkError } from "../../model/errors.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { SheetInfo } from "../../model/sheet-info.js";
import { SheetLooks } from "../../model/sheet-looks.js";
import { listed } from "../../model/wording.js";
import { markedColours } from "../../pipeline/marked-colours.js";
import type { Section } from "../../query/outline.js";
import { formulasSection, rangeOutline } from "../../query/range-outline.js";
import { Catalog } from "../../query/sql/catalog.js";
import { stylesSection } from "../../query/styles-section.js";
import { findRange } from "../../select/find-range.js";
import type { AllowedWorkbooks } from "../allowed-workbooks.js";
import { defineTool, type ToolDefinition, workbookParameter } from "../definition.js";
import { flagParameter, optional, textParameter } from "../parameters.js";

const MOST_LISTED_SHEETS = 30;

interface WantedRange {
  readonly sheet: SheetInfo;
  readonly rect: Rect;
}

export function readTool(allowed: AllowedWorkbooks): ToolDefinition {
  return defineTool({
    name: "read_range",
    description: "Read cells as they are shown, with totals, notes and comments. For many rows, use query_tables.",
    parameters: {
      workbook: workbookParameter(allowed),
      range: textParameter("A sheet, table or defined name, or Sales!A10:F40"),
      formulas: optional(flagParameter()),
      styles: optional(flagParameter("List colours, bold and strike")),
    },
    async run({ workbook, range, formulas, styles }, { options }) {
      const job = await Job.start(await allowed.open(workbook), options);
      return job.run(async () => {
        const catalog = await Catalog.open(job, options);
        const place = await findPlace(job, catalog, range.trim());
        const laidOut = await catalog.sheet(place.sheet);
        const outline = rangeOutline(laidOut, place.rect, await markedColours(laidOut, job.pacer));
        if (outline.length > 0) {
          return [
            ...(formulas ? [formulasSection(laidOut.sheet, place.rect)] : []),
            ...(styles ? [await stylesIn(job, laidOut.sheet, place.rect)] : []),
            ...outline,
          ];
        }
        const bounds = laidOut.sheet.cells.bounds();
        const filled = bounds ? `The sheet's cells are in ${formatRange(bounds)}.` : "The sheet is empty.";
        return [{ heading: `Nothing is there. ${filled}`, lines: [] }];
      });
    },
  });
}

async function stylesIn(job: Job, sheet: SheetData, rect: Rect): Promise<Section> {
  const within = intersection(rect, sheet.cells.bounds() ?? rect);
  return job.pacer.run(stylesSection(await SheetLooks.withRules(sheet, { places: "all", within }), rect));
}

/** A sheet goes before a table, and both before a cell such as Q1. */
async function findPlace(job: Job, catalog: Catalog, range: string): Promise<WantedRange> {
  const name = range.replace(/^(["'])(.+)\1$/s, (_, quote: string, inner: string) =>
    inner.replaceAll(quote + quote, quote),
  );
  const sheet = catalog.sheets.find((info) => info.name.trim().toLowerCase() === name.toLowerCase());
  if (sheet) return { sheet, rect: EVERYWHERE };
  const { table } = (/[!:]/.test(name) ? undefined : await catalog.find(name)) ?? {};
  if (table) {
    const { rect, titles, notes } = table.block;
    return { sheet: table.sheet.info, rect: [...titles, ...notes].reduce(union, rect) };
  }

  const visible = catalog.sheets.filter(({ state }) => state === "visible");
  const names = catalog.sheets.map((info) => quoteSheetName(info.name));
  const sheets = `The sheets are ${listed(names, MOST_LISTED_SHEETS)}.`;
  const found = await findRange(job, range, visible).catch((error: unknown) => {
    if (error instanceof SheetchunkError && error.code === "RANGE_NOT_FOUND") error.message += ` ${sheets}`;
    throw error;
  });
  const owner = found.sheet ?? (visible.length === 1 ? visible[0] : undefined);
  if (owner) return { sheet: owner, rect: found.rect };
  const example = onSheet(catalog.sheets[0].name, range);
  throw new SheetchunkError("RANGE_NOT_FOUND", `Say which sheet, as in ${example}. ${sheets}`);
}
