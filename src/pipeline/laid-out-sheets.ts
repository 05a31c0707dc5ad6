import type { Job } from "../job/job.js";
import type { Block } from "../layout/blocks.js";
import type { SheetData } from "../model/sheet-data.js";
import type { TextOptions } from "../options/options.js";
import { ContentWarnings } from "../select/content-warnings.js";
import { layoutWarning } from "../select/layout-warning.js";
import { select, warnOfEmptyRange } from "../select/select.js";
import { SheetLayouts } from "../select/sheet-layouts.js";

export interface LaidOutSheet {
  readonly sheet: SheetData;
  readonly blocks: readonly Block[];
}

/**
 * Reads the selected sheets one at a time, and finds what is on each.
 * @param isWanted A sheet that fails it is not laid out, and is warned of only for what could not be seen on it.
 */
export async function* laidOutSheets(
  job: Job,
  options: TextOptions,
  isWanted?: (sheet: SheetData) => Promise<boolean>,
): AsyncGenerator<LaidOutSheet> {
  const layouts = SheetLayouts.of(job, options);
  const { sheets, cutout, overrides } = await select(job, options);
  let isEmpty = true;
  for (const [at, info] of sheets.entries()) {
    const read = (await job.sheet(info, { at, count: sheets.length })).withoutBlanks();
    const { whole, sheet, blocks } = await layouts.apply(read, { cutout, overrides });
    const warnings = new ContentWarnings(info.name, cutout);
    warnings.inspect(whole);
    const isSkipped = isWanted !== undefined && !(await isWanted(sheet));
    for (const warning of warnings.list()) {
      if (!isSkipped || warning.code !== "HIDDEN_COLUMNS_INCLUDED") job.warn(warning);
    }
    if (whole.facts.ruleDoubt) job.warn(whole.facts.ruleDoubt);
    isEmpty &&= sheet.cells.count === 0;
    if (job.pacer.isDue()) await job.pacer.pause();
    if (isSkipped) continue;
    const found = await blocks();
    const doubt = layoutWarning(sheet, found);
    if (doubt) job.warn(doubt);
    yield { sheet, blocks: found };
  }
  if (isEmpty) warnOfEmptyRange(job, options);
}
