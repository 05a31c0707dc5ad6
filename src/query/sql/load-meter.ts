import { type Limits, limitExceeded } from "../../model/limits.js";
import type { SqlValue } from "./result.js";
import type { SqlTable } from "./sql-table.js";

/** A batch is copied to SQLite's thread whole. */
const VALUES_IN_BATCH = 50_000;
const CHARACTERS_IN_BATCH = 1 << 20;
/** A text up to this length, such as a date or a code, costs about what a number does, and `maxCells` bounds those. */
const SHORT_TEXT = 32;

/** Holds one query's tables to `maxTextLength`. A file keeps a repeated string once, and SQLite once for each cell. */
export class LoadMeter {
  private length = 0;

  constructor(private readonly limits: Limits) {}

  *batches(table: SqlTable): Generator<SqlValue[][]> {
    const before = this.length;
    let isMeasured = false;
    let batch: SqlValue[][] = [];
    let batchLength = 0;
    for (const row of table.rows()) {
      const length = longTextLength(row);
      batchLength += length;
      if (!isMeasured) this.add(length);
      if (batch.push(row) * row.length < VALUES_IN_BATCH && batchLength < CHARACTERS_IN_BATCH) continue;
      // A table with much text is worth a pass of its own, so that it fails before SQLite has taken it.
      if (!isMeasured && batchLength >= CHARACTERS_IN_BATCH) {
        this.length = before;
        for (const one of table.rows()) this.add(longTextLength(one));
        isMeasured = true;
      }
      yield batch;
      batch = [];
      batchLength = 0;
    }
    if (batch.length > 0) yield batch;
  }

  private add(length: number): void {
    this.length += length;
    if (this.length <= this.limits.maxTextLength) return;
    throw limitExceeded(
      this.limits,
      "maxTextLength",
      "What the query reads, with a string counted in each of its cells,",
    );
  }
}

function longTextLength(row: readonly SqlValue[]): number {
  let length = 0;
  for (const value of row) if (typeof value === "string" && value.length > SHORT_TEXT) length += value.length;
  return length;
}
