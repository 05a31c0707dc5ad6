import type { Job } from "../job/job.js";
import type { Block } from "../layout/blocks.js";
import { findBlocksInSteps } from "../layout/find-blocks.js";
import type { SheetData } from "../model/sheet-data.js";
import type { TextOptions } from "../options/options.js";
import { ContentWarnings } from "../select/content-warnings.js";
import { narrowSheet } from "../select/narrow-sheet.js";
import { select, warnOfEmptyRange } from "../select/select.js";

export interface LaidOutSheet {
  readonly sheet: SheetData;
  readonly blocks: readonly Block[];
}

/** Reads the selected sheets one at a time, and finds what is on each. */
export async function* laidOutSheets(job: Job, options: TextOptions): AsyncGenerator<LaidOutSheet> {
  const { sheets, cutout, overrides } = await select(job, options);
  let isEmpty = true;
  for (const [at, info] of sheets.entries()) {
    const whole = (await job.sheet(info, { at, count: sheets.length })).withoutBlanks();
    const warnings = new ContentWarnings(info.name, cutout);
    warnings.inspect(whole);
    for (const warning of warnings.list()) job.warn(warning);
    const sheet = narrowSheet(whole, cutout);
    isEmpty &&= sheet.cells.count === 0;
    if (job.pacer.isDue()) await job.pacer.pause();
    yield { sheet, blocks: await job.pacer.run(findBlocksInSteps(sheet, overrides)) };
  }
  if (isEmpty) warnOfEmptyRange(job, options);
}
