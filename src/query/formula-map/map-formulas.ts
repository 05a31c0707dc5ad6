import { Job } from "../../extract/job.js";
import type { TableOptions } from "../../extract/options.js";
import { uncalculatedWarnings } from "../../extract/selection/content-warnings.js";
import { narrowSheet } from "../../extract/selection/narrow-sheet.js";
import { select } from "../../extract/selection/select.js";
import type { Source } from "../../extract/source.js";
import { findBlocks } from "../../layout/find-blocks.js";
import type { FormulaMap, SheetFormulas } from "./formula-map.js";

export type FormulaMapOptions = TableOptions;

/** For each sheet: its formula patterns, the cells that break one, volatile functions, errors and external links. */
export async function mapFormulas(source: Source, options: FormulaMapOptions = {}): Promise<FormulaMap> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const [{ FormulaBook }, { Labels }, { mapSheet }] = await Promise.all([
      import("../../extract/formulas/formula-book.js"),
      import("../../render/explain/labels.js"),
      import("./map-sheet.js"),
    ]);
    const book = await FormulaBook.open(job, options);
    const { sheets: chosen, cutout, overrides } = await select(job, options);
    const sheets: SheetFormulas[] = [];
    for (const [at, info] of chosen.entries()) {
      const sheet = narrowSheet(await job.sheet(info, { at, count: chosen.length }), cutout);
      for (const warning of uncalculatedWarnings(sheet)) job.warn(warning);
      const shown = sheet.withoutBlanks();
      sheets.push(
        await mapSheet(job, book, sheet, new Labels(shown, shown.cells.formulas ? findBlocks(shown, overrides) : [])),
      );
    }
    return { sheets };
  });
}
