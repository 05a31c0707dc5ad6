import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { DAYS_FROM_1900_TO_1904 } from "../../model/dates.js";
import type { SheetData } from "../../model/sheet-data.js";
import { readDate } from "../../read/text/written-date.js";
import { readNumber } from "../../read/text/written-number.js";
import { splitUnit } from "../../records/units.js";
import type { TableLoad } from "./table-load.js";

/** A choice that each file's text settles for itself. */
export interface WritingChoice {
  readonly kind: Kind;
  readonly ways: readonly [string, string];
  readonly remedy: string;
  /** A text's value in each way; NaN where it has none. */
  readonly readings: (text: string, sheet: SheetData) => readonly number[] | undefined;
}

export interface WrittenWay {
  readonly way: string;
  /** One of the values, if all of them could be read the other way too. */
  readonly doubtful: string | undefined;
}

export const WRITING_CHOICES: readonly WritingChoice[] = [
  {
    kind: Kind.Number,
    ways: ["a decimal point", "a decimal comma"],
    remedy: 'decimalSeparator to "." or ","',
    readings(text) {
      const number = readNumber(text) ?? readNumber(splitUnit(text)?.amount ?? "");
      return number && [number.withPoint, number.withComma];
    },
  },
  {
    kind: Kind.Date,
    ways: ["the day first", "the month first"],
    remedy: 'dateOrder to "dmy" or "mdy"',
    readings(text, { parts }) {
      const date = readDate(text);
      const shift = parts.dateSystem === 1904 ? DAYS_FROM_1900_TO_1904 : 0;
      return date && [date.dmy - shift, date.mdy - shift];
    },
  },
];

/** How a column's text was read. Undefined if it reads alike either way, or if the workbook stores its values typed. */
export function writtenWay(load: TableLoad, at: number, choice: WritingChoice): WrittenWay | undefined {
  const { table, entries, request } = load;
  const { kinds, values, spellings } = table.sheet.cells;
  // The readers of text keep no spelling for a number that shows as it was written.
  const isText = ["csv", "html"].includes(request.job.file.reader.format);
  let found: WrittenWay | undefined;
  for (const entry of entries) {
    const cell = table.cellAt(entry, at);
    if (cell === NO_CELL || kinds[cell] !== choice.kind) continue;
    if (!spellings?.[cell] && (!isText || Number.isInteger(values[cell]))) continue;
    const text = table.sheet.text(cell).trim();
    const readings = choice.readings(text, table.sheet) ?? [];
    const way = choice.ways[readings.indexOf(values[cell])];
    if (way === undefined || readings[0] === readings[1]) continue;
    if (readings.some(Number.isNaN)) return { way, doubtful: undefined };
    found ??= { way, doubtful: text };
  }
  return found;
}
