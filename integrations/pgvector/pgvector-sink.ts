import type { Change, Sink, StoredChunk, StoredWorkbook } from "../../src/ingest/index.js";
import { BatchEmbedder, type Batching, type Embedder } from "../embedding.js";
import { checkOptionNames } from "../sink-checks.js";
import { checkDatabase, connect, type Database, type PgliteDatabase, type PgPool } from "./database.js";
import {
  checkVersion,
  dimensionsOf,
  fixDimensions,
  isMissingTable,
  lock,
  prepareTables,
  type Tables,
  tablesOf,
} from "./schema.js";
import { oneWorkbook, WORKBOOK_COLUMNS } from "./workbooks.js";
import { writeChange } from "./write-change.js";

export interface PgvectorOptions extends Batching {
  /** A `Pool` of pg, a `PGlite` with the vector extension, or a postgres:// address, for which pg must be installed. */
  readonly db: PgPool | PgliteDatabase | string;
  readonly embeddings: Embedder;
  /** Created if it is missing, with two more whose names end in _workbooks and _format. Default: "sheetchunk". */
  readonly table?: string | undefined;
  /** An existing schema. Default: the first on the search path. */
  readonly schema?: string | undefined;
}

const WORKBOOKS_A_PAGE = 10_000;

/** Keeps chunks and their embeddings in Postgres. Each workbook changes in one transaction. */
export function pgvectorSink(options: PgvectorOptions): Required<Sink> {
  checkOptionNames(options, ["db", "embeddings", "table", "schema", "batchSize", "batchTokens"]);
  const { db, embeddings, table = "sheetchunk", schema } = options ?? {};
  checkDatabase(db);
  return new PgvectorSink(db, tablesOf(table, schema), new BatchEmbedder(embeddings, options));
}

class PgvectorSink implements Sink {
  private connection: Promise<Database> | undefined;
  private isChecked = false;

  constructor(
    private readonly db: PgvectorOptions["db"],
    private readonly tables: Tables,
    private readonly embedder: BatchEmbedder,
  ) {}

  async open(): Promise<void> {
    await prepareTables(await this.database(), this.tables);
    this.isChecked = true;
  }

  async *workbooks(): AsyncGenerator<StoredWorkbook> {
    const sql = `SELECT ${WORKBOOK_COLUMNS} FROM ${this.tables.workbooks}
      WHERE source_id > $1 ORDER BY source_id LIMIT ${WORKBOOKS_A_PAGE}`;
    for (let last: string | undefined = ""; last !== undefined; ) {
      const page: StoredWorkbook[] = await this.select(sql, last);
      yield* page;
      last = page.at(-1)?.sourceId;
    }
  }

  async workbook(sourceId: string): Promise<StoredWorkbook | undefined> {
    return (await this.select<StoredWorkbook>(oneWorkbook(this.tables), sourceId))[0];
  }

  chunks(sourceId: string): Promise<StoredChunk[]> {
    return this.select(`SELECT id, metadata FROM ${this.tables.chunks} WHERE source_id = $1`, sourceId);
  }

  async apply(change: Change): Promise<void> {
    const database = await this.database();
    const dimensions = change.add.length > 0 ? await this.dimensions() : undefined;
    // Before the transaction, which must not stay open while a remote model works.
    const vectors = await this.embedder.embed(change.add, dimensions);
    if (vectors.length > 0 && dimensions === undefined) await fixDimensions(database, this.tables, vectors[0].length);
    await database.transaction((transaction) => writeChange(transaction, this.tables, change, vectors));
  }

  async remove(sourceId: string): Promise<void> {
    await (await this.database()).transaction(async (transaction) => {
      await lock(transaction, this.tables.chunks + sourceId);
      await transaction.query(`DELETE FROM ${this.tables.workbooks} WHERE source_id = $1`, [sourceId]);
    });
  }

  /** A pool or a PGlite that the caller passed stays open. */
  async close(): Promise<void> {
    const database = await this.connection?.catch(() => undefined);
    this.connection = undefined;
    await database?.end();
  }

  private database(): Promise<Database> {
    this.connection ??= connect(this.db);
    return this.connection;
  }

  /** A worker may outlive its tables, and must not pay for vectors that it cannot store. */
  private async dimensions(): Promise<number | undefined> {
    try {
      return await dimensionsOf(await this.database(), this.tables);
    } catch (error) {
      if (!isMissingTable(error)) throw error;
      await this.open();
      return undefined;
    }
  }

  /** A dry run reads without `open`, and so may find no tables. */
  private async select<Row>(sql: string, value: string): Promise<Row[]> {
    const database = await this.database();
    try {
      if (!this.isChecked) await checkVersion(database, this.tables);
      this.isChecked = true;
      return (await database.query(sql, [value])).rows as Row[];
    } catch (error) {
      if (isMissingTable(error)) return [];
      throw error;
    }
  }
}
