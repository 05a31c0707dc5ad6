import type { Connection, Table } from "@lancedb/lancedb";
import { SheetchunkError } from "../../src/index.js";
import type { Change, Sink, StoredChunk, StoredWorkbook } from "../../src/ingest/index.js";
import { BatchEmbedder, type Batching, type Embedder } from "../embedding.js";
import { checkOptionNames, checkUnchanged } from "../sink-checks.js";
import { LanceTables, literal } from "./tables.js";

export interface LancedbOptions extends Batching {
  /** A folder, another address that LanceDB's `connect` takes, or a connection. */
  readonly db: Connection | string;
  readonly embeddings: Embedder;
  /** Put before the tables' names, chunks_v1 and workbooks_v1, so that one database can hold several stores. */
  readonly prefix?: string | undefined;
}

export interface LancedbSink extends Required<Sink> {
  /** The chunks as they are now, to search. The table exists once a chunk is stored. */
  table(): Promise<Table>;
}

/** Users keep these tables. It is in their names, so that a later layout can stand beside this one and be filled from it. */
const VERSION = "v1";
/** Rows become arrays of numbers on their way to Arrow, at several times their size. */
const ROWS_A_WRITE = 2000;

/** Keeps chunks and their embeddings in LanceDB. */
export function lancedbSink(options: LancedbOptions): LancedbSink {
  checkOptionNames(options, ["db", "embeddings", "prefix", "batchSize", "batchTokens"]);
  const { db, embeddings, prefix = "" } = options ?? {};
  if (typeof db === "string" ? db === "" : typeof db?.openTable !== "function") {
    throw new SheetchunkError("INVALID_OPTION", "The option db must be a folder, or a connection to LanceDB.");
  }
  if (typeof prefix !== "string" || !/^[\w.-]*$/.test(prefix)) {
    throw new SheetchunkError("INVALID_OPTION", 'The option prefix may hold only letters, digits, "_", "-" and ".".');
  }
  return new LanceSink(new LanceTables(db), prefix, new BatchEmbedder(embeddings, options));
}

class LanceSink implements LancedbSink {
  private readonly chunkTable: string;
  private readonly workbookTable: string;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly tables: LanceTables,
    prefix: string,
    private readonly embedder: BatchEmbedder,
  ) {
    this.chunkTable = `${prefix}chunks_${VERSION}`;
    this.workbookTable = `${prefix}workbooks_${VERSION}`;
  }

  async open(): Promise<void> {
    await this.tables.connect();
  }

  async table(): Promise<Table> {
    const table = await this.tables.find(this.chunkTable);
    if (table) return table;
    throw new SheetchunkError("SINK_FAILED", `There is no table ${this.chunkTable}, as no chunk was ingested yet.`);
  }

  async *workbooks(): AsyncGenerator<StoredWorkbook> {
    const rows = await this.tables.use(this.workbookTable, (table) => table.query().toArray());
    for (const row of rows ?? []) yield JSON.parse(row.workbook);
  }

  async workbook(sourceId: string): Promise<StoredWorkbook | undefined> {
    const rows = await this.tables.use(this.workbookTable, (table) => table.query().where(isOf(sourceId)).toArray());
    if (!rows?.length) return undefined;
    const workbook: StoredWorkbook = JSON.parse(rows[0].workbook);
    const count = await this.tables.use(this.chunkTable, (table) => table.countRows(isOf(sourceId)));
    return (count ?? 0) === workbook.chunkCount ? workbook : { ...workbook, fingerprint: "" };
  }

  async chunks(sourceId: string): Promise<StoredChunk[]> {
    const rows = await this.tables.use(this.chunkTable, (table) =>
      table.query().where(isOf(sourceId)).select(["id", "metadata"]).toArray(),
    );
    return (rows ?? []).map(({ id, metadata }) => ({ id, metadata: JSON.parse(metadata) }));
  }

  async apply({ workbook, previous, add, move, remove }: Change): Promise<void> {
    const { sourceId } = workbook;
    const vectors = add.length > 0 ? await this.embedder.embed(add, await this.dimensions()) : [];
    await this.inTurn(async () => {
      checkUnchanged(await this.workbook(sourceId), previous);
      // Until the true fingerprint is saved, any run reads the file again and sends what is still missing.
      await this.save({ ...workbook, fingerprint: "" });
      for (let start = 0; start < add.length; start += ROWS_A_WRITE) {
        const rows = add.slice(start, start + ROWS_A_WRITE).map(({ id, text, metadata }, at) => ({
          id,
          source_id: sourceId,
          text,
          metadata: JSON.stringify(metadata),
          vector: [...vectors[start + at]],
        }));
        await this.tables.upsert(this.chunkTable, "id", rows);
      }
      const moved = move.map(({ id, metadata }) => ({ id, metadata: JSON.stringify(metadata) }));
      if (moved.length > 0)
        await this.changeChunks((table) => table.mergeInsert("id").whenMatchedUpdateAll().execute(moved));
      if (remove.length > 0) await this.changeChunks((table) => table.delete(`id IN (${remove.map(literal).join()})`));
      await this.save(workbook);
    });
  }

  /** A crash in between leaves a workbook that lacks its chunks, which `workbook` notices. */
  remove(sourceId: string): Promise<void> {
    return this.inTurn(async () => {
      await this.changeChunks((table) => table.delete(isOf(sourceId)));
      await this.tables.change(this.workbookTable, (table) => table.delete(isOf(sourceId)));
    });
  }

  close(): Promise<void> {
    return this.tables.close();
  }

  private changeChunks(write: (table: Table) => Promise<unknown>): Promise<void> {
    return this.tables.change(this.chunkTable, write);
  }

  private save(workbook: StoredWorkbook): Promise<void> {
    const row = { source_id: workbook.sourceId, workbook: JSON.stringify(workbook) };
    return this.tables.upsert(this.workbookTable, "source_id", [row]);
  }

  private async dimensions(): Promise<number | undefined> {
    const schema = await this.tables.use(this.chunkTable, (table) => table.schema());
    return schema?.fields.find(({ name }) => name === "vector")?.type.listSize;
  }

  /** Writes to one table that overlap can conflict, so they take turns. */
  private inTurn(write: () => Promise<void>): Promise<void> {
    const turn = this.lastWrite.then(write);
    this.lastWrite = turn.catch(() => {});
    return turn;
  }
}

function isOf(sourceId: string): string {
  return `source_id = ${literal(sourceId)}`;
}
