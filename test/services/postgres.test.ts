import { existsSync } from "node:fs";
import { ingest } from "sheetchunk/ingest";
import { pgvectorSink } from "sheetchunk/pgvector";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { book, orders, tokenizer, tree } from "../ingest/folders.js";
import { run, sinkModule, start } from "../ingest/processes.js";
import { startPostgres } from "./postgres-server.js";
import { startRedis } from "./redis-server.js";

// PGlite has one connection and one user. These tests are about what takes more.

const FILES = 8;
const embeddings = { embedDocuments: async (texts: string[]) => texts.map((text) => [text.length, 1]) };
let postgres: Awaited<ReturnType<typeof startPostgres>>;
let databases = 0;

beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres?.stop());

const workbooks = (first: number) =>
  Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`docs/${n}.xlsx`, book(100, first + n * 100)]));

async function setUp() {
  const name = `store${++databases}`;
  await postgres.query("postgres", `CREATE DATABASE ${name}`);
  const db = postgres.address(name);
  const { at, write } = tree(workbooks(0));
  const sql = (text: string) => postgres.query(name, text);
  const rowsOf = (table: string) => sql(`SELECT id, source_id, text, metadata, embedding FROM ${table} ORDER BY id`);
  const sink = (options = {}) => {
    const made = pgvectorSink({ db, embeddings, ...options });
    onTestFinished(() => made.close());
    return made;
  };
  const into = (options = {}) => ingest(at("docs"), { sink: sink(options), threads: 1 });
  const sinkCode = `pgvectorSink({ db: "${db}", embeddings: { embedDocuments: ${embeddings.embedDocuments} } })`;

  async function expectCleanRows() {
    const { added } = await into({ table: "clean" });
    expect(added).toBeGreaterThan(FILES);
    expect(await rowsOf("sheetchunk")).toEqual(await rowsOf("clean"));
  }
  return { name, at, write, sql, sink, into, sinkCode, expectCleanRows };
}

test.each(["read committed", "repeatable read", "serializable"])(
  "runs that race for an empty database, then for edited files, leave a clean run's rows under %s",
  async (isolation) => {
    const { name, write, sql, into, expectCleanRows } = await setUp();
    await sql(`ALTER DATABASE ${name} SET default_transaction_isolation = '${isolation}'`);
    for (const first of [0, 30]) {
      write(workbooks(first));
      const summaries = await Promise.all([into(), into(), into()]);
      for (const { message } of summaries.flatMap(({ failures }) => failures)) {
        expect(message).toContain("another process changed");
      }
    }
    await expectCleanRows();
  },
);

test("two workers of a queue fill one database", async () => {
  const { at, write, sinkCode, expectCleanRows } = await setUp();
  const queue = ["--queue", (await startRedis()).url];
  write({ "sink.mjs": sinkModule(`export default ${sinkCode};`) });
  await run(["ingest", "docs", ...queue], at());
  const work = () => run(["worker", ...queue, "--sink", "sink.mjs", "--threads", "1", "--drain"], at());
  expect(await Promise.all([work(), work()])).toMatchObject([{ status: 0 }, { status: 0 }]);
  await expectCleanRows();
});

test("when the server crashes in mid-run the files fail with the cause, and a rerun finishes", async () => {
  const { at, write, sinkCode, expectCleanRows } = await setUp();
  write({
    "sink.mjs": sinkModule(`export default ${sinkCode};`),
    "pausing.mjs": sinkModule(`export default pausing(${sinkCode}, "docs/2.xlsx");`),
  });
  const cutShort = start(["ingest", "docs", "--sink", "pausing.mjs", "--concurrency", "1"], at());
  await vi.waitUntil(() => existsSync(at("paused")), { timeout: 60_000 });
  await postgres.crash();
  write({ go: "" });
  const { status, stdout } = await cutShort.ended.finally(postgres.start);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).failures).toEqual(
    Array(FILES - 2).fill(expect.objectContaining({ code: "SINK_FAILED", message: expect.stringMatching(/ECONN/) })),
  );

  const rerun = await run(["ingest", "docs", "--sink", "sink.mjs"], at());
  expect(JSON.parse(rerun.stdout)).toMatchObject({ skipped: 2, failed: 0 });
  await expectCleanRows();
});

test("a user who may not create the extension is told what to ask for, and needs nothing more", async () => {
  const { name, sql, into, expectCleanRows } = await setUp();
  await sql("CREATE ROLE app LOGIN; GRANT CREATE ON SCHEMA public TO app");
  const db = postgres.address(name, "app");
  await expect(into({ db })).rejects.toMatchObject({
    code: "SINK_FAILED",
    message: expect.stringContaining("CREATE EXTENSION vector"),
  });
  await sql("CREATE EXTENSION vector");
  expect(await into({ db })).toMatchObject({ failed: 0 });
  await expectCleanRows();
});

test("the extension is found in a schema that is not on the search path", async () => {
  const { sql, into, expectCleanRows } = await setUp();
  await sql('CREATE SCHEMA "Extensions"; CREATE EXTENSION vector SCHEMA "Extensions"');
  expect(await into()).toMatchObject({ failed: 0 });
  await expectCleanRows();
});

test.each([
  ["exact", (rows) => rows],
  ["open", () => 1],
])("with tableRange %s, each appended row makes one new entry in the indexes", async (tableRange, written) => {
  const { at, write, sql, sink } = await setUp();
  const ingestRows = (count: number) => {
    write({ "one/a.csv": orders(count).join("\n") });
    return ingest(at("one"), { sink: sink(), tokenizer, maxRows: 1, tableRange });
  };
  await ingestRows(200);
  await sql("CREATE EXTENSION pageinspect; CREATE INDEX ON sheetchunk USING hnsw (embedding vector_l2_ops)");
  for (const rows of [201, 202, 203]) {
    await ingestRows(rows);
    // A row that is updated in place gets an entry in no index, and any other gets one in each.
    const [counts] = await sql(`SELECT
      (SELECT count(*)::int FROM bt_page_items('sheetchunk_pkey', 1)) AS entries,
      (SELECT count(*)::int FROM sheetchunk WHERE xmin = (SELECT xmin FROM sheetchunk_workbooks)) AS written`);
    expect(counts).toEqual({ entries: rows, written: written(rows) });
  }
});
