import { parseRange } from "../model/address.js";
import type { Limits } from "../model/limits.js";
import { SheetBuilder } from "../model/sheet-builder.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Pacer } from "../platform/pacer.js";
import { asDamage } from "./damage.js";
import { addFormulaLinks } from "./formula-links.js";
import type { WorkbookReader } from "./reader.js";

export interface SheetRequest {
  readonly info: SheetInfo;
  readonly limits: Limits;
  readonly pacer: Pacer;
  readonly onProgress?: (share: number) => void;
}

export async function loadSheet(reader: WorkbookReader, request: SheetRequest): Promise<SheetData> {
  const { info, limits } = request;
  const builder = new SheetBuilder({ info, limits, styles: reader.styles, dateSystem: reader.dateSystem });
  for await (const _ of pacedSteps(reader, builder, request));
  builder.facts.tables.push(...((await reader.tablesOf?.(info.index)) ?? []));
  builder.facts.printTitleRows ??= printTitleRows(reader, info);
  builder.facts.names = namesInScope(reader, info);
  const sheet = await builder.take();
  await addFormulaLinks(sheet, limits, request.pacer);
  return sheet;
}

/** The sheet in batches of cells, none of which is kept. A row may go on from one batch into the next. */
export async function* streamSheet(reader: WorkbookReader, request: SheetRequest): AsyncGenerator<SheetData> {
  const { info, limits } = request;
  const builder = new SheetBuilder({
    info,
    limits,
    styles: reader.styles,
    dateSystem: reader.dateSystem,
    isStreamed: true,
  });
  for await (const _ of pacedSteps(reader, builder, request)) yield await builder.take();
  yield await builder.take();
}

async function* pacedSteps(reader: WorkbookReader, builder: SheetBuilder, request: SheetRequest): AsyncGenerator<void> {
  for await (const share of codedSteps(reader, builder)) {
    request.onProgress?.(share);
    if (request.pacer.isDue()) await request.pacer.pause();
    yield;
  }
}

async function* codedSteps(reader: WorkbookReader, builder: SheetBuilder): AsyncGenerator<number> {
  try {
    yield* reader.readSheet(builder);
  } catch (error) {
    throw asDamage(error, `the sheet ${builder.info.name} cannot be read`);
  }
}

/** The name Print_Titles holds whole rows, whole columns or both: `Data!$A:$A,Data!$1:$2`. */
function printTitleRows(reader: WorkbookReader, info: SheetInfo): { top: number; bottom: number } | undefined {
  const titles = reader.definedNames.find(({ name, sheet }) => name === "Print_Titles" && sheet === info.name);
  const rows = parseRange(/!(\$?\d+:\$?\d+)(?:,|$)/.exec(titles?.formula ?? "")?.[1] ?? "");
  return rows && { top: rows.top, bottom: rows.bottom };
}

/** A name that is local to the sheet hides the workbook's. */
function namesInScope({ definedNames }: WorkbookReader, info: SheetInfo): Map<string, string> {
  const names = [undefined, info.name].flatMap((scope) => definedNames.filter(({ sheet }) => sheet === scope));
  return new Map(names.map(({ name, formula }) => [name.toLowerCase(), formula]));
}
