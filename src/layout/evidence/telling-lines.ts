import type { Patch } from "../grid/patch.js";

/** So many lines at each end of a run of records are enough to show it. */
const KEPT_AT_ENDS = 7;
/** Past this many lines, a run goes on through changes of style and filling, and only its shape ends it. */
const LONG_PATCH = 400;
/** Past this many, it also goes on through rows whose first cells are empty. */
const VERY_LONG_PATCH = 2000;

/**
 * The lines that may bear on where a table starts or ends. Those deep inside a run of records take the role of their
 * neighbours, and are never looked at, so a long table passes in milliseconds.
 */
export function tellingLines(patch: Patch): number[] {
  const lines: number[] = [];
  for (let from = 0; from < patch.length; ) {
    const end = patch.endOfRun(from, from < LONG_PATCH ? "strict" : from < VERY_LONG_PATCH ? "usual" : "loose");
    for (let at = from; at < end; at++) {
      if (at === from + KEPT_AT_ENDS) at = Math.max(at, end - KEPT_AT_ENDS);
      lines.push(at);
    }
    from = end;
  }
  return lines;
}
