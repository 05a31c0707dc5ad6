import { SheetchunkError } from "../src/index.js";
import type { StoredWorkbook } from "../src/ingest/index.js";

export function checkOptionNames(options: unknown, known: readonly string[]): void {
  const unknown = Object.keys(options ?? {}).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new SheetchunkError("INVALID_OPTION", `There is no option ${unknown}. The options are ${known.join(", ")}.`);
}

/** Refuses a change that was worked out against another state than the one now stored. */
export function checkUnchanged(stored: StoredWorkbook | undefined, previous: StoredWorkbook | undefined): void {
  if (stored?.fingerprint !== previous?.fingerprint) {
    throw new Error("another process changed this workbook's rows meanwhile. Try again");
  }
}
