import type { Job } from "../job/job.js";
import type { LayoutOverrides } from "../layout/blocks.js";
import { EVERYWHERE } from "../model/address.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { ReadOptions, TextOptions } from "../options/options.js";
import { chooseSheets, hiddenChoice } from "./choose-sheets.js";
import { type FoundRange, findRange } from "./find-range.js";
import { findMarkedTable } from "./given-layout.js";
import type { Cutout } from "./narrow-sheet.js";

/** What the options `sheets`, `range`, `includeHidden` and `headerRowCount` come to. */
export interface Selection {
  readonly sheets: readonly SheetInfo[];
  readonly cutout: Cutout;
  readonly overrides: LayoutOverrides;
}

export async function select(job: Job, options: TextOptions): Promise<Selection> {
  const all = job.file.reader.sheets;
  const quietly = options.range === undefined ? [] : chooseSheets(all, options, () => {});
  const found = options.range === undefined ? undefined : await namedRange(job, options.range, options, quietly);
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

/** The caller's name for a table goes before the workbook's names. */
async function namedRange(
  job: Job,
  range: string,
  { layout }: TextOptions,
  chosen: readonly SheetInfo[],
): Promise<FoundRange> {
  const marked = findMarkedTable(layout, job.file.reader.sheets, range.trim());
  return marked ? { sheet: marked.sheet, rect: marked.block.rect } : findRange(job, range, chosen);
}

export function warnOfEmptyRange(job: Job, { range }: ReadOptions): void {
  if (range === undefined) return;
  job.warn({ code: "EMPTY_RANGE", message: `The range ${JSON.stringify(range)} has no filled cell.` });
}
