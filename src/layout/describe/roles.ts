import { splitAtReferences } from "../../formula/references.js";
import { Kind } from "../../model/cell.js";
import { RectIndex } from "../../model/rect-index.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { Block } from "../blocks.js";

/** What a region does in its sheet's calculations. Without formulas it is "data". */
export type RegionRole = "data" | "inputs" | "calculation" | "outputs";

/** Formulas are copied down, so a long table's first rows show them all. */
const ROWS_READ = 200;
/** Constants that formulas read are inputs if a person could have typed them as assumptions, and else data. */
const MOST_INPUT_ROWS = 40;

/** Quoted text, and the names of functions and sheets, are matched whole so that no part of them is taken for a name. */
const TEXT_OR_NAME = /"[^"]*"|'[^']*'|[\p{L}_\\][\p{L}\p{N}_.]*[(!]?/gu;
const SHEET_PREFIX = /(?:'((?:[^']|''){1,62})'|([\p{L}\p{N}_.\]]{1,32}))!$/u;

interface Usage {
  values: number;
  formulas: number;
  readsOthers: boolean;
  isRead: boolean;
}

/** Each block's role, from the references between the blocks of one sheet. */
export function findRoles(sheet: SheetData, blocks: readonly Block[]): RegionRole[] {
  if (!sheet.cells.formulas) return blocks.map(() => "data");
  const usages = blocks.map(({ rect }) => ({ rect, values: 0, formulas: 0, readsOthers: false, isRead: false }));
  const index = new RectIndex(usages, ({ rect }) => rect);
  for (const usage of usages) {
    const { rect } = usage;
    sheet.cells.forEach({ ...rect, bottom: Math.min(rect.bottom, rect.top + ROWS_READ) }, (cell, row, column) => {
      const formula = sheet.formula(cell);
      if (formula || sheet.cells.kinds[cell] !== Kind.Text) usage.values++;
      if (!formula) return;
      usage.formulas++;
      for (const place of placesRead(withoutNames(sheet, formula.textAt(row, column)), row, sheet.info.name)) {
        const source = place && index.at(place.row, place.column);
        if (source === usage || (place && !source)) continue;
        usage.readsOthers = true;
        if (source) source.isRead = true;
      }
    });
  }
  return usages.map((usage) => roleOf(usage, usage.rect.bottom - usage.rect.top + 1));
}

/** A formula with each defined name replaced by what it stands for. */
function withoutNames({ facts: { names } }: SheetData, formula: string): string {
  return names.size === 0 ? formula : formula.replace(TEXT_OR_NAME, (word) => names.get(word.toLowerCase()) ?? word);
}

/** The corners of a formula's references; undefined for one on another sheet. A whole column is met in the same row. */
function* placesRead(
  formula: string,
  ownRow: number,
  ownSheet: string,
): Generator<{ row: number; column: number } | undefined> {
  let isElsewhere = false;
  for (const fragment of splitAtReferences(formula)) {
    if (typeof fragment === "string")
      isElsewhere = namesOtherSheet(fragment, ownSheet) || (isElsewhere && fragment === ":");
    else if (isElsewhere) yield undefined;
    else if (fragment.column) yield { row: fragment.row?.index ?? ownRow, column: fragment.column.index };
  }
}

function namesOtherSheet(text: string, ownSheet: string): boolean {
  const [, quoted, bare] = (text.endsWith("!") && SHEET_PREFIX.exec(text)) || [];
  return text.endsWith("!") && (quoted?.replaceAll("''", "'") ?? bare) !== ownSheet;
}

function roleOf({ values, formulas, readsOthers, isRead }: Usage, rowCount: number): RegionRole {
  if (formulas * 2 > values) return readsOthers && !isRead ? "outputs" : "calculation";
  return isRead && rowCount <= MOST_INPUT_ROWS ? "inputs" : "data";
}
