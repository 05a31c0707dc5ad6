import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, test, vi } from "vitest";
import { book, chunksIn, filesIn, sourcesIn, tokenizer, tree } from "./folders.js";

const file = (id, version = "1", bytes = book(), more = {}) => ({
  id,
  version,
  read: vi.fn(async () => bytes),
  ...more,
});
const never = () => new Promise(() => {});

async function* listing(...items) {
  for (const item of items) {
    if (item instanceof Error) throw item;
    yield item;
  }
}

function setUp(files = {}) {
  const { at } = tree(files);
  const sink = jsonlSink(at("store"));
  const run = (items, options = {}) =>
    ingest(Array.isArray(items) ? listing(...items) : items, {
      sink,
      tokenizer,
      origin: "drive",
      prune: true,
      ...options,
    });
  return { at, sink, run, sources: () => sourcesIn(at("store")) };
}

test("a listed file gives the chunks that it would from a folder, through a thread too", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(40) });
  await run([file("docs/a.xlsx", "1", book(40))], { tokenizer: undefined, threads: 1 });
  await ingest(at("docs"), { sink: jsonlSink(at("local")), threads: 1 });
  expect(chunksIn(at("store"))).toEqual(chunksIn(at("local")));
});

test("a file is fetched only when its version, its name or the options change, or it has no version", async () => {
  const { at, run } = setUp();
  const fetches = async (one, options?) => ({ ...(await run([one], options)), reads: one.read.mock.calls.length });
  expect(await fetches(file("1AbC"))).toMatchObject({ reads: 1, added: 1 });
  expect(await fetches(file("1AbC"))).toMatchObject({ reads: 0, skipped: 1, unchanged: 1 });
  expect(await fetches(file("1AbC", new Date(5)))).toMatchObject({ reads: 1, skipped: 1 });
  expect(await fetches(file("1AbC", new Date(5)))).toMatchObject({ reads: 0 });
  expect(await fetches(file("1AbC", 2, book(4)))).toMatchObject({ reads: 1, added: 1, removed: 1 });
  expect(await fetches(file("1AbC", 2, book(4), { metadata: { url: "x" } }))).toMatchObject({ reads: 0, moved: 1 });
  expect(await fetches(file("1AbC", 2, book(4)), { maxTokens: 300 })).toMatchObject({ reads: 1, skipped: 0 });
  expect(await fetches(file("1AbC", 2, book(4), { name: "Orders.xlsx" }), { maxTokens: 300 })).toMatchObject({
    added: 1,
  });
  expect(chunksIn(at("store"))[0].text).toMatch(/^## Orders/);
  for (const _ of [1, 2])
    expect(await fetches(file("1AbC", 2, book(4), { version: undefined }))).toMatchObject({ reads: 1 });
});

test.each([
  ["an ArrayBuffer", (bytes) => Uint8Array.from(bytes).buffer],
  ["a Blob", (bytes) => new Blob([bytes])],
  ["a Response", (bytes) => new Response(bytes)],
  ["a stream", (bytes) => Readable.from([bytes.subarray(0, 9), bytes.subarray(9)])],
])("read may give %s", async (_, wrap) => {
  expect(await setUp().run([file("a.xlsx", "1", wrap(book()))])).toMatchObject({ failed: 0, added: 1 });
});

function* endless() {
  for (;;) yield new Uint8Array(1 << 16);
}

test.each([
  [
    "throws",
    () => Promise.reject(Object.assign(new Error("Denied"), { status: 401 })),
    {},
    "FILE_UNREADABLE",
    "Denied",
  ],
  ["gives an error page", () => new Response("a,b", { status: 404 }), {}, "FILE_UNREADABLE", "answered 404"],
  ["gives a string", () => "examples/ferries.xlsx", {}, "INVALID_OPTION", "What read returns"],
  ["never answers", never, { timeoutSeconds: 1 }, "LIMIT_EXCEEDED", "to fetch"],
  ["never ends", () => Readable.from(endless()), { limits: { maxFileBytes: 1e6 } }, "LIMIT_EXCEEDED", "maxFileBytes"],
  ["outgrows the memory", () => Readable.from(endless()), { maxMemoryMb: 16 }, "LIMIT_EXCEEDED", "maxMemoryMb"],
])("a file whose read %s fails alone, keeps its chunks, and is tried again", async (_, read, options, code, words) => {
  const { run, sources } = setUp();
  await run([file("a.xlsx")]);
  const { failures } = await run([{ id: "a.xlsx", version: "2", read }, file("b.xlsx")], options);
  expect(failures).toEqual([{ path: "a.xlsx", code, message: expect.stringContaining(words) }]);
  expect(sources()).toEqual(["a.xlsx", "b.xlsx"]);
  expect(await run([file("a.xlsx", "2", book(5))])).toMatchObject({ added: 1 });
});

test("a file that cannot be fetched gets its new access list all the same", async () => {
  const { at, run } = setUp();
  await run([file("a.xlsx", "1", book(), { metadata: { readers: ["ann", "bo"] } })]);
  const metadata = { readers: ["ann"] };
  expect(await run([{ id: "a.xlsx", version: "2", metadata, read: () => Promise.reject("Down") }])).toMatchObject({
    failed: 1,
  });
  expect(chunksIn(at("store"))).toMatchObject([{ metadata }]);
  expect(await run([file("a.xlsx", "2", book(5), { metadata })])).toMatchObject({ added: 1 });
});

test.each([
  ["throws half way", new Error("Token expired"), "FILE_UNREADABLE"],
  ["has a file without an id", { Key: "b.xlsx", read() {} }, "INVALID_OPTION"],
])("a listing that %s prunes nothing, and what it gave is stored", async (_, trouble, code) => {
  const { run, sources } = setUp();
  await run([file("a.xlsx"), file("b.xlsx")]);
  expect(await run([file("c.xlsx"), trouble])).toMatchObject({ pruned: 0, failures: [{ path: "drive", code }] });
  expect(sources()).toEqual(["a.xlsx", "b.xlsx", "c.xlsx"]);
  expect(await run([file("c.xlsx")])).toMatchObject({ pruned: 2 });
});

test("listings and folders that share a store neither prune nor overwrite each other's files", async () => {
  const { at, sink, run, sources } = setUp({ "docs/local.xlsx": book() });
  const folder = () => ingest(at("docs"), { sink, tokenizer, prune: true });
  await run([file("docs/a.xlsx")], { origin: "s3://a" });
  await run([file("docs/b.xlsx")], { origin: "s3://a/b" });
  expect(await folder()).toMatchObject({ added: 1, pruned: 0 });
  const before = filesIn(at("store"));
  const { failures } = await run([file("docs/a.xlsx", "2", book(9)), file("docs/local.xlsx", "2", book(9))]);
  expect(failures).toMatchObject([
    { code: "SOURCE_CONFLICT", message: expect.stringContaining('the listing "s3://a"') },
    { code: "SOURCE_CONFLICT", message: expect.stringContaining("local.xlsx") },
  ]);
  expect(filesIn(at("store"))).toEqual(before);
  expect(await ingest([], { sink, origin: "s3://a", prune: true })).toMatchObject({ pruned: 1 });
  expect(sources()).toEqual(["docs/b.xlsx", "docs/local.xlsx"]);
});

test("a listing needs a name only to prune, and takes its files along when it gets one", async () => {
  const { sink, run } = setUp();
  await expect(run([], { origin: undefined })).rejects.toThrow("name it in the option origin");
  await ingest([file("a.xlsx")], { sink, tokenizer });
  expect(await run([file("a.xlsx")])).toMatchObject({ skipped: 1 });
  expect(await run([])).toMatchObject({ pruned: 1 });
});

test("an id that comes twice is read once, and a version that says nothing is refused", async () => {
  const second = file("a.xlsx", "2", book(9));
  const { failures, added } = await setUp().run([file("a.xlsx"), second, file("b.xlsx", ""), file("c.xlsx", {})]);
  expect(failures.map(({ code }) => code)).toEqual(["SOURCE_CONFLICT", "INVALID_OPTION", "INVALID_OPTION"]);
  expect([added, second.read.mock.calls]).toEqual([1, []]);
});

test("no more files are listed or fetched than there is room for", async () => {
  let [listed, done, most] = [0, 0, 0];
  function* files() {
    while (listed < 15) {
      most = Math.max(most, ++listed - done);
      yield { id: `${listed}.csv`, read: () => sleep(5, Buffer.from("Town,Code\nOban,7")) };
    }
  }
  expect(await setUp().run(files(), { concurrency: 3, onProgress: () => done++ })).toMatchObject({ added: 15 });
  expect(most).toBe(3);
});

test("a signal stops a run whose listing and fetch are both silent", async () => {
  const stop = new AbortController();
  let told: AbortSignal;
  const read = ({ signal }) => {
    told = signal;
    setTimeout(() => stop.abort());
    return never();
  };
  async function* stalling() {
    yield { id: "a.xlsx", read };
    await never();
  }
  await expect(setUp().run(stalling(), { signal: stop.signal })).rejects.toMatchObject({ code: "ABORTED" });
  expect(told.aborted).toBe(true);
});
