import { ingest, jsonlSink, planIngest } from "sheetchunk/ingest";
import { expect, test, vi } from "vitest";
import { book, chunksIn, tokenizer, tree } from "./folders.js";

function setUp() {
  const { at, write } = tree({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  const run = (options = {}, store = "store") =>
    ingest(at("docs"), { sink: jsonlSink(at(store)), tokenizer, ...options });
  return { at, write, run };
}
const forA =
  (details) =>
  async ({ sourceId }) =>
    sourceId === "docs/a.xlsx" ? details : undefined;

test("a file's metadata and options go before the run's", async () => {
  const { at, run } = setUp();
  const forFile = forA({
    metadata: { tenant: "north", readers: ["ann"] },
    options: { context: "North", maxRows: undefined },
  });
  await run({ forFile, metadata: { tenant: "all" }, maxRows: 2 });
  const north = { text: expect.stringMatching(/^## North/), metadata: { tenant: "north", readers: ["ann"] } };
  const other = { text: expect.stringMatching(/^## b/), metadata: { tenant: "all" } };
  expect(chunksIn(at("store"))).toMatchObject([north, north, other, other]);
});

test("when a file's metadata changes or goes, the store equals a fresh one", async () => {
  const { at, run } = setUp();
  const states = [{ tenant: "north", url: "x" }, { url: "y" }, undefined];
  for (const [step, metadata] of states.entries()) {
    const options = { forFile: forA({ metadata }), metadata: { tenant: "all" }, summaries: true, maxRows: 1 };
    await run(options);
    await run(options, `fresh${step}`);
    expect(chunksIn(at("store"))).toEqual(chunksIn(at(`fresh${step}`)));
  }
});

test("an equal list does not count as a change when the file is parsed again", async () => {
  const { run } = setUp();
  const forFile = () => ({ metadata: { readers: ["ann"] } });
  await run({ forFile });
  expect(await run({ forFile, maxTokens: 500 })).toMatchObject({ skipped: 0, moved: 0, unchanged: 2 });
});

test.each([
  [{ metadata: { range: "all" } }, 'cannot have the key "range"'],
  [{ metadata: { owner: { name: "ann" } } }, "metadata.owner must be"],
  [{ metadata: { owner: null } }, "metadata.owner must be"],
  [{ metadata: new Map([["owner", "ann"]]) }, "must be an object"],
  [{ readers: ["ann"] }, "{ metadata, options }"],
  [{ options: { metadata: { range: "all" } } }, "beside it"],
  [{ options: { maxtokens: 9 } }, "Did you mean maxTokens?"],
])("a file with %o fails, and is not stored without it", async (details, words) => {
  const { at, run } = setUp();
  const failures = [{ path: at("docs/a.xlsx"), code: "INVALID_OPTION", message: expect.stringContaining(words) }];
  expect(await run({ forFile: forA(details) })).toMatchObject({ files: 2, added: 1, failures });
  expect(await planIngest(at("docs"), { forFile: forA(details) })).toMatchObject({ tasks: [{}], failures });
});

test("a file's password is never put in a plan", async () => {
  const { at } = setUp();
  const plan = await planIngest(at("docs"), { forFile: forA({ options: { password: "hunter2" } }) });
  expect(plan.failures).toHaveLength(1);
  expect(JSON.stringify(plan)).not.toContain("hunter2");
});

test("a tokenizer of the caller's counts the chunks, and is known by its counts or its version", async () => {
  const { at, run } = setUp();
  const per = (letters) => (text) => Math.ceil(text.length / letters);
  await run({ tokenizer: per(2), maxTokens: 60 });
  for (const { text, tokens } of chunksIn(at("store"))) expect([tokens, tokens <= 60]).toEqual([per(2)(text), true]);
  expect(await run({ tokenizer: per(2), maxTokens: 60 })).toMatchObject({ skipped: 2 });
  expect(await run({ tokenizer: per(3), maxTokens: 60 })).toMatchObject({ skipped: 0 });
  expect(await run({ tokenizer: per(3), maxTokens: 60, tokenizerVersion: "2" })).toMatchObject({
    skipped: 0,
    added: 0,
  });
});

test("a tokenizer that throws is named as the cause, and not the file", async () => {
  const fussy = (text) => (text.includes("A-1") ? JSON.parse("{") : 1);
  const { failures } = await setUp().run({ tokenizer: fussy });
  expect(failures[0]).toMatchObject({ code: "INVALID_OPTION", message: expect.stringContaining("tokenizer threw") });
});

test("in the caller's thread too, a file over the time limit fails", async () => {
  const { write, run } = setUp();
  write({ "docs/a.xlsx": book(5000) });
  const slow = (text) => {
    if (text.includes("A-")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    return tokenizer(text);
  };
  expect(await run({ tokenizer: slow, timeoutSeconds: 1 })).toMatchObject({
    added: 1,
    failures: [{ code: "LIMIT_EXCEEDED" }],
  });
});

test("with an open tableRange, an appended row leaves the chunks above it alone", async () => {
  const { at, write, run } = setUp();
  await run({ tableRange: "open", maxRows: 1 });
  write({ "docs/a.xlsx": book(4) });
  expect(await run({ tableRange: "open", maxRows: 1 })).toMatchObject({ added: 1, moved: 0, removed: 0 });
  expect(chunksIn(at("store"))[3].metadata).toMatchObject({ tableRange: "A1:C", range: "A5:C5" });
});

/** As a user wrote it for the first release. */
function mapSink() {
  const [workbooks, chunks] = [new Map(), new Map()];
  const sink = {
    open: vi.fn(),
    workbooks: () => workbooks.values(),
    workbook: async (id) => workbooks.get(id),
    chunks: async (id) => [...chunks.values()].filter(({ metadata }) => metadata.sourceId === id),
    apply: vi.fn(async ({ workbook, add }) => {
      workbooks.set(workbook.sourceId, workbook);
      for (const chunk of add) chunks.set(chunk.id, chunk);
    }),
    remove: vi.fn(),
  };
  return { sink, chunks };
}

test("verify refills a sink of the user's that has lost chunks, and a dry run neither opens nor changes it", async () => {
  const { run } = setUp();
  const { sink, chunks } = mapSink();
  expect(await run({ sink, dryRun: true })).toMatchObject({ added: 2 });
  expect([sink.open.mock.calls, sink.apply.mock.calls]).toEqual([[], []]);
  await run({ sink });
  chunks.delete([...chunks.keys()][0]);
  expect(await run({ sink, verify: true })).toMatchObject({ skipped: 1, added: 1 });
});

test("a 401 from a sink of the user's stops the run", async () => {
  const { sink } = mapSink();
  sink.apply.mockRejectedValue(Object.assign(new Error("Unauthorized"), { statusCode: 401 }));
  const { failures } = await setUp().run({ sink, concurrency: 1 });
  expect(failures).toMatchObject([{ code: "SINK_FAILED", stopsRun: true }]);
  expect(sink.apply).toHaveBeenCalledOnce();
});
