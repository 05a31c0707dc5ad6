import { formulaRuns } from "../formula/formula-runs.js";
import type { Job } from "../job/job.js";
import type { Block } from "../layout/blocks.js";
import { EVERYWHERE } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";
import type { TextOptions } from "../options/options.js";
import { explainedPassages } from "../render/explain/explained-passages.js";
import { Labels } from "../render/explain/labels.js";
import type { Passage } from "../render/passages.js";
import { ReferencedSheets } from "./referenced-sheets.js";

const referencedByJob = new WeakMap<Job, ReferencedSheets>();

/** What the option `formulas: "explain"` adds to a sheet's passages. */
export async function withExplanations(
  job: Job,
  options: TextOptions,
  sheet: SheetData,
  blocks: readonly Block[],
  passages: Iterable<Passage>,
): Promise<Iterable<Passage>> {
  const referenced = referencedByJob.get(job) ?? (await ReferencedSheets.open(job, options));
  referencedByJob.set(job, referenced);
  const labels = new Labels(sheet, blocks);
  return explainedPassages(passages, labels, await referenced.wordingFor(labels, formulaRuns(sheet, EVERYWHERE).runs));
}
