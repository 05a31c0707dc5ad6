import { uncalculatedWarnings } from "../../extract/content-warnings.js";
import { Job } from "../../extract/job.js";
import { narrowSheet } from "../../extract/narrow-sheet.js";
import type { TextOptions } from "../../extract/options.js";
import { select } from "../../extract/select.js";
import type { Source } from "../../extract/source.js";
import { findBlocks } from "../../layout/find-blocks.js";
import type { FormulaMap, SheetFormulas } from "./formula-map.js";

export type FormulaMapOptions = Omit<TextOptions, "values" | "formulas">;

/** For each sheet: its formula patterns, the cells that break one, volatile functions, errors and external links. */
export async function mapFormulas(source: Source, options: FormulaMapOptions = {}): Promise<FormulaMap> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const [{ FormulaBook }, { Labels }, { mapSheet }] = await Promise.all([
      import("../../extract/formula-book.js"),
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
