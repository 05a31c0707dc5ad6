import { Thread } from "./thread.js";

export type SqlValue = string | number | null;

export type SqliteCommand =
  /** Runs the statement once for each row of parameters. */
  | readonly ["run", sql: string, rows: readonly SqlValue[][]]
  /** Compiles the statement, and no more. */
  | readonly ["check", sql: string]
  | readonly ["select", sql: string, maxRows: number, maxBytes: number];

/** `complaint` is SQLite's message, if it refused. Only "select" has a `result`. */
export interface SqliteAnswer {
  readonly complaint?: string;
  readonly result?: { columns: string[]; rows: SqlValue[][]; truncated: boolean };
}

export type SqliteThread = Thread<SqliteCommand, SqliteAnswer>;

/** A value counts 8 bytes, and 2 more for each character, as JavaScript holds it. A blob comes back in hexadecimal. */
const PROGRAM = `(async () => {
  const { parentPort, workerData } = await import("node:worker_threads");
  const sqlite = await (await import(workerData)).default();
  const database = new sqlite.Database();
  // sql.js prints a notice for its own users when a query calls median() or stdev().
  console.warn = () => {};
  database.create_function("hours", (clock) => {
    const [, sign, hours, minutes, seconds = 0] = /^(-?)(\\d+):(\\d\\d)(?::([\\d.]+))?$/.exec(clock) ?? [];
    return hours ? (sign ? -1 : 1) * (Number(hours) + minutes / 60 + seconds / 3600) : null;
  });
  const sizeOf = (value) => 8 + (value?.length ?? 0) * (value instanceof Uint8Array ? 4 : 2);
  const plain = (value) => (value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value);
  const commands = {
    run: (statement, rows) => rows.forEach((row) => statement.run(row)),
    check: () => {},
    select(statement, maxRows, maxBytes) {
      const result = { columns: statement.getColumnNames(), rows: [], truncated: false };
      for (let bytes = 0; !result.truncated && statement.step(); ) {
        const row = statement.get();
        for (const value of row) bytes += sizeOf(value);
        result.truncated = result.rows.length === maxRows || bytes > maxBytes;
        if (!result.truncated) result.rows.push(row.map(plain));
      }
      return result;
    },
  };
  parentPort.on("message", ([command, sql, ...rest]) => {
    try {
      const statement = database.prepare(sql);
      parentPort.postMessage({ result: commands[command](statement, ...rest) });
      statement.free();
    } catch (error) {
      parentPort.postMessage({ complaint: String(error?.message ?? error) });
    }
  });
})()`;

/** An empty database in memory. This build of SQLite has no way to the disk or the network. */
export function startSqlite(): SqliteThread {
  return new Thread(PROGRAM, "sql.js");
}
