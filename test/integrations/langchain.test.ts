import { basename, join } from "node:path";
import { DirectoryLoader } from "@langchain/classic/document_loaders/fs/directory";
import { MultiFileLoader } from "@langchain/classic/document_loaders/fs/multi_file";
import { RecursiveCharacterTextSplitter } from "@langchain/classic/text_splitter";
import { MemoryVectorStore } from "@langchain/classic/vectorstores/memory";
import { BaseDocumentLoader } from "@langchain/core/document_loaders/base";
import { Document } from "@langchain/core/documents";
import { index } from "@langchain/core/indexing";
import { describe, expect, test } from "vitest";
import { embed } from "../../examples/hashed-ngrams.mjs";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { SpreadsheetLoader, spreadsheetLoaders } from "../../integrations/langchain/index.js";
import { toChunks, toMarkdown, toText } from "../../src/index.js";
import { countTokens, drive, ORDERS, PARTS } from "./drive.js";

const embeddings = {
  embedDocuments: async (texts: string[]) => texts.map(embed),
  embedQuery: async (text: string) => embed(text),
};

test("a document is a chunk, with its id and metadata", async () => {
  const loader = new SpreadsheetLoader(SAMPLE_PATH, { maxTokens: 128 });
  const chunks = await toChunks(SAMPLE_PATH, { maxTokens: 128 });
  expect(loader).toBeInstanceOf(BaseDocumentLoader);
  expect(await loader.load()).toStrictEqual(
    chunks.map(({ id, text, metadata }) => new Document({ id, pageContent: text, metadata })),
  );
});

test.each([
  ["markdown", toMarkdown],
  ["text", toText],
] as const)("the mode %s gives a document a sheet", async (mode, convert) => {
  const documents = await new SpreadsheetLoader(SAMPLE_PATH, { mode }).load();
  expect(documents.map(({ metadata }) => metadata.sheet)).toEqual(["Traffic", "Fleet", "Charter"]);
  expect(documents[1].pageContent).toBe(await convert(SAMPLE_PATH, { sheets: "Fleet" }));
});

test("lazyLoad gives its first document before it reads the second sheet", async () => {
  const read = new Set<string>();
  const documents = new SpreadsheetLoader(SAMPLE_PATH, { onProgress: ({ sheet }) => read.add(sheet) }).lazyLoad();
  await documents.next();
  expect([...read]).toEqual(["Traffic"]);
  await documents.return();
});

test("loadAndSplit gives chunks in any mode, or else what the caller's splitter makes", async () => {
  const loader = new SpreadsheetLoader(ORDERS, { mode: "text", maxTokens: 200 });
  const chunks = await toChunks(ORDERS, { format: "text", maxTokens: 200 });
  expect((await loader.loadAndSplit()).map(({ id }) => id)).toEqual(chunks.map(({ id }) => id));

  const splitter = new RecursiveCharacterTextSplitter({ chunkSize: 100, chunkOverlap: 0 });
  expect(await loader.loadAndSplit(splitter)).toEqual(await splitter.splitDocuments(await loader.load()));
});

test("an upload is loaded from its File", async () => {
  const [first] = await new SpreadsheetLoader(new File([ORDERS], "orders.xlsx")).load();
  expect(first.metadata).toMatchObject({ source: "orders.xlsx", sheet: "Orders" });
});

test("a wrong mode or a misspelt option is refused by name", async () => {
  await expect(new SpreadsheetLoader(ORDERS, { mode: "rows" } as never).load()).rejects.toMatchObject({
    code: "INVALID_OPTION",
    message: expect.stringContaining("mode"),
  });
  await expect(new SpreadsheetLoader(ORDERS, { maxToken: 9 } as never).load()).rejects.toThrow("maxTokens");
});

test("DirectoryLoader reads every format, and passes over lock files", async () => {
  const documents = await new DirectoryLoader(drive(PARTS), spreadsheetLoaders(), true, "error").load();
  const anchors = documents.filter(({ pageContent }) => pageContent.includes("| Anchor | 12 |"));
  expect(anchors.map(({ metadata }) => basename(metadata.source)).sort()).toEqual(Object.keys(PARTS).sort());
  expect(new Set(documents.map(({ id }) => id)).size).toBe(documents.length);
});

test("MultiFileLoader takes the same map", async () => {
  const documents = await new MultiFileLoader([SAMPLE_PATH], spreadsheetLoaders({ mode: "markdown" })).load();
  expect(documents).toHaveLength(3);
});

test("from a folder to a search, a chunk keeps its id, its metadata and its bound", async () => {
  const folder = drive({ "orders.xlsx": ORDERS });
  const documents = await new DirectoryLoader(folder, spreadsheetLoaders({ maxTokens: 128 })).load();
  const store = await MemoryVectorStore.fromDocuments(documents, embeddings);

  const [found] = await store.asRetriever(1).invoke("return fare for a child");
  const chunks = await toChunks(join(folder, "ferries.xlsx"), { maxTokens: 128 });
  const fares = chunks.find(({ metadata }) => metadata.title === "Fares");
  expect(found).toEqual({ id: fares?.id, pageContent: fares?.text, metadata: fares?.metadata });
  expect(Math.max(...store.memoryVectors.map(({ content }) => countTokens(content)))).toBeLessThanOrEqual(128);
});

/** LangChain's own packages have only the interface of a record manager. Its clock ticks at each look. */
function recordManagerInMemory() {
  const records = new Map();
  let time = 0;
  return {
    createSchema: async () => {},
    getTime: async () => ++time,
    exists: async (keys) => keys.map((key) => records.has(key)),
    async update(keys, { groupIds = [] }) {
      for (const [at, key] of keys.entries()) records.set(key, { group: groupIds[at], time: ++time });
    },
    listKeys: async ({ before, groupIds }) =>
      [...records]
        .filter(([, record]) => record.time < before && (!groupIds || groupIds.includes(record.group)))
        .map(([key]) => key),
    deleteKeys: async (keys) => void keys.map((key) => records.delete(key)),
  };
}

/** LangChain's store in memory cannot delete. */
class DeletingStore extends MemoryVectorStore {
  async addDocuments(documents, { ids }) {
    await super.addDocuments(documents.map((document, at) => ({ ...document, id: ids[at] })));
  }

  async delete({ ids }) {
    this.memoryVectors = this.memoryVectors.filter(({ id }) => !ids.includes(id));
  }
}

describe("index() with a workbook of 150 chunks", () => {
  async function runs(optionsFor) {
    const job = { recordManager: recordManagerInMemory(), vectorStore: new DeletingStore(embeddings) };
    const run = async (lastStock) => {
      const rows = Array.from({ length: 150 }, (_, at) => `Part ${at},${at === 149 ? lastStock : at}`);
      const loader = new SpreadsheetLoader(new File([["Part,Stock", ...rows].join("\n")], "stock.csv"), {
        maxRows: 1,
        sourceId: "stock",
      });
      const options = optionsFor(await loader.load());
      const { numAdded, numDeleted } = await index({ ...job, docsSource: loader, options });
      return { numAdded, numDeleted, stored: job.vectorStore.memoryVectors.length };
    };
    return { first: await run(7), unchanged: await run(7), edited: await run(8) };
  }
  const incremental = { cleanup: "incremental", sourceIdKey: "sourceId" };

  test("an incremental cleanup embeds all but the first batch again", async () => {
    expect((await runs(() => incremental)).unchanged).toEqual({ numAdded: 50, numDeleted: 50, stored: 150 });
  });

  test.each([
    ["one batch", (documents) => ({ ...incremental, batchSize: documents.length })],
    ["a full cleanup", () => ({ cleanup: "full" })],
  ])("%s embeds only what has changed", async (_, optionsFor) => {
    expect(await runs(optionsFor)).toEqual({
      first: { numAdded: 150, numDeleted: 0, stored: 150 },
      unchanged: { numAdded: 0, numDeleted: 0, stored: 150 },
      edited: { numAdded: 1, numDeleted: 1, stored: 150 },
    });
  });
});
