import { Job } from "../../job/job.js";
import { EVERYWHERE } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import type { SheetData } from "../../model/sheet-data.js";
import { uncalculatedWarnings } from "../../select/content-warnings.js";
import { FIRST_DATA_ROW } from "./column-formula.js";
import type { WriteContext } from "./input.js";
import type { SheetRows } from "./rows.js";
import { type CellToWrite, Styled } from "./values.js";

/** Calculates a workbook that was written without results, and puts those in its rows. */
export async function addResults(
  workbook: Uint8Array,
  sheets: readonly SheetRows[],
  context: WriteContext,
): Promise<void> {
  const job = await Job.start(workbook, { signal: context.signal, onWarning: context.onWarning });
  await job.run(async () => {
    for (const [at, { columns, first }] of sheets.entries()) {
      if (columns.every(({ formula }) => formula === undefined)) continue;
      const sheet = await job.sheet(job.file.reader.sheets[at]);
      for (const warning of uncalculatedWarnings(sheet)) job.warn(warning);
      sheet.cells.forEach(EVERYWHERE, (cell, row, column) => {
        if (sheet.formula(cell)) first[row - FIRST_DATA_ROW][column - 1] = resultOf(sheet, cell);
      });
    }
  });
}

function resultOf(sheet: SheetData, cell: number): CellToWrite {
  const kind = sheet.cells.kinds[cell];
  const value = sheet.cells.values[cell];
  if (kind === Kind.Uncalculated) return undefined;
  if (kind === Kind.Text || kind === Kind.Blank) return sheet.string(value);
  if (kind !== Kind.Error) return kind === Kind.Boolean ? value !== 0 : value;
  // A file cannot hold the errors that came with spilling as plain results.
  return /SPILL|CALC/.test(sheet.string(value)) ? undefined : new Styled(sheet.string(value), undefined);
}
