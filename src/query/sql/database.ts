import { messageOf, SheetchunkError, throwIfAborted } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import { timeAfter } from "../../platform/clock.js";
import { onAbort } from "../../platform/on-abort.js";
import { type SqliteAnswer, type SqliteCommand, startSqlite } from "../../platform/sqlite-thread.js";
import type { TimeLimit } from "../../platform/thread.js";
import { LoadMeter } from "./load-meter.js";
import type { QueryResult, SqlValue } from "./result.js";
import type { SqlTable } from "./sql-table.js";

/** What a query may take to sort and group: a fixed allowance, and so many times the size of its tables. */
const WORKING_BYTES = 2 ** 28;
const WORKING_COPIES = 4;
const ROWS_IN_BATCH = 10_000;

/** A statement that writes, to be run once for each row of parameters. */
export interface TableEdit {
  readonly sql: string;
  readonly rows: readonly SqlValue[][];
}

/** SQLite for one query. The time limit covers the caller's SQL, and not the loading of tables. */
export class QueryDatabase {
  private readonly thread = startSqlite();
  private readonly stopWatching: () => void;
  private readonly meter: LoadMeter;
  private spentMs = 0;

  constructor(
    private readonly limits: Limits,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.meter = new LoadMeter(limits);
    this.stopWatching = onAbort(signal, () => this.thread.stop());
  }

  async start(): Promise<void> {
    await this.run("PRAGMA journal_mode = OFF");
    // Temporary files would be buffers beyond the reach of the heap limit.
    await this.run("PRAGMA temp_store = MEMORY");
  }

  /** Makes a table, empty, in place of any of its name. */
  async create(table: SqlTable): Promise<void> {
    await this.run(`DROP TABLE IF EXISTS ${table.quotedName}`);
    await this.run(table.createSql);
  }

  async fill(table: SqlTable): Promise<void> {
    await this.run("BEGIN");
    for (const rows of this.meter.batches(table)) await this.run(table.insertSql, rows);
    await this.run("COMMIT");
  }

  /** What SQLite has against a query, without running it. */
  async complaintAbout(sql: string): Promise<string | undefined> {
    return (await this.timed(["check", sql])).complaint;
  }

  async select(sql: string, maxRows: number, maxBytes: number): Promise<SqliteAnswer> {
    const size = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size";
    const { result } = await this.send(["select", size, 1, Number.POSITIVE_INFINITY]);
    await this.run(`PRAGMA hard_heap_limit = ${WORKING_BYTES + WORKING_COPIES * Number(result?.rows[0][0])}`);
    await this.run("PRAGMA query_only = ON");
    return this.timed(["select", sql, maxRows, maxBytes]);
  }

  /**
   * As `select`, on tables that are changed for the while. Undefined if time or memory runs out, which is no error, as
   * the caller has its answer already.
   */
  async selectWith(
    changes: readonly TableEdit[],
    sql: string,
    maxRows: number,
    maxBytes: number,
  ): Promise<QueryResult | undefined> {
    try {
      for (const step of ["PRAGMA query_only = OFF", "PRAGMA journal_mode = MEMORY", "BEGIN"]) await this.run(step);
      for (const change of changes) {
        for (let from = 0; from < change.rows.length; from += ROWS_IN_BATCH) {
          await this.run(change.sql, change.rows.slice(from, from + ROWS_IN_BATCH));
        }
      }
      const { result } = await this.timed(["select", sql, maxRows, maxBytes]);
      await this.run("ROLLBACK");
      return result;
    } catch {
      throwIfAborted(this.signal);
      return undefined;
    }
  }

  close(): void {
    this.stopWatching();
    this.thread.stop();
  }

  private async run(sql: string, rows: readonly SqlValue[][] = [[]]): Promise<void> {
    const { complaint } = await this.send(["run", sql, rows]);
    if (complaint) throw new SheetchunkError("LIMIT_EXCEEDED", `SQLite could not take the table: ${complaint}.`);
  }

  private async timed(command: SqliteCommand): Promise<SqliteAnswer> {
    const { maxQueryMs } = this.limits;
    const started = timeAfter(0);
    const message = `The query was stopped after ${maxQueryMs} ms. Check that each join has a condition and each recursion an end, or raise limits.maxQueryMs.`;
    const onTimeUp = (): Error => new SheetchunkError("LIMIT_EXCEEDED", message);
    try {
      return await this.send(command, { ms: maxQueryMs - this.spentMs, onTimeUp });
    } finally {
      this.spentMs += timeAfter(0) - started;
    }
  }

  private async send(command: SqliteCommand, limit?: TimeLimit): Promise<SqliteAnswer> {
    try {
      throwIfAborted(this.signal);
      return await this.thread.run(command, limit);
    } catch (cause) {
      throwIfAborted(this.signal);
      if (cause instanceof SheetchunkError) throw cause;
      throw new SheetchunkError("INVALID_QUERY", `SQLite gave up on the query: ${messageOf(cause)}.`, { cause });
    }
  }
}
