import { CompiledEngine } from "./compiled-engine.js";
import type { SqliteAnswer, SqliteCommand } from "./engines/sqlite.js";
import { Thread } from "./thread.js";

export type { SqliteAnswer, SqliteCommand, SqlValue } from "./engines/sqlite.js";

export type SqliteThread = Thread<SqliteCommand, SqliteAnswer>;

const SQLITE = new CompiledEngine("SQLite", () => import("#sheetchunk/sqlite"));

/** An empty database in memory. This build of SQLite has no way to the disk or the network. */
export function startSqlite(): SqliteThread {
  return new Thread(SQLITE);
}
