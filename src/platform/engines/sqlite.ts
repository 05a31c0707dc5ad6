import initSqlJs, { type SqlJsStatement, type Stored } from "sql.js/dist/sql-wasm-browser.js";
import { connectTicks, type EngineModules, type EngineProgram, forTable } from "./program.js";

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

const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");

export const start: EngineProgram<SqliteCommand, SqliteAnswer>["start"] = async (modules, onTick) => {
  const { Database } = await new Promise<Awaited<ReturnType<typeof initSqlJs>>>((resolve, reject) => {
    const instantiate = async (imports: WebAssembly.Imports): Promise<WebAssembly.Instance> => {
      const instance = await WebAssembly.instantiate(modules[0], imports);
      connectTicks(modules, instance.exports, onTick);
      acceptCallbacks(modules, instance.exports);
      return instance;
    };
    initSqlJs({ instantiateWasm: (imports, done) => instantiate(imports).then(done, reject) }).then(resolve, reject);
  });
  const database = new Database();
  database.create_function("hours", hoursOf);
  return (command) => {
    try {
      const statement = database.prepare(command[1]);
      if (command[0] === "run") for (const row of command[2]) statement.run(row);
      const result = command[0] === "select" ? select(statement, command[2], command[3]) : undefined;
      statement.free();
      return { result };
    } catch (error) {
      return { complaint: error instanceof Error ? error.message : String(error) };
    }
  };
};

/** sql.js would compile a module for each function that it is given, which workerd forbids. */
function acceptCallbacks(modules: EngineModules, exports: WebAssembly.Exports): void {
  const table = Object.values(exports).find((one) => one instanceof WebAssembly.Table) as WebAssembly.Table;
  const set = table.set.bind(table);
  table.set = (index, callback) => set(index, callback && forTable(modules, callback));
}

function hoursOf(clock: Stored): number | null {
  const [, sign, hours, minutes, seconds = 0] = /^(-?)(\d+):(\d\d)(?::([\d.]+))?$/.exec(String(clock)) ?? [];
  return hours ? (sign ? -1 : 1) * (Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600) : null;
}

function select(statement: SqlJsStatement, maxRows: number, maxBytes: number): SqliteAnswer["result"] {
  const result = { columns: statement.getColumnNames(), rows: [] as SqlValue[][], truncated: false };
  for (let bytes = 0; !result.truncated && statement.step(); ) {
    const row = statement.get();
    for (const value of row) bytes += sizeOf(value);
    result.truncated = result.rows.length === maxRows || bytes > maxBytes;
    if (!result.truncated) result.rows.push(row.map((value) => (value instanceof Uint8Array ? hexOf(value) : value)));
  }
  return result;
}

/** A value counts 8 bytes, and 2 more for each character, as JavaScript holds it. */
function sizeOf(value: Stored): number {
  return 8 + (typeof value === "string" ? 2 * value.length : value instanceof Uint8Array ? 4 * value.length : 0);
}

function hexOf(blob: Uint8Array): string {
  const digitAt = (_: number, at: number): number => HEX_DIGITS[at % 2 ? blob[at >> 1] & 15 : blob[at >> 1] >> 4];
  return new TextDecoder().decode(new Uint8Array(2 * blob.length).map(digitAt));
}
