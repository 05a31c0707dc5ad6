import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { OpenAIEmbeddings } from "@langchain/openai";
import { toChunks } from "sheetchunk";
import { ingest } from "sheetchunk/ingest";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { orders, tokenizer, tree } from "./folders.js";
import { embeddings, STORES, vectorOf } from "./stores.mjs";

// What every sink must do. A new sink gets an entry in STORES.

const db = await PGlite.create({ extensions: { vector } });
afterAll(() => db.close());
let tables = 0;

const CUT = { maxTokens: 100, boundaries: "stable" } as const;
const csv = (rows) => rows.join("\n");
const byId = (rows) => rows.toSorted((one, other) => (one.id < other.id ? -1 : 1));
const FILES = { "docs/a.csv": csv(orders(10)), "docs/O'Neill.csv": csv(orders(60)), "docs/z.csv": csv(orders(20)) };
const EDITED = csv(orders(60).toSpliced(30, 5, ...orders(8, 900).slice(1)));

async function setUp(kind: string, files = FILES) {
  const { at, write } = tree(files);
  const place = { folder: at("store"), table: `contract${++tables}` };
  const store = await STORES[kind]({ ...place, db });
  const embedded: string[] = [];
  const counting = {
    embedDocuments(texts) {
      embedded.push(...texts);
      return embeddings.embedDocuments(texts);
    },
  };
  const run = (options = {}, sinkOptions = {}) => {
    const sink = store.sink({ embeddings: counting, ...sinkOptions });
    return ingest(at("docs"), { sink, tokenizer, prune: true, ...CUT, ...options });
  };
  /** The store holds each present chunk once, with its own vector, and nothing else. */
  async function expectTrueRows(own = {}) {
    const chunks = [];
    for (const name of readdirSync(at("docs"))) {
      const sourceId = `docs/${name}`;
      chunks.push(...(await toChunks(at(sourceId), { ...CUT, tokenizer, sourceId, metadata: { source: sourceId } })));
    }
    const rows = chunks.map(({ id, text, metadata }) => ({
      id,
      text,
      metadata: { ...metadata, ...own },
      vector: vectorOf(text),
    }));
    expect(byId(await store.rows())).toEqual(byId(rows));
  }
  return { at, write, place, store, embedded, run, expectTrueRows };
}

describe.each(Object.keys(STORES))("the sink for %s", (kind) => {
  const expectEmbedded = (embedded, count) =>
    expect(embedded.splice(0)).toHaveLength(kind === "JSON Lines" ? 0 : count);

  test("follows edits and deletions, and embeds only new texts", async () => {
    const { at, write, embedded, run, expectTrueRows } = await setUp(kind);
    const first = await run();
    expectEmbedded(embedded, first.added);
    await expectTrueRows();
    expect(await run()).toMatchObject({ skipped: 3, unchanged: first.added });

    write({ "docs/O'Neill.csv": EDITED, "docs/z.csv": "\n" });
    rmSync(at("docs/a.csv"));
    const { added, moved, ...summary } = await run();
    expect(summary).toMatchObject({ failed: 0, pruned: 1 });
    expect(moved).toBeGreaterThan(added);
    expectEmbedded(embedded, added);
    await expectTrueRows();
    expect(await run()).toMatchObject({ files: 2, skipped: 2, pruned: 0 });
  });

  test("takes a changed access list without embedding, and keeps no key that was taken away", async () => {
    const { embedded, run, expectTrueRows } = await setUp(kind);
    const { added } = await run({ forFile: () => ({ metadata: { tenant: "north", readers: ["ann", "bo"] } }) });
    embedded.length = 0;
    const forFile = () => ({ metadata: { readers: ["ann"] } });
    expect(await run({ forFile })).toMatchObject({ failed: 0, added: 0, moved: added });
    expect(embedded).toEqual([]);
    await expectTrueRows({ readers: ["ann"] });
    expect(await run({ forFile })).toMatchObject({ skipped: 3 });
  });

  test("is not touched by a dry run, which gives the next run's summary", async () => {
    const { at, write, store, embedded, run } = await setUp(kind);
    const dry = await run({ dryRun: true });
    expect([await store.exists(), embedded]).toEqual([false, []]);
    expect(dry.tokensAdded).toBeGreaterThan(0);
    expect(await run()).toEqual(dry);

    const before = byId(await store.rows());
    write({ "docs/O'Neill.csv": EDITED });
    rmSync(at("docs/a.csv"));
    const second = await run({ dryRun: true });
    expect(byId(await store.rows())).toEqual(before);
    expect(await run()).toEqual(second);
  });

  test.each(["lose", "drop"])("is filled again after it is made to %s its chunks", async (harm) => {
    const { store, run, expectTrueRows } = await setUp(kind);
    await run();
    await store[harm]();
    const dry = await run({ dryRun: true });
    expect(dry).toMatchObject({ failed: 0, skipped: 0 });
    expect(await run()).toEqual(dry);
    await expectTrueRows();
    expect(await run()).toMatchObject({ skipped: 3 });
  });

  test.each([
    ["stays as it was edited", EDITED],
    ["is put back", FILES["docs/O'Neill.csv"]],
  ])("is mended after a kill in the middle of a workbook that then %s", async (_, afterwards) => {
    const { at, write, place, run, expectTrueRows } = await setUp(kind);
    await run();
    write({ "docs/O'Neill.csv": EDITED, "docs/z.csv": csv(orders(25)) });
    const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0, maxConnections: 8 });
    await server.start();
    const address = `postgres://postgres@${server.getServerConn()}/postgres`;
    const program = `import { ingest } from "sheetchunk/ingest";
      import { STORES } from "./test/ingest/stores.mjs";
      const [kind, place, folder, cut] = JSON.parse(process.argv[1]);
      const sink = (await STORES[kind](place)).dying("docs/O'Neill.csv");
      await ingest(folder, { sink, tokenizer: ${tokenizer}, concurrency: 1, ...cut });`;
    const given = JSON.stringify([kind, { ...place, db: address }, at("docs"), CUT]);
    const child = spawn(process.execPath, ["--input-type=module", "-e", program, given], { stdio: "inherit" });
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
    // The server rolls back what the lost connection left open.
    await vi.waitUntil(() => !db.isInTransaction(), { timeout: 30_000 });
    await server.stop();

    write({ "docs/O'Neill.csv": afterwards });
    expect(await run()).toMatchObject({ failed: 0 });
    await expectTrueRows();
    expect(await run()).toMatchObject({ skipped: 3 });
  });
});

describe.each(["pgvector", "LanceDB", "LangChain"])("the sink for %s, as it embeds,", (kind) => {
  const answering = (answer) => ({ embedDocuments: vi.fn(async (texts) => texts.map(answer)) });

  test("keeps a request within 300,000 tokens, whichever tokenizer cut the chunks", async () => {
    const wide = Array.from({ length: 50 }, (_, at) => [at, `${at} ${"営業収益".repeat(700)}`]);
    const { run } = await setUp(kind, { "docs/a.csv": csv([["No", "Note"], ...wide]) });
    const model = answering(vectorOf);
    expect(await run({ maxTokens: 8000, maxRows: 1 }, { embeddings: model })).toMatchObject({ added: 50 });
    const sizes = model.embedDocuments.mock.calls.map(([texts]) => Buffer.byteLength(texts.join("")));
    expect(sizes).toHaveLength(2);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(300_000);
  });

  test.each([
    [[], "an empty vector"],
    [[1, Number.NaN, 1], "not all numbers"],
  ])("gives a workbook up at the first batch of %j", async (bad, message) => {
    const { run, expectTrueRows } = await setUp(kind, { "docs/a.csv": EDITED });
    const model = answering(() => bad);
    const { failures } = await run({}, { embeddings: model, batchSize: 2 });
    expect(failures).toMatchObject([{ code: "SINK_FAILED", message: expect.stringContaining(message) }]);
    expect(model.embedDocuments).toHaveBeenCalledOnce();
    await run();
    await expectTrueRows();
  });

  test("stops the run at the first batch of another model's vectors", async () => {
    const { store, run } = await setUp(kind);
    await run();
    const before = byId(await store.rows());
    const model = answering(() => [1, 2]);
    const { failures } = await run({ context: "New", concurrency: 1 }, { embeddings: model, batchSize: 2 });
    expect(failures).toMatchObject([
      { code: "SINK_FAILED", stopsRun: true, message: expect.stringContaining("expected 3 dimensions") },
    ]);
    expect(model.embedDocuments).toHaveBeenCalledOnce();
    expect(byId(await store.rows())).toEqual(before);
  });

  test.each([
    [401, "invalid_api_key", true, 1],
    [429, "insufficient_quota", true, 1],
    [500, "server_error", undefined, 3],
  ])("meets OpenAI's %i (%s) with a failure whose stopsRun is %s", async (status, code, stopsRun, expectedRequests) => {
    let requests = 0;
    const server = createServer((_, response) => {
      requests++;
      response
        .writeHead(status, { "content-type": "application/json" })
        .end(JSON.stringify({ error: { message: "No.", code } }));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const configuration = { baseURL: `http://127.0.0.1:${server.address().port}` };
    const model = new OpenAIEmbeddings({ apiKey: "made-up", configuration, maxRetries: 0 });
    const { run } = await setUp(kind);
    const [failure] = (await run({ concurrency: 1 }, { embeddings: model })).failures;
    expect([failure.code, failure.stopsRun, requests]).toEqual(["SINK_FAILED", stopsRun, expectedRequests]);
  });
});
