import type { Block, LayoutOverrides } from "../../layout/blocks.js";
import { findBlocksInSteps } from "../../layout/find-blocks.js";
import { EVERYWHERE } from "../../model/address.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { SheetInfo } from "../../model/workbook.js";
import type { Job } from "../job.js";
import type { ReadOptions, TextOptions } from "../options.js";
import { chooseSheets, hiddenChoice } from "./choose-sheets.js";
import { ContentWarnings } from "./content-warnings.js";
import { findRange } from "./find-range.js";
import { type Cutout, narrowSheet } from "./narrow-sheet.js";

/** What the options `sheets`, `range`, `includeHidden` and `headerRowCount` come to. */
export interface Selection {
  readonly sheets: readonly SheetInfo[];
  readonly cutout: Cutout;
  readonly overrides: LayoutOverrides;
}

export async function select(job: Job, options: TextOptions): Promise<Selection> {
  const all = job.book.reader.sheets;
  const quietly = options.range === undefined ? [] : chooseSheets(all, options, () => {});
  const found = options.range === undefined ? undefined : await findRange(job, options.range, quietly);
  const { rows, columns } = hiddenChoice(options);
  return {
    sheets: found?.sheet ? [found.sheet] : chooseSheets(all, options, (warning) => job.warn(warning)),
    cutout: { rect: found?.rect ?? EVERYWHERE, hiddenRows: rows, hiddenColumns: columns },
    overrides: {
      isOneTable: found !== undefined,
      headerRowCount: options.headerRowCount ?? found?.table?.headerRowCount,
    },
  };
}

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

export function warnOfEmptyRange(job: Job, { range }: ReadOptions): void {
  if (range === undefined) return;
  job.warn({ code: "EMPTY_RANGE", message: `The range ${JSON.stringify(range)} has no filled cell.` });
}
