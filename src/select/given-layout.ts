import { SheetchunkError } from "../model/errors.js";
import type { SheetInfo } from "../model/sheet-info.js";
import { checkedMarks, type MarkedBlock } from "../options/check-layout.js";
import type { Layout, LayoutFunction, SheetLayout } from "../options/layout.js";
import { listSheets, sheetNamed } from "./choose-sheets.js";

/** By the index of the sheet. An entry for a sheet that is not there is an error, whichever sheets a call reads. */
export function layoutsBySheet(layout: Layout, sheets: readonly SheetInfo[]): Map<number, SheetLayout> {
  const layouts = new Map<number, SheetLayout>();
  for (const [name, sheetLayout] of Object.entries(layout.sheets)) {
    if (sheetLayout === undefined) continue;
    const sheet = sheetNamed(sheets, name);
    if (!sheet) {
      const message = `The layout names the sheet ${JSON.stringify(name)}, which is not there. ${listSheets(sheets)}`;
      throw new SheetchunkError("SHEET_NOT_FOUND", message);
    }
    if (layouts.has(sheet.index)) {
      throw new SheetchunkError("INVALID_OPTION", `The layout names the sheet ${JSON.stringify(sheet.name)} twice.`);
    }
    layouts.set(sheet.index, sheetLayout);
  }
  return layouts;
}

/** One sheet's entry, where the workbook need not have the other sheets. */
export function layoutOfSheet(layout: Layout, sheet: SheetInfo): SheetLayout | undefined {
  const entries = Object.entries(layout.sheets);
  return (entries.find(([name]) => name === sheet.name) ?? entries.find(([name]) => sheetNamed([sheet], name)))?.[1];
}

/** The table that has a name in a layout. A function's names are not known before their sheets are read. */
export function findMarkedTable(
  layout: Layout | LayoutFunction | undefined,
  sheets: readonly SheetInfo[],
  name: string,
): { sheet: SheetInfo; block: MarkedBlock } | undefined {
  if (typeof layout !== "object") return undefined;
  for (const [index, sheetLayout] of layoutsBySheet(layout, sheets)) {
    const { blocks } = checkedMarks(sheetLayout, sheets[index].name);
    const block = blocks.find((one) => one.name?.toLowerCase() === name.toLowerCase());
    if (block) return { sheet: sheets[index], block };
  }
  return undefined;
}
