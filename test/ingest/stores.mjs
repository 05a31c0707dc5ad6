// Each of our sinks, with ways to look into its store and to harm it. A process that is to be killed imports this too.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { die, dyingAtLast, dyingInWrite } from "./troubled-sinks.mjs";

/** Distinct for distinct texts, and exact in 32 bits. */
export const vectorOf = (text) => [
  text.length,
  [...text].reduce((sum, sign) => (sum * 31 + sign.codePointAt(0)) % 65_521, 0),
  1,
];
export const embeddings = { embedDocuments: async (texts) => texts.map(vectorOf) };

const listed = (folder) => (existsSync(folder) ? readdirSync(folder).sort() : []);

async function jsonLines({ folder }) {
  const { jsonlSink } = await import("sheetchunk/ingest");
  const files = () =>
    listed(folder)
      .filter((name) => name.endsWith(".jsonl"))
      .map((name) => join(folder, name));
  const linesOf = (path) => readFileSync(path, "utf8").trimEnd().split("\n");
  return {
    sink: () => jsonlSink(folder),
    dying: (sourceId) => dyingInWrite(jsonlSink(folder), sourceId),
    rows: async () =>
      files()
        .flatMap(linesOf)
        .map((line) => JSON.parse(line))
        .map(({ id, text, metadata }) => ({ id, text, metadata, vector: vectorOf(text) })),
    exists: async () => existsSync(folder),
    lose: async () => {
      for (const path of files()) writeFileSync(path, `${linesOf(path)[0]}\n`);
    },
    drop: async () => rmSync(folder, { recursive: true }),
  };
}

async function pgvector({ table, db }) {
  const { pgvectorSink } = await import("sheetchunk/pgvector");
  const sink = (options) => pgvectorSink({ db, table, embeddings, ...options });
  const select = async (sql) => (await db.query(sql)).rows;
  return {
    sink,
    dying: (sourceId) => dyingAtLast("add", sink(), sourceId),
    rows: () => select(`SELECT id, text, metadata, embedding::text::json AS vector FROM ${table}`),
    exists: async () => (await select(`SELECT 1 FROM pg_class WHERE relname ~ '^${table}(_|$)'`)).length > 0,
    lose: () => select(`TRUNCATE ${table}`),
    drop: () => select(`DROP TABLE ${table}`),
  };
}

async function lancedb({ folder }) {
  const { lancedbSink } = await import("sheetchunk/lancedb");
  const sink = (options) => lancedbSink({ db: folder, embeddings, ...options });
  return {
    sink,
    dying: (sourceId) => dyingAtLast("move", sink(), sourceId),
    async rows() {
      const rows = await (await sink().table()).query().toArray();
      return rows.map(({ id, text, metadata, vector }) => ({
        id,
        text,
        metadata: JSON.parse(metadata),
        vector: [...vector],
      }));
    },
    exists: async () => existsSync(folder),
    lose: async () => (await sink().table()).delete("true"),
    drop: async () => rmSync(join(folder, "chunks_v1.lance"), { recursive: true }),
  };
}

async function langchain({ folder }) {
  const { langchainSink } = await import("sheetchunk/langchain");
  const { StrictStore } = await import("./strict-store.mjs");
  const file = `${folder}.json`;
  const sinkOf = (store, options) => langchainSink({ store, records: folder, ...options });
  return {
    sink: ({ embeddings: own = embeddings, ...options } = {}) => sinkOf(new StrictStore(own, file), options),
    dying(sourceId) {
      const store = new StrictStore(embeddings, file);
      const addVectors = store.addVectors.bind(store);
      let batches = 0;
      store.addVectors = (vectors, documents) =>
        documents[0].metadata.sourceId === sourceId && ++batches === 3 ? die() : addVectors(vectors, documents);
      return sinkOf(store, { batchSize: 2 });
    },
    rows: async () => new StrictStore(embeddings, file).rows(),
    exists: async () => existsSync(folder) || existsSync(file),
    lose: async () => writeFileSync(file, "[]"),
    drop: async () => rmSync(file),
  };
}

export const STORES = { "JSON Lines": jsonLines, pgvector, LanceDB: lancedb, LangChain: langchain };
