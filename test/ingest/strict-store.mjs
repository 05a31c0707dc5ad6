import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { MemoryVectorStore } from "@langchain/classic/vectorstores/memory";

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const isFlat = (value) => ["string", "number", "boolean"].includes(typeof value);

/**
 * LangChain's store in memory, kept in a file and given a delete. It has the strictest habits of the others: only
 * UUIDs (Qdrant), no nested values or nulls (Pinecone), no id twice (PGVectorStore), no deleting what it lacks (Faiss).
 */
export class StrictStore extends MemoryVectorStore {
  constructor(embeddings, file) {
    super(embeddings);
    this.file = file;
  }

  rows() {
    this.load();
    return this.memoryVectors.map(({ id, content, metadata, embedding }) => ({
      id,
      text: content,
      metadata,
      vector: embedding,
    }));
  }

  async addVectors(vectors, documents) {
    const held = this.load();
    for (const { id, metadata } of documents) {
      assert(UUID.test(id) && !held.has(id), `The id ${id} is refused`);
      assert(Object.values(metadata).flat().every(isFlat), "The metadata is refused");
    }
    const adding = super.addVectors(vectors, documents);
    this.save();
    return adding;
  }

  async delete({ ids }) {
    const held = this.load();
    assert(ids.length > 0, "No ids were given");
    assert(
      ids.every((id) => held.has(id)),
      "Some specified documentIds do not exist in the current store",
    );
    this.memoryVectors = this.memoryVectors.filter(({ id }) => !ids.includes(id));
    this.save();
  }

  similaritySearchVectorWithScore(...query) {
    this.load();
    return super.similaritySearchVectorWithScore(...query);
  }

  load() {
    this.memoryVectors = existsSync(this.file) ? JSON.parse(readFileSync(this.file, "utf8")) : [];
    return new Set(this.memoryVectors.map(({ id }) => id));
  }

  save() {
    writeFileSync(this.file, JSON.stringify(this.memoryVectors));
  }
}
