// Keeps a LangChain vector store up to date with files that are not on this machine, each with its own readers.
//
//   npx tsx examples/ingest-bucket.ts [QUESTION]
import { readFile } from "node:fs/promises";
import { MemoryVectorStore } from "@langchain/classic/vectorstores/memory";
import { InMemoryStore } from "@langchain/core/stores";
import { ingest, type ListedFile } from "sheetchunk/ingest";
import { langchainSink } from "sheetchunk/langchain";
import { embeddings } from "./hashed-ngrams.mjs";

const [question = "How many went from Ardrossan to Arran in winter?"] = process.argv.slice(2);

// Stands in for Qdrant, Pinecone or PGVectorStore, which can delete by themselves.
class DeletingStore extends MemoryVectorStore {
  override async delete({ ids }: { ids: string[] }): Promise<void> {
    this.memoryVectors = this.memoryVectors.filter(({ id = "" }) => !ids.includes(id));
  }
}
const store = new DeletingStore(embeddings);
// For a store that lasts, the records are a folder: records: "chunk-records".
const sink = langchainSink({ store, records: new InMemoryStore<Uint8Array>() });

// Stands in for S3 or a drive.
const bucket = [{ key: "examples/ferries.xlsx", etag: "7c1f", readers: ["ann"] }];
let fetched = 0;
async function* listBucket(): AsyncGenerator<ListedFile> {
  for (const { key, etag, readers } of bucket) {
    const read = (): Promise<Uint8Array> => {
      fetched++;
      return readFile(key);
    };
    yield { id: key, version: etag, metadata: { readers }, read };
  }
}

for (const run of ["First", "Second"]) {
  fetched = 0;
  const { added, moved } = await ingest(listBucket(), { sink, origin: "bucket", prune: true, maxTokens: 128 });
  console.log(`${run} run: ${fetched} files fetched, ${added} chunks embedded, ${moved} given new readers`);
  bucket[0].readers = ["ann", "bo"];
}

const [{ pageContent, metadata }] = await store.similaritySearch(question, 1, (chunk) =>
  chunk.metadata.readers.includes("bo"),
);
console.log(`\n${question}\n\n${pageContent}\n\nSource: ${metadata.source}, ${metadata.sheet}!${metadata.range}`);
