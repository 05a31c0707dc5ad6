import { SheetchunkError } from "../../src/index.js";
import type { Change, Sink, StoredChunk, StoredWorkbook } from "../../src/ingest/index.js";
import { checkDatabase, connect, type Database, type PgliteDatabase, type PgPool } from "./database.js";
import { fixDimensions, lock, prepareTables, type Tables, tablesOf } from "./schema.js";
import { writeChange } from "./write-change.js";

/** What is used of a LangChain `Embeddings`. */
export interface Embedder {
  embedDocuments(texts: string[]): Promise<number[][]>;
}

export interface PgvectorOptions {
  /** A `Pool` of pg, a `PGlite` with the vector extension, or a postgres:// address, for which pg must be installed. */
  readonly db: PgPool | PgliteDatabase | string;
  readonly embeddings: Embedder;
  /** Created if it is missing, with two more whose names end in _workbooks and _format. Default: "sheetchunk". */
  readonly table?: string | undefined;
  /** An existing schema. Default: the first on the search path. */
  readonly schema?: string | undefined;
  /** Texts in one call of `embedDocuments`. Default: 96. */
  readonly batchSize?: number | undefined;
}

const DEFAULT_BATCH_SIZE = 96;
const WORKBOOKS_A_PAGE = 10_000;
const WORKBOOK_COLUMNS = 'source_id AS "sourceId", path, fingerprint, chunk_count AS "chunkCount"';

/** Keeps chunks and their embeddings in Postgres. Each workbook changes in one transaction. */
export function pgvectorSink(options: PgvectorOptions): Required<Sink> {
  const { db, embeddings, table = "sheetchunk", schema, batchSize = DEFAULT_BATCH_SIZE, ...others } = options ?? {};
  const refusal = (message: string): SheetchunkError => new SheetchunkError("INVALID_OPTION", message);
  const [unknown] = Object.keys(others);
  if (unknown) {
    throw refusal(`There is no option ${unknown}. The options are db, embeddings, table, schema, batchSize.`);
  }
  checkDatabase(db);
  if (typeof embeddings?.embedDocuments !== "function") {
    throw refusal("The option embeddings must have embedDocuments, as OpenAIEmbeddings of @langchain/openai does.");
  }
  if (!Number.isInteger(batchSize) || batchSize < 1) {
    throw refusal("The option batchSize must be a whole number of at least 1.");
  }
  return new PgvectorSink(db, tablesOf(table, schema), embeddings, batchSize);
}

class PgvectorSink implements Sink {
  private connection: Promise<Database> | undefined;
  private hasDimensions = false;

  constructor(
    private readonly db: PgvectorOptions["db"],
    private readonly tables: Tables,
    private readonly embeddings: Embedder,
    private readonly batchSize: number,
  ) {}

  async open(): Promise<void> {
    this.hasDimensions = false;
    await prepareTables(await this.database(), this.tables);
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
    const sql = `SELECT ${WORKBOOK_COLUMNS} FROM ${this.tables.workbooks} WHERE source_id = $1`;
    return (await this.select<StoredWorkbook>(sql, sourceId))[0];
  }

  chunks(sourceId: string): Promise<StoredChunk[]> {
    return this.select(`SELECT id, metadata FROM ${this.tables.chunks} WHERE source_id = $1`, sourceId);
  }

  async apply(change: Change): Promise<void> {
    const database = await this.database();
    // Before the transaction, which must not stay open while a remote model works.
    const vectors = await this.embed(change.add.map(({ text }) => text));
    if (vectors.length > 0 && !this.hasDimensions) {
      await fixDimensions(database, this.tables, vectors[0].length);
      this.hasDimensions = true;
    }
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

  private async select<Row>(sql: string, value: string): Promise<Row[]> {
    return (await (await this.database()).query(sql, [value])).rows as Row[];
  }

  /** As 32-bit numbers, which is what pgvector keeps, at half the memory. */
  private async embed(texts: readonly string[]): Promise<Float32Array[]> {
    const vectors: Float32Array[] = [];
    for (let start = 0; start < texts.length; start += this.batchSize) {
      const batch = texts.slice(start, start + this.batchSize);
      const given = await this.embeddings.embedDocuments(batch);
      if (given.length !== batch.length) throw new Error(`${batch.length} texts were given ${given.length} embeddings`);
      for (const vector of given) vectors.push(Float32Array.from(vector));
    }
    return vectors;
  }
}
