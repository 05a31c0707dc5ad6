import { SheetchunkError } from "../model/errors.js";
import { originIn } from "./listing/origin.js";
import { baseOf, isAnotherFile } from "./scan/places.js";
import type { StoredWorkbook } from "./sink.js";
import type { IngestTask } from "./task.js";

/**
 * Refuses a task whose id the store has for another file.
 * @param hasBase Then two local files at one path from their bases are one workbook.
 */
export async function checkOwner(stored: StoredWorkbook, task: IngestTask, hasBase: boolean): Promise<void> {
  const [holder, origin] = [originIn(stored.path), originIn(task.path)];
  const quoted = JSON.stringify;
  const conflict = (owner: string, advice: string): SheetchunkError =>
    new SheetchunkError("SOURCE_CONFLICT", `Its id ${quoted(task.sourceId)} belongs to ${owner}. ${advice}`);

  if (holder === undefined && origin === undefined) {
    // A plan that was made without the sink, as for a queue, cannot know which ids are taken.
    if (hasBase || !(await isAnotherFile(stored.path, task.path))) return;
    const advice = `Set the option base to a folder above ${quoted(baseOf(task))}, so that the two differ.`;
    throw conflict(quoted(stored.path), advice);
  }
  const getsName = holder === "" && origin !== undefined;
  if (holder === origin || getsName) return;
  const listing = holder ? `the listing ${quoted(holder)}` : "a listing without a name";
  throw conflict(
    holder === undefined ? quoted(stored.path) : listing,
    "Give each listing's ids a prefix of their own.",
  );
}
