import { Job } from "../../extract/job.js";
import type { OpenOptions, ReadOptions } from "../../extract/options.js";
import { findArea } from "../../extract/selection/find-area.js";
import type { Source } from "../../extract/source.js";
import { invalidArgument } from "../../model/errors.js";
import type { Trace, TraceDirection } from "./trace-result.js";

export interface TraceOptions extends OpenOptions, Pick<ReadOptions, "includeHidden"> {
  /** "precedents" (the default) for what the cell is computed from, or "dependents" for what is computed from it. */
  readonly direction?: TraceDirection | undefined;
  /** How many formulas deep to go; `Infinity` for all. Default: 3. */
  readonly depth?: number | undefined;
  /** The most cells and ranges to list, up to 2,000. Default: 200. */
  readonly maxNodes?: number | undefined;
}

const DEFAULT_DEPTH = 3;
const DEFAULT_MAX_NODES = 200;

/**
 * What a cell is computed from, or what is computed from it, with each step's label, value and formula.
 * @param cell "Summary!C9", a range, or a defined name.
 */
export async function trace(source: Source, cell: string, options: TraceOptions = {}): Promise<Trace> {
  if (typeof cell !== "string" || cell.trim() === "") {
    throw invalidArgument("The cell to trace", 'a cell such as "Summary!C9"', cell);
  }
  const job = await Job.start(source, options);
  return job.run(async () => {
    const { direction = "precedents", depth = DEFAULT_DEPTH, maxNodes = DEFAULT_MAX_NODES } = options;
    const [{ FormulaBook }, { Tracer }] = await Promise.all([
      import("../../extract/formulas/formula-book.js"),
      import("./tracer.js"),
    ]);
    const start = await findArea(job, cell);
    return new Tracer(job, await FormulaBook.open(job, options), start, { direction, depth, maxNodes }).trace();
  });
}
