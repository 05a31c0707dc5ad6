import { Kind } from "./cell.js";
import { CellStore } from "./cell-store.js";
import type { SheetData } from "./sheet-data.js";
import type { Strings } from "./string-list.js";

/** A copy of a sheet in which some cells, given by their index, hold other text. They keep their formulas. */
export function withTexts(sheet: SheetData, texts: ReadonlyMap<number, string>): SheetData {
  if (texts.size === 0) return sheet;
  const { sharedStrings, ownStrings } = sheet.parts;
  const [kinds, values] = [sheet.cells.kinds.slice(), sheet.cells.values.slice()];
  const added: string[] = [];
  const ownCount = ownStrings.length;
  for (const [cell, text] of texts) {
    kinds[cell] = Kind.Text;
    values[cell] = sharedStrings.length + ownCount + added.length;
    added.push(text);
  }
  const strings: Strings = {
    length: ownCount + added.length,
    at: (index) => (index < ownCount ? ownStrings.at(index) : added[index - ownCount]),
    runs: ownStrings.runs,
  };
  const cells = new CellStore({ ...sheet.cells, kinds, values });
  return sheet.with({ cells, ownStrings: strings });
}
