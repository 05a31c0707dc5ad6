import { Job } from "../../extract/job.js";
import type { TableOptions } from "../../extract/options.js";
import { laidOutSheets } from "../../extract/selection/select.js";
import type { Source } from "../../extract/source.js";
import { formatAddress } from "../../model/address.js";
import { SheetchunkError } from "../../model/errors.js";
import { CellContext, type CellLabels } from "../../render/cell-context.js";
import { oneLine } from "../../render/clean-text.js";
import { type CellContent, contentOf } from "../cell-content.js";
import { formulaMatcher, labelMatcher, Match, valueMatcher } from "./cell-matcher.js";
import { labelledCells } from "./labelled-cells.js";

export interface FindOptions extends TableOptions {
  /** "value" (the default) and "formula" give the cells that match; "label" gives the values beside or below them. */
  readonly by?: "value" | "formula" | "label" | undefined;
  /** The whole of a cell must match. Default: false. */
  readonly exact?: boolean | undefined;
  /** Default: 100. */
  readonly maxResults?: number | undefined;
}

export interface Hit extends CellContent, CellLabels {
  readonly sheet: string;
  /** "B3" */
  readonly address: string;
  /** In a search by label: the cell that matched. */
  readonly label?: { readonly address: string; readonly text: string };
}

export interface FindResult {
  /** Whole matches first, and otherwise in reading order. */
  readonly hits: Hit[];
  /** All hits, with those beyond `maxResults`. */
  readonly count: number;
  readonly truncated: boolean;
}

const MATCHERS = { value: valueMatcher, formula: formulaMatcher, label: labelMatcher };
const DEFAULT_MAX_RESULTS = 100;

/** Searches a workbook's cells. Case, accents and runs of spaces are ignored, except by a regular expression. */
export async function find(
  source: Source,
  wanted: string | number | RegExp,
  options: FindOptions = {},
): Promise<FindResult> {
  const needle = checkedNeedle(wanted);
  const job = await Job.start(source, options);
  const { by = "value", exact = false, maxResults = DEFAULT_MAX_RESULTS } = options;
  const whole: Hit[] = [];
  const partial: Hit[] = [];
  let count = 0;
  await job.run(async () => {
    for await (const { sheet, blocks } of laidOutSheets(job, options)) {
      const { rowNumbers, rowStarts, columns } = sheet.cells;
      const context = new CellContext(sheet, blocks);
      const matches = MATCHERS[by](sheet, needle);
      for (const [slot, row] of rowNumbers.entries()) {
        for (let cell = rowStarts[slot]; cell < rowStarts[slot + 1]; cell++) {
          const match = matches(cell, row, columns[cell]);
          if (match === Match.None || (exact && match === Match.Part)) continue;
          const hits = match === Match.Whole ? whole : partial;
          const found = by === "label" ? labelledCells(context, cell, row, columns[cell]) : [cell];
          count += found.length;
          for (const one of found.slice(0, maxResults - hits.length)) {
            hits.push(hitOf(context, one, by === "label" ? cell : undefined));
          }
        }
        if (job.pacer.isDueAt(slot)) await job.pacer.pause();
      }
    }
  });
  return { hits: [...whole, ...partial].slice(0, maxResults), count, truncated: count > maxResults };
}

function checkedNeedle(wanted: unknown): string | RegExp {
  if (wanted instanceof RegExp || (typeof wanted === "string" && wanted.trim() !== "")) return wanted;
  if (Number.isFinite(wanted)) return String(wanted);
  const message = "There is nothing to look for. Give some text, a number or a regular expression.";
  throw new SheetchunkError("INVALID_OPTION", message);
}

function hitOf(context: CellContext, cell: number, label: number | undefined): Hit {
  const { sheet } = context;
  const addressOf = (one: number): string => formatAddress(sheet.cells.rowOf(one), sheet.cells.columns[one]);
  return {
    sheet: sheet.info.name,
    address: addressOf(cell),
    ...contentOf(sheet, cell),
    ...context.labelsAt(sheet.cells.rowOf(cell), sheet.cells.columns[cell]),
    ...(label !== undefined && { label: { address: addressOf(label), text: oneLine(sheet.text(label)) } }),
  };
}
