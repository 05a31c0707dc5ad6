import { basename, join } from "node:path";
import { FILE_EXT_TO_READER, SimpleDirectoryReader } from "@llamaindex/readers/directory";
import { BaseEmbedding, Document, MetadataMode, Settings, VectorStoreIndex } from "llamaindex";
import { beforeEach, expect, test } from "vitest";
import { embed } from "../../examples/hashed-ngrams.mjs";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { SpreadsheetReader, spreadsheetReaders, toNodes } from "../../integrations/llamaindex/index.js";
import { toChunks, toMarkdown, toText } from "../../src/index.js";
import { countTokens, drive, ORDERS, PARTS } from "./drive.js";

let embedded: string[];

class HashedNgramEmbedding extends BaseEmbedding {
  async getTextEmbedding(text: string) {
    embedded.push(text);
    return embed(text);
  }
}

beforeEach(() => {
  embedded = [];
  Settings.embedModel = new HashedNgramEmbedding();
});

test("a document is a chunk, with its id and metadata", async () => {
  const documents = await new SpreadsheetReader({ maxTokens: 128 }).loadData(SAMPLE_PATH);
  const chunks = await toChunks(SAMPLE_PATH, { maxTokens: 128 });
  expect(documents[0]).toBeInstanceOf(Document);
  expect(documents.map(({ id_, text, metadata }) => [id_, text, metadata])).toEqual(
    chunks.map(({ id, text, metadata }) => [id, text, metadata]),
  );
});

test.each([
  ["markdown", toMarkdown],
  ["text", toText],
] as const)("the mode %s gives a document a sheet", async (mode, convert) => {
  const documents = await new SpreadsheetReader({ mode }).loadData(SAMPLE_PATH);
  expect(documents.map(({ metadata }) => metadata.sheet)).toEqual(["Traffic", "Fleet", "Charter"]);
  expect(documents[1].text).toBe(await convert(SAMPLE_PATH, { sheets: "Fleet" }));
});

test("bytes are read under the name that comes with them", async () => {
  const [first] = await new SpreadsheetReader().loadDataAsContent(ORDERS, "orders.xlsx");
  expect(first.text).toMatch(/^## orders > Orders/);
});

test("a URL is refused, not fetched", async () => {
  await expect(new SpreadsheetReader().loadData("https://files.invalid/a.xlsx")).rejects.toThrow(
    "nothing is ever fetched",
  );
});

test("the embedder gets the text alone, and a model also what it needs to cite", async () => {
  const [first] = await new SpreadsheetReader({ sheets: "Charter", metadata: { team: "sales" } }).loadData(SAMPLE_PATH);
  expect(first.getContent(MetadataMode.EMBED)).toBe(first.text);
  expect(first.getContent(MetadataMode.LLM)).toBe(
    `range: A3:B9\nsheet: Charter\nsource: ${SAMPLE_PATH}\n\n${first.text}`,
  );
});

test("SimpleDirectoryReader reads every format, and passes over lock files", async () => {
  const failures: string[] = [];
  const reader = new SimpleDirectoryReader((_kind, _path, _status, failure) => !failure || failures.push(failure) > 0);
  const documents = await reader.loadData({ directoryPath: drive(PARTS), fileExtToReader: spreadsheetReaders() });
  const anchors = documents.filter(({ text }) => text.includes("| Anchor | 12 |"));
  expect(failures).toEqual([]);
  expect(anchors.map(({ metadata }) => basename(metadata.source)).sort()).toEqual(Object.keys(PARTS).sort());
});

test("from a mixed folder to a search, chunks stay whole and other files are split", async () => {
  const directoryPath = drive({ "orders.xlsx": ORDERS, "notes.txt": "The pier is closed on Mondays. ".repeat(300) });
  const fileExtToReader = { ...FILE_EXT_TO_READER, ...spreadsheetReaders({ maxTokens: 1500 }) };
  const nodes = await toNodes(await new SimpleDirectoryReader().loadData({ directoryPath, fileExtToReader }));
  const index = await VectorStoreIndex.init({ nodes });

  const orders = await toChunks(join(directoryPath, "orders.xlsx"), { maxTokens: 1500 });
  expect(orders[0].tokens).toBeGreaterThan(1024);
  expect(embedded).toEqual(expect.arrayContaining(orders.map(({ text }) => text)));
  expect(Math.max(...embedded.map(countTokens))).toBeLessThanOrEqual(1500);
  expect(embedded.filter((text) => text.includes("The pier")).length).toBeGreaterThan(1);

  const [{ node }] = await index.asRetriever({ similarityTopK: 1 }).retrieve("return fare for a child");
  const chunks = await toChunks(join(directoryPath, "ferries.xlsx"), { maxTokens: 1500 });
  const fares = chunks.find(({ metadata }) => metadata.title === "Fares");
  expect([node.id_, node.getContent(MetadataMode.NONE), node.metadata]).toEqual([
    fares?.id,
    fares?.text,
    fares?.metadata,
  ]);
});

test("a whole sheet is not taken for a chunk, and is split", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `A-${at},Oban,${at}\n`);
  const bytes = Buffer.from(`Order,Town,Amount\n${rows.join("")}`);
  const documents = await new SpreadsheetReader({ mode: "markdown" }).loadDataAsContent(bytes, "orders.csv");
  expect(documents).toHaveLength(1);
  expect((await toNodes(documents)).length).toBeGreaterThan(1);
});

test("fromDocuments embeds chunks of the default size as they are", async () => {
  await VectorStoreIndex.fromDocuments(await new SpreadsheetReader().loadData(ORDERS));
  expect(embedded).toEqual((await toChunks(ORDERS)).map(({ text }) => text));
});

test("a workbook's nodes are removed from an index by its sourceId", async () => {
  const reader = new SpreadsheetReader();
  const nodes = [...(await reader.loadNodes(SAMPLE_PATH)), ...(await reader.loadNodes(ORDERS))];
  const index = await VectorStoreIndex.init({ nodes });
  await index.deleteRefDoc(SAMPLE_PATH);
  const found = await index.asRetriever({ similarityTopK: 100 }).retrieve("return fare for a child");
  expect(new Set(found.map(({ node }) => node.metadata.sheet))).toEqual(new Set(["Orders"]));
});
