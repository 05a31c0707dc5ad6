import type { SqlValue } from "../../platform/sqlite-thread.js";

export type { SqlValue };

export interface QueryResult {
  readonly columns: string[];
  /** Booleans are 1 and 0, and dates ISO 8601 text. */
  readonly rows: SqlValue[][];
  /** There were more rows than `maxRows` or `maxBytes` let through. */
  readonly truncated: boolean;
}
