import { connect, type Queryable } from "../../../integrations/pgvector/database.js";
import { checkVersion, isMissingTable, type Tables, tablesOf } from "../../../integrations/pgvector/schema.js";
import { messageOf, SheetchunkError } from "../../model/errors.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { checkHeap } from "../../platform/heap.js";

interface TableChoice {
  readonly table: string | undefined;
  readonly schema: string | undefined;
  readonly withVectors: boolean;
}

interface TableContent {
  readonly chunks: Chunk[];
  readonly vectors: Float32Array[] | undefined;
}

type StoredRow = Omit<Chunk, "tokens"> & { readonly embedding?: string };

const ROWS_A_FETCH = 1000;

/** All that the pgvector sink stored. Nothing is written, so a role that may only read will do. */
export async function chunksOfTable(address: string, choice: TableChoice): Promise<TableContent> {
  const tables = tablesOf(choice.table ?? "sheetchunk", choice.schema);
  const database = await connect(address);
  try {
    return await database.transaction((transaction) => read(transaction, tables, choice.withVectors));
  } catch (cause) {
    if (cause instanceof SheetchunkError) throw cause;
    // A refused connection may have nothing but its code.
    const { code } = Object(cause);
    const message = isMissingTable(cause)
      ? `The database has no table ${tables.chunks} that ingest made. Name yours with --table and --schema.`
      : `The store could not be read: ${messageOf(cause) || code}.`;
    throw new SheetchunkError("SINK_FAILED", message, { cause });
  } finally {
    await database.end();
  }
}

async function read(transaction: Queryable, tables: Tables, withVectors: boolean): Promise<TableContent> {
  await transaction.query("SET TRANSACTION READ ONLY");
  await checkVersion(transaction, tables);
  await transaction.query(
    `DECLARE chunks NO SCROLL CURSOR FOR SELECT id, text, metadata${withVectors ? ", embedding::text" : ""}
     FROM ${tables.chunks} ORDER BY source_id, metadata->'chunkIndex'`,
  );
  const chunks: Chunk[] = [];
  const vectors: Float32Array[] = [];
  for (;;) {
    const { rows } = await transaction.query(`FETCH ${ROWS_A_FETCH} FROM chunks`);
    if (rows.length === 0) return { chunks, vectors: withVectors ? vectors : undefined };
    for (const { id, text, metadata, embedding } of rows as StoredRow[]) {
      chunks.push({ id, text, tokens: metadata.tokens, metadata });
      if (embedding) vectors.push(new Float32Array(JSON.parse(embedding)));
    }
    checkHeap();
  }
}
