import type { Input } from "../calculate/open-sheet.js";
import type { Place } from "../formula/scope.js";
import { isOneCell } from "../model/address.js";
import { type CellValue, Kind } from "../model/cell.js";
import { parseIsoDate } from "../model/dates.js";
import { invalidOption, SheetchunkError } from "../model/errors.js";
import { Job } from "./job.js";
import type { OpenOptions } from "./options.js";
import { findArea } from "./selection/find-area.js";
import type { Source } from "./source.js";

export interface CalculateOptions extends OpenOptions {
  /**
   * New values by "Sheet!A1" or defined name; null empties a cell. ISO 8601 text such as "2025-03-01" is a date,
   * unless the cell holds text. Default: none.
   */
  readonly set?: Readonly<Record<string, CellValue | null>> | undefined;
  /** The cells wanted: "Sheet!A1", a defined name, or a range. */
  readonly get: string | readonly string[];
}

/**
 * Typed values, keyed as they were asked for. A range gives each of its filled cells, keyed by "Sheet!A1". An empty
 * cell is null, and a formula that cannot be calculated is its text with "=".
 */
export type CalculatedValues = Record<string, CellValue | null>;

/** What some cells would hold if others were changed. The file, and an open workbook, stay as they are. */
export async function calculate(source: Source, options: CalculateOptions): Promise<CalculatedValues> {
  if (options?.get === undefined) {
    throw invalidOption("get", 'the cells to calculate, such as ["Summary!C9"]', undefined);
  }
  const job = await Job.start(source, options);
  return job.run(async () => {
    const { whatIf } = await import("./formulas/what-if.js");
    const inputs: (Input & Place)[] = [];
    for (const [reference, value] of Object.entries(options.set ?? {})) {
      inputs.push(await inputOf(job, reference, value));
    }
    return whatIf(job, inputs, [options.get].flat());
  });
}

async function inputOf(job: Job, reference: string, value: CellValue | null): Promise<Input & Place> {
  const { sheet, rect } = await findArea(job, reference);
  if (!isOneCell(rect)) {
    throw new SheetchunkError("INVALID_OPTION", `The option set takes single cells, and ${reference} is a range.`);
  }
  const place = { sheet, row: rect.top, column: rect.left };
  if (typeof value !== "string") return { ...place, value };
  if (/^=./.test(value)) {
    throw new SheetchunkError("INVALID_OPTION", `The option set takes values, and ${reference} was given a formula.`);
  }
  const { sheets, dateSystem } = job.book.reader;
  const date = parseIsoDate(value, dateSystem);
  if (!date) return { ...place, value };
  const { cells } = await job.savedSheet(sheets[sheet]);
  return { ...place, value: cells.kinds[cells.find(rect.top, rect.left)] === Kind.Text ? value : date.serial };
}
