import { Job } from "../job/job.js";
import type { Source } from "../open/source.js";
import type { ReadOptions } from "../options/options.js";
import { type Row, rowBatches } from "../pipeline/row-batches.js";

/**
 * The rows of each sheet as they are read, with no layout and without holding the sheet.
 * Only a sheet with formulas to calculate is held. Values are text as the sheet shows it, or typed with `values: "raw"`.
 */
export function streamRows(
  source: Source,
  options?: ReadOptions & { values?: "display" | undefined },
): AsyncGenerator<Row<string>, void, undefined>;
export function streamRows(source: Source, options?: ReadOptions): AsyncGenerator<Row, void, undefined>;
export async function* streamRows(source: Source, options: ReadOptions = {}): AsyncGenerator<Row, void, undefined> {
  const job = await Job.start(source, options);
  job.usesValues = options.values === "raw";
  // Rows pass through the generators in batches: each `await` on the way would cost as much as reading a row.
  for await (const batch of job.stream(rowBatches(job, options))) for (const row of batch) yield row;
}
