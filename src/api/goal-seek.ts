import type { GoalRequest } from "../cross-sheet/goal-seek/seek-goal.js";
import type { GoalSeekResult } from "../cross-sheet/goal-seek/verdict.js";
import { Job } from "../job/job.js";
import { metered } from "../job/output-meter.js";
import { invalidOption } from "../model/errors.js";
import type { Source } from "../open/source.js";
import type { OpenOptions } from "../options/options.js";

export interface GoalSeekOptions extends OpenOptions, GoalRequest {}

/**
 * The value of the cell `change` at which the formula in `get` gives `target`, or why there is none. The file, and an
 * open workbook, stay as they are.
 */
export async function goalSeek(source: Source, options: GoalSeekOptions): Promise<GoalSeekResult> {
  const { get, target, change }: Partial<GoalSeekOptions> = options ?? {};
  if (typeof get !== "string")
    throw invalidOption("get", 'the one cell that is to reach the target, such as "Summary!C9"', get);
  if (target === undefined) throw invalidOption("target", "the number to reach", target);
  if (change === undefined) throw invalidOption("change", 'the input cell to change, such as "Inputs!B2"', change);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const { seekGoal } = await import("../cross-sheet/goal-seek/seek-goal.js");
    return metered(job, await seekGoal(job, options));
  });
}
