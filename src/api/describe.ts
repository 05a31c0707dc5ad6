import { Job } from "../job/job.js";
import { metered } from "../job/output-meter.js";
import { isSeveral, type Sources } from "../open/named-sources.js";
import type { Source } from "../open/source.js";
import { setOf } from "../open/workbook-set.js";
import { type DescribeOptions, describeWorkbook, describeWorkbooks } from "../query/describe/describe-workbooks.js";
import type { WorkbookDescription, WorkbooksDescription } from "../query/describe/description.js";

export type { DescribeOptions };

/** What a workbook holds: its sheets, their regions, each table's columns with a profile, and its defined names. */
export function describe(source: Source, options?: DescribeOptions): Promise<WorkbookDescription>;
/** What several workbooks hold. Each table has the `sqlName` that a query over the same workbooks takes. */
export function describe(sources: Sources, options?: DescribeOptions): Promise<WorkbooksDescription>;
// An untyped source takes the first signature, and `ReturnType` the last. Both must be that of one workbook.
export function describe(source: Source, options?: DescribeOptions): Promise<WorkbookDescription>;
export async function describe(
  source: Source | Sources,
  options: DescribeOptions = {},
): Promise<WorkbookDescription | WorkbooksDescription> {
  if (isSeveral(source)) return describeWorkbooks(setOf(source), options);
  const job = await Job.start(source, options);
  return job.run(async () => metered(job, await describeWorkbook(job, options)));
}
