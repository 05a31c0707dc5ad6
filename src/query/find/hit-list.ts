import { formatAddress, formatRange } from "../../model/address.js";
import type { CellFormatting } from "../../model/cell.js";
import type { SheetData } from "../../model/sheet-data.js";
import { formattingOf, SheetLooks } from "../../model/sheet-looks.js";
import type { LaidOutSheet } from "../../pipeline/laid-out-sheets.js";
import type { Pacer } from "../../platform/pacer.js";
import { CellContext, type CellLabels } from "../../render/cell-context.js";
import { oneLine } from "../../render/clean-text.js";
import { type CellContent, contentOf } from "../cell-content.js";
import { formulaMatcher, labelMatcher, Match, valueMatcher } from "./cell-matcher.js";
import { labelledCells } from "./labelled-cells.js";
import { styleMatcher } from "./style-matcher.js";

export interface Hit extends CellContent, CellLabels {
  readonly sheet: string;
  /** "B3" */
  readonly address: string;
  /** In a search by label: the cell that matched. */
  readonly label?: { readonly address: string; readonly text: string };
  /** In a search by style: how the cell is drawn, with its conditional formats. */
  readonly style?: CellFormatting;
  /** In a search by style: a table's row in which every cell matches, which is then one hit. "A3:F3" */
  readonly range?: string;
}

export interface FindResult {
  /** Whole matches first, and otherwise in reading order. */
  readonly hits: Hit[];
  /** All hits, with those beyond `maxResults`. */
  readonly count: number;
  readonly truncated: boolean;
}

const MATCHERS = { value: valueMatcher, formula: formulaMatcher, label: labelMatcher };

export interface Search {
  readonly needle: string | RegExp;
  readonly by: keyof typeof MATCHERS | "style";
  readonly exact: boolean;
  readonly maxResults: number;
}

/**
 * Gathers the hits of one search over several sheets. Those beyond `maxResults` are only counted.
 * @typeParam Origin What each hit says of where its sheet is.
 */
export class HitList<Origin extends object> {
  private readonly whole: (Origin & Hit)[] = [];
  private readonly partial: (Origin & Hit)[] = [];
  count = 0;

  constructor(private readonly search: Search) {}

  async addFrom({ sheet, blocks }: LaidOutSheet, pacer: Pacer, origin: Origin): Promise<void> {
    const { needle, by, exact, maxResults } = this.search;
    if (by === "style") return this.addByStyle(new CellContext(sheet, blocks), pacer, origin);
    const { rowNumbers, rowStarts, columns } = sheet.cells;
    const context = new CellContext(sheet, blocks);
    const matches = MATCHERS[by](sheet, needle);
    for (const [slot, row] of rowNumbers.entries()) {
      for (let cell = rowStarts[slot]; cell < rowStarts[slot + 1]; cell++) {
        const match = matches(cell, row, columns[cell]);
        if (match === Match.None || (exact && match === Match.Part)) continue;
        const hits = match === Match.Whole ? this.whole : this.partial;
        const found = by === "label" ? labelledCells(context, cell, row, columns[cell]) : [cell];
        this.count += found.length;
        for (const one of found.slice(0, maxResults - hits.length)) {
          hits.push({ ...origin, ...hitOf(context, one, by === "label" ? cell : undefined) });
        }
      }
      if (pacer.isDueAt(slot)) await pacer.pause();
    }
  }

  /** False if a sheet has no hit, which is much quicker to tell than its layout. */
  async mayBeOn(sheet: SheetData, pacer: Pacer): Promise<boolean> {
    const { needle, by } = this.search;
    if (by === "style") return true;
    const { rowNumbers, rowStarts, columns } = sheet.cells;
    const matches = MATCHERS[by](sheet, needle);
    for (const [slot, row] of rowNumbers.entries()) {
      for (let cell = rowStarts[slot]; cell < rowStarts[slot + 1]; cell++) {
        if (matches(cell, row, columns[cell]) !== Match.None) return true;
      }
      if (pacer.isDueAt(slot)) await pacer.pause();
    }
    return false;
  }

  private async addByStyle(context: CellContext, pacer: Pacer, origin: Origin): Promise<void> {
    const { needle, maxResults } = this.search;
    const looks = await SheetLooks.withRules(context.sheet, { places: "filled" });
    const matches = styleMatcher(looks, needle);
    const { cells } = context.sheet;
    for (const [slot, row] of cells.rowNumbers.entries()) {
      const isMatch = (cell: number): boolean => matches(cell, row, cells.columns[cell]) !== Match.None;
      for (let cell = cells.rowStarts[slot]; cell < cells.rowStarts[slot + 1]; cell++) {
        if (!isMatch(cell)) continue;
        const last = endOfMatchingRow(context, slot, cell, isMatch);
        if (this.count++ < maxResults) {
          const range = formatRange({ top: row, bottom: row, left: cells.columns[cell], right: cells.columns[last] });
          const style = formattingOf(looks.of(cell, row));
          this.whole.push({
            ...origin,
            ...hitOf(context, cell, undefined),
            ...(style && { style }),
            ...(last > cell && { range }),
          });
        }
        cell = last;
      }
      if (pacer.isDueAt(slot)) await pacer.pause();
    }
  }

  result(): Omit<FindResult, "hits"> & { hits: (Origin & Hit)[] } {
    const { whole, partial, count } = this;
    const { maxResults } = this.search;
    return { hits: [...whole, ...partial].slice(0, maxResults), count, truncated: count > maxResults };
  }
}

/** The last cell of a table's row that starts at `first` and matches throughout; or else `first`. */
function endOfMatchingRow(
  context: CellContext,
  slot: number,
  first: number,
  isMatch: (cell: number) => boolean,
): number {
  const { cells } = context.sheet;
  const rect = context.tableAt(cells.rowNumbers[slot], cells.columns[first])?.rect;
  if (!rect || cells.cellFrom(slot, rect.left) !== first) return first;
  const end = cells.cellFrom(slot, rect.right + 1);
  for (let cell = first + 1; cell < end; cell++) if (!isMatch(cell)) return first;
  return end - 1;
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
