import { existsSync } from "node:fs";
import type { Connection, Table } from "@lancedb/lancedb";
import { optionalPeer } from "../optional-peer.js";

type LanceRow = Record<string, unknown>;

/** Each write leaves a small file, and every read opens them all, until the table is compacted. */
const WRITES_BETWEEN_COMPACTIONS = 20;

/** LanceDB's filters are SQL without parameters, and a file's name may hold a quote. */
export function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** A database whose tables may be missing, and are made by their first rows. */
export class LanceTables {
  private connection: Promise<Connection> | undefined;
  private readonly writeCounts = new Map<string, number>();

  constructor(private readonly db: Connection | string) {}

  async connect(): Promise<Connection> {
    const { db } = this;
    if (typeof db !== "string") return db;
    this.connection ??= loadLancedb().then(({ connect }) => connect(db));
    return this.connection.catch((error: unknown) => {
      this.connection = undefined;
      throw error;
    });
  }

  /** Opened anew each time, as an open table does not see what others write or drop. */
  async find(name: string): Promise<Table | undefined> {
    // Connecting would create the folder.
    if (typeof this.db === "string" && !this.db.includes("://") && !existsSync(this.db)) return undefined;
    try {
      return await (await this.connect()).openTable(name);
    } catch (error) {
      if (/Table .* was not found/.test((error as Error).message)) return undefined;
      throw error;
    }
  }

  /** Does nothing to a table that is missing. */
  async use<T>(name: string, work: (table: Table) => Promise<T>): Promise<T | undefined> {
    const table = await this.find(name);
    return table && work(table).finally(() => table.close());
  }

  /** As `use`, for work that writes. */
  async change(name: string, write: (table: Table) => Promise<unknown>): Promise<void> {
    await this.use(name, async (table) => {
      await write(table);
      const writes = (this.writeCounts.get(name) ?? 0) + 1;
      this.writeCounts.set(name, writes);
      if (writes % WRITES_BETWEEN_COMPACTIONS === 0) await table.optimize();
    });
  }

  async upsert(name: string, key: string, rows: LanceRow[]): Promise<void> {
    ((await this.find(name)) ?? (await this.create(name, rows[0]))).close();
    await this.change(name, (table) =>
      table.mergeInsert(key).whenMatchedUpdateAll().whenNotMatchedInsertAll().execute(rows),
    );
  }

  /** A connection that the caller passed stays open. */
  async close(): Promise<void> {
    const connection = await this.connection?.catch(() => undefined);
    this.connection = undefined;
    connection?.close();
  }

  private async create(name: string, sample: LanceRow): Promise<Table> {
    const { makeArrowTable } = await loadLancedb();
    return (await this.connect()).createEmptyTable(name, makeArrowTable([sample]).schema, { existOk: true });
  }
}

function loadLancedb(): Promise<typeof import("@lancedb/lancedb")> {
  return optionalPeer(import("@lancedb/lancedb"), "LanceDB", "@lancedb/lancedb");
}
