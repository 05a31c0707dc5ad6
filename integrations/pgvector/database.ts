import { SheetchunkError } from "../../src/index.js";
import { optionalPeer } from "../optional-peer.js";

export interface Queryable {
  query(sql: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

/** What is used of a `Pool` of the package pg. */
export interface PgPool extends Queryable {
  readonly totalCount: number;
  connect(): Promise<
    Queryable & {
      release(isBroken?: boolean): void;
      on(event: "error", listener: () => void): unknown;
      off(event: "error", listener: () => void): unknown;
    }
  >;
}

/** What is used of a `PGlite`. */
export interface PgliteDatabase extends Queryable {
  transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T>;
}

/** The two drivers, as one. */
export interface Database extends PgliteDatabase {
  /** Ends only what was opened here. */
  end(): Promise<void>;
}

export function checkDatabase(db: unknown): void {
  const isDriver = typeof db === "object" && db !== null && ("transaction" in db || "totalCount" in db);
  if (isDriver || (typeof db === "string" && /^postgres(?:ql)?:\/\/./.test(db))) return;
  throw new SheetchunkError(
    "INVALID_OPTION",
    "The option db must be a Pool of pg, a PGlite or a postgres:// address. A Client will not do, as transactions overlap.",
  );
}

export async function connect(db: PgPool | PgliteDatabase | string): Promise<Database> {
  if (typeof db !== "string") {
    const transaction: Database["transaction"] = (work) =>
      "totalCount" in db ? inPool(db, work) : db.transaction(work);
    return { query: (sql, values) => db.query(sql, values), transaction, end: async () => {} };
  }
  const { default: pg } = await optionalPeer(import("pg"), "A postgres:// address", "pg");
  // An idle connection that breaks is an event, which would end the process. The pool makes a new one.
  const pool = new pg.Pool({ connectionString: db }).on("error", ignore);
  return { ...(await connect(pool)), end: () => pool.end() };
}

async function inPool<T>(pool: PgPool, work: (transaction: Queryable) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  // A broken connection fails its query, and is an event too.
  client.on("error", ignore);
  let isBroken = false;
  try {
    // At a stricter default, what is read after waiting for a lock would date from before the wait.
    await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } catch (error) {
    isBroken = !(await client.query("ROLLBACK").catch(ignore));
    throw error;
  } finally {
    client.off("error", ignore);
    client.release(isBroken);
  }
}

function ignore(): undefined {}
