import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "@lancedb/lancedb";
import { MemoryVectorStore } from "@langchain/classic/vectorstores/memory";
import { InMemoryStore } from "@langchain/core/stores";
import { ingest } from "sheetchunk/ingest";
import { lancedbSink } from "sheetchunk/lancedb";
import { langchainSink } from "sheetchunk/langchain";
import { describe, expect, test, vi } from "vitest";
import { book, tokenizer, tree } from "./folders.js";
import { embeddings, vectorOf } from "./stores.mjs";
import { StrictStore } from "./strict-store.mjs";

// What one sink has beyond the contract.

const unused = { embedDocuments: () => Promise.reject(new Error("Nothing should be embedded")) };

function copyOfVersion1() {
  const { at } = tree();
  cpSync("fixtures/ingest/v1", at(), { recursive: true });
  const run = (sink, options = {}) => ingest(at("reports"), { sink, maxRows: 1, threads: 1, ...options });
  return { at, run };
}

describe("LanceDB", () => {
  test("tables of version 1 open, and take new rows", async () => {
    const { at, run } = copyOfVersion1();
    expect(await run(lancedbSink({ db: at("lancedb"), embeddings: unused }))).toMatchObject({
      failed: 0,
      unchanged: 2,
    });
    writeFileSync(at("reports/fares.csv"), `${readFileSync(at("reports/fares.csv"), "utf8").trimEnd()}\nDog,1.00\n`);
    const sink = lancedbSink({ db: at("lancedb"), embeddings });
    expect(await run(sink)).toMatchObject({ failed: 0, added: 1, moved: 2 });
    expect(await (await sink.table()).countRows()).toBe(3);
  });

  test("a prefix keeps two stores apart in the caller's connection, which stays open", async () => {
    const { at } = tree({ "docs/a.xlsx": book() });
    const db = await connect(at("lance"));
    for (const prefix of ["a_", "b_"]) {
      const sink = lancedbSink({ db, embeddings, prefix });
      expect(await ingest(at("docs"), { sink, tokenizer })).toMatchObject({ added: 1 });
      await sink.close();
    }
    expect(await db.tableNames()).toEqual(["a_chunks_v1", "a_workbooks_v1", "b_chunks_v1", "b_workbooks_v1"]);
  });
});

describe("LangChain", () => {
  function setUp() {
    const { at } = tree({ "docs/a.xlsx": book() });
    const store = new StrictStore({ ...embeddings, embedQuery: async (text) => vectorOf(text) }, at("store.json"));
    const run = (sinkOptions = {}, options = {}) =>
      ingest(at("docs"), {
        sink: langchainSink({ store, records: at("records"), ...sinkOptions }),
        tokenizer,
        ...options,
      });
    return { at, store, run };
  }

  test("records of version 1 open, with their vectors, and a newer version is refused", async () => {
    const { at, run } = copyOfVersion1();
    const store = new StrictStore(unused, at("langchain/store.json"));
    const sink = langchainSink({ store, records: at("langchain/records") });
    expect(await run(sink, { metadata: { team: "a" } })).toMatchObject({ failed: 0, added: 0, moved: 2 });
    for (const { text, vector } of store.rows()) expect(vector).toEqual(vectorOf(text));
    for (const name of readdirSync(at("langchain/records"))) {
      const path = at(`langchain/records/${name}`);
      writeFileSync(path, readFileSync(path, "utf8").replace('"version":1', '"version":2'));
    }
    await expect(run(sink)).rejects.toMatchObject({ code: "UNSUPPORTED_VERSION" });
  });

  test("the records may be a store of bytes, and without kept vectors the store embeds", async () => {
    const { store, run } = setUp();
    const options = { records: new InMemoryStore(), keepVectors: false };
    const addDocuments = vi.spyOn(store, "addDocuments");
    await run(options);
    expect(await run(options)).toMatchObject({ skipped: 1 });
    await run(options, { metadata: { team: "a" } });
    expect(addDocuments).toHaveBeenCalledTimes(2);
    expect(store.rows()).toMatchObject([{ metadata: { team: "a" } }]);
  });

  test("a store that outlives its records gets no chunk twice", async () => {
    const { at, store, run } = setUp();
    await run();
    rmSync(at("records"), { recursive: true });
    expect(await run()).toMatchObject({ failed: 0, added: 1 });
    expect(store.rows()).toHaveLength(1);
  });

  test.each([
    ["makes up its own ids", async () => ["17"], "ids of its own"],
    ["has another size", () => Promise.reject(new Error("expected 1536 dimensions, not 3")), "1536 dimensions"],
  ])("a store that %s stops the run", async (_, addVectors, words) => {
    const { store, run } = setUp();
    vi.spyOn(store, "addVectors").mockImplementationOnce(addVectors);
    expect((await run()).failures).toMatchObject([{ stopsRun: true, message: expect.stringContaining(words) }]);
    expect(await run()).toMatchObject({ failed: 0, added: 1 });
  });

  test("a store that cannot delete, and a sink without records, are refused", () => {
    expect(() => langchainSink({ store: new MemoryVectorStore(embeddings), records: "x" })).toThrow("cannot delete");
    expect(() => langchainSink({ store: setUp().store })).toThrow("The option records must be a folder");
  });
});
