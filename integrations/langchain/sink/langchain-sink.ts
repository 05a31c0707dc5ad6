import { resolve } from "node:path";
import { VectorStore } from "@langchain/core/vectorstores";
import { SheetchunkError } from "../../../src/index.js";
import type { Change, Sink, StoredChunk, StoredWorkbook } from "../../../src/ingest/index.js";
import { BatchEmbedder, type Batching } from "../../embedding.js";
import { checkOptionNames, checkUnchanged } from "../../sink-checks.js";
import { type ByteStore, byteFolder } from "./byte-folder.js";
import { type ChunkRecord, packVector, SinkRecords, type WorkbookRecord } from "./records.js";
import { addChunks, deleteIds, isEmpty, type StoreOfDocuments } from "./store-calls.js";

export interface LangchainSinkOptions extends Batching {
  /** A vector store that takes ids when it adds, and has `delete({ ids })`. Its own `embeddings` are used. */
  readonly store: StoreOfDocuments;
  /** Where to note what the store holds: a folder, or a LangChain store of bytes such as `RedisByteStore`. */
  readonly records: string | ByteStore;
  /**
   * Keep each vector in the records, so that a chunk whose metadata changes is not embedded again. Turn it off for a
   * store that embeds on its server. Default: true.
   */
  readonly keepVectors?: boolean | undefined;
}

/** Keeps chunks in any LangChain vector store that can add and delete by id. */
export function langchainSink(options: LangchainSinkOptions): Sink {
  checkOptionNames(options, ["store", "records", "keepVectors", "batchSize", "batchTokens"]);
  const { store, records, keepVectors = true } = options ?? {};
  const refusal = (message: string): SheetchunkError => new SheetchunkError("INVALID_OPTION", message);
  if (typeof store?.addDocuments !== "function") throw refusal("The option store must be a LangChain vector store.");
  if (typeof store.delete !== "function" || store.delete === VectorStore.prototype.delete) {
    throw refusal(
      `A ${store.constructor.name} cannot delete, so it cannot be kept up to date. Fill it with SpreadsheetLoader.`,
    );
  }
  if (typeof records === "string" ? records === "" : typeof records?.mget !== "function") {
    throw refusal(
      "The option records must be a folder, or a LangChain store of bytes, in which to note what is stored.",
    );
  }
  if (typeof keepVectors !== "boolean") throw refusal("The option keepVectors must be true or false.");
  const bytes = typeof records === "string" ? byteFolder(resolve(records)) : records;
  return new LangchainSink(store, new SinkRecords(bytes), new BatchEmbedder(store.embeddings, options), keepVectors);
}

/** A vector store has no transactions, so the records say what a write may touch before it begins. */
class LangchainSink implements Sink {
  /** For a dry run, which must see a loss and cannot note it. */
  private hasLoss: Promise<boolean> | undefined;
  private dimensions: number | undefined;

  constructor(
    private readonly store: StoreOfDocuments,
    private readonly records: SinkRecords,
    private readonly embedder: BatchEmbedder,
    private readonly keepVectors: boolean,
  ) {}

  /** The kept vectors are not used to fill an emptied store: it may have been emptied for another model. */
  async open(): Promise<void> {
    if (await this.wasEmptied()) {
      for await (const record of this.records.workbooks()) await this.records.saveWorkbook(asLost(record));
    }
    this.hasLoss = Promise.resolve(false);
  }

  async *workbooks(): AsyncGenerator<StoredWorkbook> {
    for await (const { workbook } of this.records.workbooks()) yield workbook;
  }

  async workbook(sourceId: string): Promise<StoredWorkbook | undefined> {
    return (await this.recordOf(sourceId))?.workbook;
  }

  async chunks(sourceId: string): Promise<StoredChunk[]> {
    const record = await this.recordOf(sourceId);
    if (!record || record.isLost) return [];
    // With a key too many, one that is still wanted comes back as moved, and is written again.
    return (await this.records.chunks(sourceId)).map(({ id, metadata, isUnsure }) => ({
      id,
      metadata: isUnsure ? { ...metadata, "sheetchunk:unsure": true } : metadata,
    }));
  }

  async apply({ workbook, previous, add, move, remove }: Change): Promise<void> {
    const vectors = this.keepVectors ? await this.embedder.embed(add, this.dimensions) : [];
    const record = await this.recordOf(workbook.sourceId);
    checkUnchanged(record?.workbook, previous);
    const known = new Map((await this.records.chunks(workbook.sourceId)).map((chunk) => [chunk.id, chunk]));
    const added = add.map(({ id, text, metadata }, at) => ({
      id,
      text,
      metadata,
      vector: vectors[at] && packVector(vectors[at]),
    }));
    const moved = move.flatMap(({ id, metadata }) => {
      const chunk = known.get(id);
      return chunk ? [{ id, text: chunk.text, metadata, vector: chunk.vector }] : [];
    });
    // `chunks` gave none of a lost workbook's, so the change cannot name those that are to go.
    const removed = new Set(!record || record.isLost ? known.keys() : remove);
    const next = { workbook, dimensions: vectors[0]?.length ?? record?.dimensions };
    if (added.length + moved.length + removed.size > 0) {
      await this.records.saveWorkbook({ ...record, ...next, workbook: { ...workbook, fingerprint: "" } });
      await this.write(workbook.sourceId, known, [...added, ...moved], removed).catch(async (error: unknown) => {
        // Vectors that the store refuses must not be offered again once the model is put right.
        if (Object(error).code === "SINK_UNUSABLE" && !record) await this.records.saveWorkbook(asLost(next));
        throw error;
      });
    }
    await this.records.saveWorkbook(next);
    this.dimensions ??= next.dimensions;
  }

  async remove(sourceId: string): Promise<void> {
    const record = await this.records.workbook(sourceId);
    if (record) await this.records.saveWorkbook(asLost(record));
    await deleteIds(
      this.store,
      (await this.records.chunks(sourceId)).map(({ id }) => id),
    );
    await this.records.remove(sourceId);
  }

  private async write(
    sourceId: string,
    known: ReadonlyMap<string, ChunkRecord>,
    written: readonly ChunkRecord[],
    removed: ReadonlySet<string>,
  ): Promise<void> {
    const writtenIds = new Set(written.map(({ id }) => id));
    const others = [...known.values()].filter(({ id }) => !writtenIds.has(id));
    const [kept, stale] = [others.filter(({ id }) => !removed.has(id)), others.filter(({ id }) => removed.has(id))];
    const unsure = [...written, ...stale].map((chunk) => ({ ...chunk, isUnsure: true }));
    await this.records.saveChunks(sourceId, [...kept, ...unsure]);
    for (const batch of this.embedder.batches(written)) {
      const ids = batch.map(({ id }) => id);
      const hasKnown = ids.some((id) => known.has(id));
      // Adding an id that is there fails in some stores, doubles it in others, and keeps its old keys in a third
      // kind. New ids go too, as the store may have outlived its records.
      await deleteIds(this.store, ids, hasKnown);
      await addChunks(this.store, batch);
    }
    await deleteIds(
      this.store,
      stale.map(({ id }) => id),
    );
    await this.records.saveChunks(sourceId, [...kept, ...written]);
  }

  private async recordOf(sourceId: string): Promise<WorkbookRecord | undefined> {
    const record = await this.records.workbook(sourceId);
    this.hasLoss ??= this.wasEmptied();
    return (await this.hasLoss) && record ? asLost(record) : record;
  }

  /** Whether the store is empty though the records say otherwise. It also learns the size of the store's vectors. */
  private async wasEmptied(): Promise<boolean> {
    this.dimensions = undefined;
    for await (const { workbook, dimensions, isLost } of this.records.workbooks()) {
      if (isLost || workbook.chunkCount === 0) continue;
      if (await isEmpty(this.store, dimensions)) return true;
      this.dimensions = dimensions;
      break;
    }
    return false;
  }
}

function asLost({ workbook }: WorkbookRecord): WorkbookRecord {
  return { workbook: { ...workbook, fingerprint: "" }, isLost: true };
}
