import { presentSheet } from "../model/sheet.js";
import type { Warning } from "../model/warnings.js";
import type { Workbook } from "../model/workbook.js";
import { Book, booksByWorkbook } from "./book.js";
import { checkOptions } from "./check-options.js";
import { Job } from "./job.js";
import type { OpenOptions } from "./options.js";
import { findSheet } from "./selection/choose-sheets.js";
import { uncalculatedWarnings } from "./selection/content-warnings.js";
import type { FileSource, Source } from "./source.js";

/** Opens a workbook as far as its list of sheets. Each sheet is read when it is asked for. */
export async function openWorkbook(source: Source, options: OpenOptions = {}): Promise<Workbook> {
  checkOptions(options);
  if (booksByWorkbook.has(source as Workbook)) return source as Workbook;
  const book = await Book.open(source as FileSource, options, true);
  const told = new Set<Warning>();
  const { format, sheets, definedNames, properties, hasMacros } = book.reader;
  const workbook: Workbook = {
    name: book.name,
    format,
    sheets,
    definedNames,
    properties,
    hasMacros,
    sheet(nameOrIndex) {
      const job = new Job(book, options, told);
      return job.run(async () => {
        const sheet = await job.sheet(findSheet(sheets, nameOrIndex));
        for (const warning of uncalculatedWarnings(sheet)) job.warn(warning);
        return presentSheet(sheet);
      });
    },
  };
  booksByWorkbook.set(workbook, book);
  return new Job(book, options, told).run(async () => workbook);
}
