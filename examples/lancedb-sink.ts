// A sink for LanceDB, and a pattern for any store without transactions. ingest-lancedb.ts uses it.
import { connect, makeArrowTable, type Table } from "@lancedb/lancedb";
import type { Sink, StoredWorkbook } from "sheetchunk/ingest";

/** In the tables' names, so that a later layout can stand beside this one and be filled from it. */
const VERSION = "v1";

/** LanceDB's filters are SQL without parameters, and a file's name may hold a quote. */
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
const isOf = (sourceId: string): string => `source_id = ${literal(sourceId)}`;

export async function lancedbSink(folder: string, embed: (text: string) => number[]): Promise<Sink & { table: Table }> {
  const database = await connect(folder);
  const tableLike = (name: string, row: Record<string, unknown>): Promise<Table> =>
    database.createEmptyTable(`${name}_${VERSION}`, makeArrowTable([row]).schema, { existOk: true });
  const chunks = await tableLike("chunks", { id: "", source_id: "", text: "", metadata: "", vector: embed("") });
  const workbooks = await tableLike("workbooks", { source_id: "", workbook: "" });

  const upsert = (table: Table, key: string, rows: Record<string, unknown>[]): Promise<unknown> =>
    table.mergeInsert(key).whenMatchedUpdateAll().whenNotMatchedInsertAll().execute(rows);
  const save = (workbook: StoredWorkbook): Promise<unknown> =>
    upsert(workbooks, "source_id", [{ source_id: workbook.sourceId, workbook: JSON.stringify(workbook) }]);
  const find = async (sourceId: string): Promise<StoredWorkbook | undefined> => {
    const [row] = await workbooks.query().where(isOf(sourceId)).toArray();
    return row && JSON.parse(row.workbook);
  };

  // Writes to one table that overlap can conflict, so they take turns.
  let lastWrite: Promise<unknown> = Promise.resolve();
  const inTurn = (write: () => Promise<void>): Promise<void> => {
    const turn = lastWrite.then(write);
    lastWrite = turn.catch(() => {});
    return turn;
  };

  return {
    table: chunks,

    async *workbooks() {
      for (const row of await workbooks.query().toArray()) yield JSON.parse(row.workbook);
    },

    workbook: find,

    async chunks(sourceId) {
      const rows = await chunks.query().where(isOf(sourceId)).select(["id", "metadata"]).toArray();
      return rows.map(({ id, metadata }) => ({ id, metadata: JSON.parse(metadata) }));
    },

    apply({ workbook, add, move, remove }) {
      const added = add.map(({ id, text, metadata }) => ({
        id,
        source_id: workbook.sourceId,
        text,
        metadata: JSON.stringify(metadata),
        vector: embed(text),
      }));
      const moved = move.map(({ id, metadata }) => ({ id, metadata: JSON.stringify(metadata) }));
      return inTurn(async () => {
        // Until the true fingerprint is saved, any run reads the file again and sends what is still missing.
        await save({ ...workbook, fingerprint: "" });
        if (added.length > 0) await upsert(chunks, "id", added);
        if (moved.length > 0) await chunks.mergeInsert("id").whenMatchedUpdateAll().execute(moved);
        if (remove.length > 0) await chunks.delete(`id IN (${remove.map(literal).join()})`);
        await save(workbook);
      });
    },

    remove(this: Sink, sourceId: string) {
      return inTurn(async () => {
        const workbook = await find(sourceId);
        if (workbook) await save({ ...workbook, fingerprint: "" });
        await chunks.delete(isOf(sourceId));
        await workbooks.delete(isOf(sourceId));
      });
    },
  };
}
