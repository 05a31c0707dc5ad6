import { Document } from "@langchain/core/documents";
import type { VectorStoreInterface } from "@langchain/core/vectorstores";
import { SheetchunkError } from "../../../src/index.js";
import { type ChunkRecord, unpackVector } from "./records.js";

/** What is used of a LangChain `VectorStore`. */
export type StoreOfDocuments = Pick<
  VectorStoreInterface,
  "embeddings" | "addVectors" | "addDocuments" | "similaritySearch" | "similaritySearchVectorWithScore"
> & { delete(params: { ids: string[] }): Promise<unknown> };

/** Some stores put the ids in a URL, or in one statement. */
const IDS_A_DELETE = 100;
/** Faiss throws for an id that it lacks, and Qdrant and Pinecone for a collection that is not made yet. */
const NOT_THERE = /not[ _]?found|(?:not|n't) exist|\b404\b/i;

/** With the kept vectors, or else through the store's own embedder. */
export async function addChunks(store: StoreOfDocuments, chunks: readonly ChunkRecord[]): Promise<void> {
  // Some stores read the documents' ids and some the option. Some change what they are given.
  const ids = chunks.map(({ id }) => id);
  const documents = chunks.map(
    ({ id, text, metadata }) => new Document({ id, pageContent: text, metadata: structuredClone(metadata) }),
  );
  const vectors = chunks.flatMap(({ vector }) => (vector ? [unpackVector(vector)] : []));
  const adding =
    vectors.length === chunks.length
      ? store.addVectors(vectors, documents, { ids })
      : store.addDocuments(documents, { ids });
  const given = await adding.catch((cause: unknown) => {
    if (!(cause instanceof Error && /\bdimension/i.test(cause.message))) throw cause;
    const message = `The store refused the embedding model's vectors: ${cause.message.replace(/\.$/, "")}.`;
    throw new SheetchunkError("SINK_UNUSABLE", message, { cause });
  });
  // A store may put a prefix of its own before an id.
  if (Array.isArray(given) && given.length > 0 && !given.some((id) => String(id).includes(ids[0]))) {
    const message =
      "The store gave the chunks ids of its own, so they could never be deleted. It must take the option ids.";
    throw new SheetchunkError("SINK_UNUSABLE", message);
  }
}

/**
 * Never with no ids, which some stores take for all.
 * @param mayHold Whether the store may hold some of them though it says that it lacks others.
 */
export async function deleteIds(store: StoreOfDocuments, ids: readonly string[], mayHold = true): Promise<void> {
  for (let start = 0; start < ids.length; start += IDS_A_DELETE) {
    const batch = ids.slice(start, start + IDS_A_DELETE);
    try {
      await store.delete({ ids: batch });
    } catch (error) {
      if (!NOT_THERE.test(String(error))) throw error;
      if (mayHold && batch.length > 1) for (const id of batch) await deleteIds(store, [id]);
    }
  }
}

/** A search is the only question that every store answers. With `dimensions`, it needs no embedding. */
export async function isEmpty(store: StoreOfDocuments, dimensions: number | undefined): Promise<boolean> {
  try {
    const found = await (dimensions
      ? store.similaritySearchVectorWithScore(Array(dimensions).fill(dimensions ** -0.5), 1)
      : store.similaritySearch("table", 1));
    return found.length === 0;
  } catch (cause) {
    const reason = String((cause as Error).message).replace(/\.$/, "");
    const message = `The store could not be searched for the chunks that its records list: ${reason}. If it was dropped or replaced, delete the records too.`;
    throw new SheetchunkError("SINK_FAILED", message, { cause });
  }
}
