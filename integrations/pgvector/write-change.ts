import type { Change, StoredWorkbook } from "../../src/ingest/index.js";
import { checkUnchanged } from "../sink-checks.js";
import type { Queryable } from "./database.js";
import { lock, type Tables, vectorType } from "./schema.js";
import { oneWorkbook } from "./workbooks.js";

/** With vectors of 3,072 numbers, this many rows are a statement of about 15 MB. */
const ROWS_A_STATEMENT = 250;

/** @param vectors One for each chunk that the change adds. */
export async function writeChange(
  transaction: Queryable,
  tables: Tables,
  { workbook, previous, add, move, remove }: Change,
  vectors: readonly Float32Array[],
): Promise<void> {
  const { sourceId } = workbook;
  await lock(transaction, tables.chunks + sourceId);
  const { rows } = await transaction.query(oneWorkbook(tables), [sourceId]);
  checkUnchanged(rows[0] as StoredWorkbook | undefined, previous);
  await transaction.query(
    `INSERT INTO ${tables.workbooks} (source_id, path, fingerprint, chunk_count) VALUES ($1, $2, $3, $4)
     ON CONFLICT (source_id) DO UPDATE SET path = $2, fingerprint = $3, chunk_count = $4`,
    [sourceId, workbook.path, workbook.fingerprint, workbook.chunkCount],
  );

  // Rows go as JSON in one parameter, cast from text because each driver has its own way with arrays and objects.
  const inBatches = async <T>(
    sql: string,
    items: readonly T[],
    rowOf: (item: T, at: number) => object,
  ): Promise<void> => {
    for (let start = 0; start < items.length; start += ROWS_A_STATEMENT) {
      const batch = items.slice(start, start + ROWS_A_STATEMENT).map((item, at) => rowOf(item, start + at));
      await transaction.query(sql, [sourceId, JSON.stringify(batch)]);
    }
  };
  const given = "jsonb_to_recordset($2::text::jsonb) AS given (id uuid, text text, metadata jsonb, embedding text)";
  const isGiven = "chunk.id = given.id AND chunk.source_id = $1";
  await inBatches(`DELETE FROM ${tables.chunks} chunk USING ${given} WHERE ${isGiven}`, remove, (id) => ({ id }));
  await inBatches(
    `UPDATE ${tables.chunks} chunk SET metadata = given.metadata FROM ${given} WHERE ${isGiven}`,
    move,
    ({ id, metadata }) => ({ id, metadata }),
  );
  await inBatches(
    `INSERT INTO ${tables.chunks} (id, source_id, text, metadata, embedding)
     SELECT id, $1, text, metadata, embedding::${await vectorType(transaction)} FROM ${given}`,
    add,
    ({ id, text, metadata }, at) => ({ id, text, metadata, embedding: `[${vectors[at].join()}]` }),
  );
}
