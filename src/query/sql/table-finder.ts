import type { Job } from "../../job/job.js";
import { ALL_ROWS_SUFFIX, foldName, type NamedTable } from "../table-names.js";

/** A table that a statement names, or one workbook's part of it. */
export interface FoundTable {
  readonly named: NamedTable;
  readonly job: Job;
  /** It was asked for with all its rows, as Sales_all. */
  readonly isTwin: boolean;
  /** How to ask for it so, as SQL spells it. */
  readonly twinName: string;
  /** Of several workbooks: the one that has it, and whether the statement asked for it by a pattern. */
  readonly workbook?: string;
  readonly isStacked?: boolean;
}

/** Where a query's tables come from: one workbook, or several. */
export interface TableFinder {
  /** None if there is no such table, and several for a pattern. */
  find(name: string): Promise<FoundTable[]>;
  /**
   * What there is to query, in sentences.
   * @param missing The table that was not found, if that is the trouble.
   */
  choices(missing: string | undefined): Promise<string>;
}

/** Looks a name up as it is, and else as that of a table with all its rows. */
export async function orTwin<Found>(
  name: string,
  find: (name: string, isTwin: boolean) => Promise<Found[]>,
): Promise<Found[]> {
  const found = await find(name, false);
  const mayBeTwin = found.length === 0 && foldName(name).endsWith(ALL_ROWS_SUFFIX);
  return mayBeTwin ? find(name.slice(0, -ALL_ROWS_SUFFIX.length), true) : found;
}
