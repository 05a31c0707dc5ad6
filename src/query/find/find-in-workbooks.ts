import { JobSet, type WorkbookFailure } from "../../job/job-set.js";
import type { Warn, Warning } from "../../model/warnings.js";
import { listed } from "../../model/wording.js";
import type { WorkbookSet } from "../../open/workbook-set.js";
import { laidOutSheets } from "../../pipeline/laid-out-sheets.js";
import { optionsWithin } from "../../select/options-for-several.js";
import { type FindResult, type Hit, HitList } from "./hit-list.js";
import { checkedNeedle, type FindOptions, searchOf } from "./search.js";

export interface WorkbookHit extends Hit {
  readonly workbook: string;
}

export interface WorkbooksFindResult extends FindResult {
  /** The whole matches of all workbooks first, and otherwise in the workbooks' order. */
  readonly hits: WorkbookHit[];
  /** Each workbook that has hits, with those beyond `maxResults`. */
  readonly workbooks: { readonly name: string; readonly count: number }[];
  readonly failures: WorkbookFailure[];
}

/** `find` over several workbooks, one at a time. */
export async function findInWorkbooks(
  set: WorkbookSet,
  wanted: string | number | RegExp,
  options: FindOptions,
): Promise<WorkbooksFindResult> {
  const needle = checkedNeedle(wanted);
  const jobs = new JobSet(set, options);
  return jobs.run(async () => {
    const list = new HitList<{ workbook: string }>(searchOf(needle, options));
    const counts = new Map<string, number>();
    const hidden: Warning[] = [];
    const warn: Warn = (warning) => (warning.code === "HIDDEN_SHEET" ? void hidden.push(warning) : jobs.warn(warning));
    const failures = await jobs.each(async (job, workbook) => {
      const before = list.count;
      const own = optionsWithin(job.file.reader.sheets, options);
      for await (const laidOut of laidOutSheets(job, own, (sheet) => list.mayBeOn(sheet, job.pacer))) {
        await list.addFrom(laidOut, job.pacer, { workbook });
        if (list.count > before) counts.set(workbook, list.count - before);
      }
    }, warn);
    if (hidden.length > 0) jobs.warn(hidden.length === 1 ? hidden[0] : hiddenSheetsWarning(hidden));
    const workbooks = Array.from(counts, ([name, count]) => ({ name, count }));
    return jobs.metered({ ...list.result(), workbooks, failures });
  });
}

/** A warning for each would bury the hits of a search through a folder. */
function hiddenSheetsWarning(warnings: readonly Warning[]): Warning {
  const workbooks = [...new Set(warnings.map(({ workbook = "" }) => workbook))];
  const message = `${warnings.length} hidden sheets were not searched, in ${listed(workbooks)}. To search them, set includeHidden.`;
  return { code: "HIDDEN_SHEET", message };
}
