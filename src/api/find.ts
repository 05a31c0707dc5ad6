import { Job } from "../job/job.js";
import { metered } from "../job/output-meter.js";
import { isSeveral, type Sources } from "../open/named-sources.js";
import type { Source } from "../open/source.js";
import { setOf } from "../open/workbook-set.js";
import { laidOutSheets } from "../pipeline/laid-out-sheets.js";
import { findInWorkbooks, type WorkbooksFindResult } from "../query/find/find-in-workbooks.js";
import { type FindResult, HitList } from "../query/find/hit-list.js";
import { checkedNeedle, type FindOptions, searchOf } from "../query/find/search.js";

export type { FindOptions };

/** Searches a workbook's cells. Case, accents and runs of spaces are ignored, except by a regular expression. */
export function find(source: Source, wanted: string | number | RegExp, options?: FindOptions): Promise<FindResult>;
/** Searches several workbooks. Each hit names its own, and those that cannot be read are in `failures`. */
export function find(
  sources: Sources,
  wanted: string | number | RegExp,
  options?: FindOptions,
): Promise<WorkbooksFindResult>;
// An untyped source takes the first signature, and `ReturnType` the last. Both must be that of one workbook.
export function find(source: Source, wanted: string | number | RegExp, options?: FindOptions): Promise<FindResult>;
export async function find(
  source: Source | Sources,
  wanted: string | number | RegExp,
  options: FindOptions = {},
): Promise<FindResult> {
  if (isSeveral(source)) return findInWorkbooks(setOf(source), wanted, options);
  const needle = checkedNeedle(wanted);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const hits = new HitList(searchOf(needle, options));
    for await (const laidOut of laidOutSheets(job, options)) await hits.addFrom(laidOut, job.pacer, {});
    return metered(job, hits.result());
  });
}
