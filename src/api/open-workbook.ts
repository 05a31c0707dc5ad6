import { Job } from "../job/job.js";
import { presentSheet } from "../model/sheet.js";
import type { Warning } from "../model/warnings.js";
import type { Workbook } from "../model/workbook.js";
import type { FileSource, Source } from "../open/source.js";
import { filesByWorkbook, WorkbookFile } from "../open/workbook-file.js";
import { checkOptions } from "../options/check-options.js";
import type { OpenOptions } from "../options/options.js";
import { findSheet } from "../select/choose-sheets.js";
import { uncalculatedWarnings } from "../select/content-warnings.js";

/** Opens a workbook as far as its list of sheets. Each sheet is read when it is asked for. */
export async function openWorkbook(source: Source, options: OpenOptions = {}): Promise<Workbook> {
  checkOptions(options);
  if (filesByWorkbook.has(source as Workbook)) return source as Workbook;
  const file = await WorkbookFile.open(source as FileSource, options, true);
  const told = new Set<Warning>();
  const { format, sheets, definedNames, properties, hasMacros } = file.reader;
  const workbook: Workbook = {
    name: file.name,
    format,
    sheets,
    definedNames,
    properties,
    hasMacros,
    sheet(nameOrIndex) {
      const job = new Job(file, options, told);
      return job.run(async () => {
        const sheet = await job.sheet(findSheet(sheets, nameOrIndex));
        for (const warning of uncalculatedWarnings(sheet)) job.warn(warning);
        return presentSheet(sheet);
      });
    },
  };
  filesByWorkbook.set(workbook, file);
  return new Job(file, options, told).run(async () => workbook);
}
