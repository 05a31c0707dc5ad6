import { Job } from "../job/job.js";
import { findBlocks } from "../layout/find-blocks.js";
import type { Source } from "../open/source.js";
import type { TableOptions } from "../options/options.js";
import type { FormulaMap, SheetFormulas } from "../query/formula-map/formula-map.js";
import { uncalculatedWarnings } from "../select/content-warnings.js";
import { narrowSheet } from "../select/narrow-sheet.js";
import { select } from "../select/select.js";

export type FormulaMapOptions = TableOptions;

/** For each sheet: its formula patterns, the cells that break one, volatile functions, errors and external links. */
export async function mapFormulas(source: Source, options: FormulaMapOptions = {}): Promise<FormulaMap> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const [{ ReferencedSheets }, { Labels }, { mapSheet }] = await Promise.all([
      import("../cross-sheet/referenced-sheets.js"),
      import("../render/explain/labels.js"),
      import("../query/formula-map/map-sheet.js"),
    ]);
    const referenced = await ReferencedSheets.open(job, options);
    const { sheets: chosen, cutout, overrides } = await select(job, options);
    const sheets: SheetFormulas[] = [];
    for (const [at, info] of chosen.entries()) {
      const sheet = narrowSheet(await job.sheet(info, { at, count: chosen.length }), cutout);
      for (const warning of uncalculatedWarnings(sheet)) job.warn(warning);
      const shown = sheet.withoutBlanks();
      sheets.push(
        await mapSheet(
          job,
          referenced,
          sheet,
          new Labels(shown, shown.cells.formulas ? findBlocks(shown, overrides) : []),
        ),
      );
    }
    return { sheets };
  });
}
