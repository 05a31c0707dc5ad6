import { readFileSync, rmSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { Embeddings } from "@langchain/core/embeddings";
import pg from "pg";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { pgvectorSink } from "sheetchunk/pgvector";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { embed } from "../../examples/hashed-ngrams.mjs";
import { xlsx } from "../../fixtures/xlsx.js";
import { book, chunksIn, orders, tokenizer, tree } from "./folders.js";

const db = new PGlite({ extensions: { vector } });
afterAll(() => db.close());

class HashedNgrams extends Embeddings {
  readonly batches: string[][] = [];
  embedQuery = async (text: string) => embed(text);
  async embedDocuments(texts: string[]) {
    this.batches.push(texts);
    return texts.map(embed);
  }
}

const rowsOf = async (table: string) =>
  (await db.query(`SELECT id, source_id, text, metadata, embedding::text FROM ${table} ORDER BY id`)).rows;

function setUp(files) {
  const { at, write } = tree(files);
  const embeddings = new HashedNgrams({});
  const into = (table: string, sinkOptions = {}, options = {}) =>
    ingest(at("docs"), {
      sink: pgvectorSink({ db, embeddings, table, ...sinkOptions }),
      ...{ tokenizer, maxTokens: 128, prune: true, ...options },
    });
  return { at, write, embeddings, into };
}

/** The same database behind Postgres's wire protocol, for the real pg driver. */
async function serve(): Promise<string> {
  const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0, maxConnections: 8 });
  await server.start();
  onTestFinished(() => server.stop());
  return `postgres://postgres@${server.getServerConn()}/postgres`;
}

test("only new texts are embedded, in batches, and after edits the tables equal fresh ones", async () => {
  const { at, write, embeddings, into } = setUp({ "docs/a.xlsx": book(200), "docs/b.xlsx": book() });
  const first = await into("edited", { batchSize: 10 });
  expect(embeddings.batches.flat()).toHaveLength(first.added);
  expect(Math.max(...embeddings.batches.splice(0).map(({ length }) => length))).toBe(10);

  expect(await into("edited")).toMatchObject({ skipped: 2, added: 0, unchanged: first.added });
  expect(embeddings.batches).toEqual([]);

  write({ "docs/a.xlsx": xlsx(orders(200).toSpliced(100, 1)) });
  rmSync(at("docs/b.xlsx"));
  const { added, moved, pruned } = await into("edited");
  expect(embeddings.batches.flat()).toHaveLength(added);
  expect(moved).toBeGreaterThan(added);
  expect(pruned).toBe(1);

  await into("fresh");
  expect(await rowsOf("edited")).toEqual(await rowsOf("fresh"));
});

test("each row has the vector of its own text, in a workbook too long for one statement", async () => {
  const orderIn = (text) => Number(/A-(\d+)/.exec(text)[1]);
  const embeddings = { embedDocuments: async (texts) => texts.map((text) => [orderIn(text), 1]) };
  await setUp({ "docs/a.xlsx": book(260) }).into("numbered", { embeddings }, { maxRows: 1 });
  const rows = await rowsOf("numbered");
  expect(rows).toHaveLength(260);
  expect(rows.map(({ embedding }) => embedding)).toEqual(rows.map(({ text }) => `[${orderIn(text)},1]`));
});

test("the table holds what JSON Lines would, takes an index, and treats names as text", async () => {
  const name = `x'); DROP TABLE "a""b"; --$1.xlsx`;
  const { at, into } = setUp({
    [`docs/${name}`]: xlsx([
      ["Note", "Code"],
      ["nul_x0000_ half_xD800_ \\ '", 1],
    ]),
  });
  await db.exec('CREATE SCHEMA "My data"');
  expect(await into('a"b', { schema: "My data" })).toMatchObject({ failed: 0, added: 1 });
  await into("unused", {}, { sink: jsonlSink(at("store")) });
  const [{ id, text, metadata }] = chunksIn(at("store"));
  expect(await rowsOf('"My data"."a""b"')).toMatchObject([{ id, text, metadata, source_id: `docs/${name}` }]);
  await db.exec('CREATE INDEX ON "My data"."a""b" USING hnsw (embedding vector_cosine_ops)');
});

test.each([
  ["PGlite", async () => db],
  [
    "a pool of pg",
    async () => {
      const pool = new pg.Pool({ connectionString: await serve(), max: 1 });
      onTestFinished(() => pool.end());
      return pool;
    },
  ],
])("through %s, a change that fails half way leaves the old rows", async (name, connect) => {
  const table = name.replaceAll(" ", "_").toLowerCase();
  const { write, into } = setUp({ "docs/a.xlsx": book(40) });
  const driver = await connect();
  await into(table, { db: driver });
  const before = await rowsOf(table);
  write({ "docs/a.xlsx": book(40, 500) });

  await db.exec(`ALTER TABLE ${table} ADD CONSTRAINT picky CHECK (text NOT LIKE '%A-539%')`);
  const { failures } = await into(table, { db: driver });
  expect(failures).toMatchObject([{ code: "SINK_FAILED", message: expect.stringContaining("picky") }]);
  await db.exec(`ALTER TABLE ${table} DROP CONSTRAINT picky`);
  expect(await rowsOf(table)).toEqual(before);
  expect(await into(table, { db: driver })).toMatchObject({ failed: 0, removed: before.length });
});

test.each([
  ["dropped_a", "DROP TABLE $", true],
  ["dropped_b", "DROP TABLE $_workbooks CASCADE", false],
  ["dropped_c", "DROP TABLE $, $_format", true],
  ["dropped_d", "TRUNCATE $, $_workbooks, $_format", true],
])("%s: after %s, a run brings back the rows, and can prune them", async (table, statement, embedsAgain) => {
  const { at, into } = setUp({ "docs/a.xlsx": book(40) });
  const { added } = await into(table);
  const before = await rowsOf(table);
  await db.exec(statement.replaceAll("$", table));
  expect(await into(table)).toMatchObject({ failed: 0, skipped: 0, added: embedsAgain ? added : 0 });
  expect(await rowsOf(table)).toEqual(before);
  rmSync(at("docs/a.xlsx"));
  await into(table);
  expect(await rowsOf(table)).toEqual([]);
});

test("a change that was worked out against an older state is refused", async () => {
  const sink = pgvectorSink({ db, embeddings: new HashedNgrams({}), table: "raced" });
  await sink.open();
  const workbook = { sourceId: "a", path: "/a", fingerprint: "1", chunkCount: 0 };
  const change = { workbook, previous: undefined, add: [], move: [], remove: [] };
  await sink.apply(change);
  await expect(sink.apply(change)).rejects.toThrow("another process");
});

test("somebody else's table and a single connection are refused", async () => {
  await db.exec("CREATE TABLE theirs (id integer)");
  const embeddings = new HashedNgrams({});
  await expect(pgvectorSink({ db, embeddings, table: "theirs" }).open()).rejects.toThrow("not made by sheetchunk");
  expect(() => pgvectorSink({ db: new pg.Client(), embeddings })).toThrow("A Client will not do");
});

test("tables of version 1 open and are brought up to date, and a newer version is refused", async () => {
  await db.exec(readFileSync("fixtures/ingest/v1/postgres.sql", "utf8"));
  const embeddings = { embedDocuments: async (texts) => texts.map((text) => [text.length, 1, 0]) };
  const sink = pgvectorSink({ db, embeddings });
  await sink.open();
  expect(await sink.workbook("reports/fares.csv")).toMatchObject({
    path: "/srv/share/reports/fares.csv",
    chunkCount: 2,
  });
  expect((await sink.chunks("reports/fares.csv")).map(({ metadata }) => metadata.range).sort()).toEqual([
    "A2:B2",
    "A3:B3",
  ]);

  const { at } = tree({ "reports/fares.csv": readFileSync("fixtures/ingest/v1/reports/fares.csv") });
  const options = { maxRows: 1, threads: 1 };
  expect(await ingest(at("reports"), { ...options, sink })).toMatchObject({ failed: 0, added: 0 });
  await ingest(at("reports"), { ...options, sink: pgvectorSink({ db, embeddings, table: "today" }) });
  expect(await rowsOf("sheetchunk")).toEqual(await rowsOf("today"));

  await db.exec("UPDATE sheetchunk_format SET version = 2");
  for (const run of [{ sink }, { sink: pgvectorSink({ db, embeddings }), dryRun: true }]) {
    await expect(ingest(at("reports"), run)).rejects.toMatchObject({ code: "UNSUPPORTED_VERSION" });
  }
});

test("by default the table is named sheetchunk, and 96 texts are embedded at a time", async () => {
  const { embeddings, into } = setUp({ "docs/a.xlsx": xlsx(orders(100)) });
  await db.exec("CREATE SCHEMA defaults");
  await into(undefined, { schema: "defaults" }, { maxRows: 1 });
  expect(embeddings.batches.map((texts) => texts.length)).toEqual([96, 4]);
  expect(await rowsOf("defaults.sheetchunk")).toHaveLength(100);
});
