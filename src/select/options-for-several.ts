import type { SheetInfo } from "../model/sheet-info.js";
import type { TableOptions } from "../options/options.js";
import { sheetNamed } from "./choose-sheets.js";

/**
 * Options that were given for several workbooks, as they hold in one: `layout` and a list in `sheets` may name the
 * sheets of others too. A list of which it has none stays, to fail with its sheets' names.
 */
export function optionsWithin<Options extends TableOptions>(sheets: readonly SheetInfo[], options: Options): Options {
  const has = (sheet: string | number): boolean =>
    (typeof sheet === "string" ? sheetNamed(sheets, sheet) : sheets[sheet]) !== undefined;
  const { layout, sheets: choice } = options;
  const chosen = Array.isArray(choice) ? choice.filter(has) : [];
  const marked = typeof layout === "object" && Object.entries(layout.sheets).filter(([name]) => has(name));
  return {
    ...options,
    ...(chosen.length > 0 && { sheets: chosen }),
    ...(marked && { layout: { sheets: Object.fromEntries(marked) } }),
  };
}
