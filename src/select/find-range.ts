import type { Job } from "../job/job.js";
import { GRID_COLUMNS, LAST_COLUMN, parseRange, type Rect, splitSheetName } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import type { TableDefinition } from "../model/sheet-facts.js";
import type { SheetInfo } from "../model/sheet-info.js";
import { findSheet } from "./choose-sheets.js";

export interface FoundRange {
  readonly rect: Rect;
  /** Absent for a plain "A1:F40", which holds on each sheet that is read. */
  readonly sheet?: SheetInfo | undefined;
  readonly table?: TableDefinition;
}

/** What the option `range` means: a defined name, an A1 range or a declared table. */
export async function findRange(job: Job, range: string, chosen: readonly SheetInfo[]): Promise<FoundRange> {
  const { sheets, definedNames } = job.file.reader;
  const { sheet: sheetName, rest } = splitSheetName(range.trim());
  const sheet = sheetName === undefined ? undefined : findSheet(sheets, sheetName);
  const isWanted = ({ name }: { name: string }): boolean => name.toLowerCase() === rest.toLowerCase();

  // A name that is local to the one sheet in question hides the workbook's name of the same spelling.
  const scope = sheet ?? (chosen.length === 1 ? chosen[0] : undefined);
  const named = definedNames.filter(isWanted);
  const name = named.find((one) => one.sheet === scope?.name) ?? named.find((one) => !one.sheet) ?? named[0];
  if (name) {
    const target = splitSheetName(name.formula);
    const rect = parseRange(target.rest);
    if (rect) return { rect, sheet: findSheet(sheets, target.sheet ?? name.sheet ?? 0) };
    throw new SheetchunkError(
      "RANGE_NOT_FOUND",
      `The name ${name.name} stands for ${name.formula}, not for one range.`,
    );
  }

  const rect = parseRange(rest);
  if (rect && (rect.right <= GRID_COLUMNS || rect.right === LAST_COLUMN)) return { rect, sheet };

  const known = definedNames.map((one) => one.name).filter((one) => !one.startsWith("_"));
  for (const info of sheet ? [sheet] : sheets) {
    const tables = (await job.file.reader.tablesOf?.(info.index)) ?? (await job.sheet(info)).facts.tables;
    const table = tables.find(isWanted);
    if (table) return { rect: table.rect, sheet: info, table };
    known.push(...tables.map((one) => one.name));
  }
  const names = known.length > 0 ? `The names are ${[...new Set(known)].join(", ")}.` : "The workbook has no names.";
  const message = `${JSON.stringify(range)} is not a range such as "A1:F40", a defined name or a table. ${names}`;
  throw new SheetchunkError("RANGE_NOT_FOUND", message);
}
