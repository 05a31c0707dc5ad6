import { readFileSync, renameSync, rmSync } from "node:fs";
import { toChunks } from "sheetchunk";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, onTestFinished, test, vi } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { recipeOf } from "../../src/ingest/fingerprint.js";
import { book, chunksIn, filesIn, orders, sourcesIn, tree } from "./folders.js";

function setUp(files) {
  const { at, write } = tree(files);
  const run = (options = {}, store = "store") =>
    ingest(at("docs"), { sink: jsonlSink(at(store)), threads: 1, maxTokens: 128, ...options });
  return { at, write, run };
}

test("a first run stores the chunks of toChunks, and a second neither parses nor writes", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(60), "docs/deep/b.csv": "Town,Code\nOban,7\n" });
  const first = await run();
  const stored = chunksIn(at("store"));
  const options = {
    maxTokens: 128,
    boundaries: "stable",
    sourceId: "docs/a.xlsx",
    metadata: { source: "docs/a.xlsx" },
  };
  expect(stored.slice(0, -1)).toEqual(await toChunks(at("docs/a.xlsx"), options));
  const tokensAdded = stored.reduce((sum, { tokens }) => sum + tokens, 0);
  expect(first).toMatchObject({ files: 2, skipped: 0, failed: 0, added: stored.length, unchanged: 0, tokensAdded });

  const sink = jsonlSink(at("store"));
  const [apply, chunks] = [vi.spyOn(sink, "apply"), vi.spyOn(sink, "chunks")];
  expect(await run({ sink })).toMatchObject({
    files: 2,
    skipped: 2,
    added: 0,
    unchanged: stored.length,
    tokensAdded: 0,
  });
  expect([apply.mock.calls, chunks.mock.calls]).toEqual([[], []]);
});

test("an inserted row adds a few chunks and moves those below it, and the store equals a fresh one", async () => {
  const withTotals = (rows) =>
    xlsx(rows.map((row, at) => [...row, at ? formula(`C${at + 1}*2`, row[2] * 2) : "Twice"]));
  const { at, write, run } = setUp({ "docs/a.xlsx": withTotals(orders(300)) });
  const before = await run();
  write({ "docs/a.xlsx": withTotals(orders(300).toSpliced(150, 0, ["A-999", "Tarbert", 4])) });
  const { added, moved, removed, unchanged } = await run();
  expect(added).toBeGreaterThan(0);
  expect(added).toBeLessThan(before.added / 5);
  expect(moved).toBeGreaterThan(before.added / 3);
  expect(moved + removed + unchanged).toBe(before.added);
  await run({}, "fresh");
  expect(filesIn(at("store"))).toEqual(filesIn(at("fresh")));
});

test("options that shape chunks have a file read again; their order, limits on the run and the password do not", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(40) });
  const { added } = await run({ metadata: { team: "a", year: 1 } });
  const before = filesIn(at("store"));
  const same = { metadata: { year: 1, team: "a" }, password: "hunter2", timeoutSeconds: 99, range: undefined };
  expect(await run(same)).toMatchObject({ skipped: 1 });
  expect(filesIn(at("store"))).toEqual(before);
  expect(await run({ metadata: { team: "b" } })).toMatchObject({ skipped: 0, added: 0, moved: added });
  expect(await run({ metadata: { team: "b", year: 2 } })).toMatchObject({ skipped: 0, added: 0, moved: added });
  expect(await run({ format: "text" })).toMatchObject({ skipped: 0, removed: added });
});

test("another version of the package, which may chunk differently, gives the same file another fingerprint", () => {
  onTestFinished(() => vi.unstubAllGlobals());
  const takenBy = (version) => {
    vi.stubGlobal("PACKAGE_VERSION", version);
    return recipeOf({ maxTokens: 128 });
  };
  expect(takenBy("1.0.0")).toBe(takenBy("1.0.0"));
  expect(takenBy("1.0.1")).not.toBe(takenBy("1.0.0"));
});

test("a file whose folder has moved is skipped, and the store learns its new path", async () => {
  const { at } = tree({ "old/docs/a.csv": "Town,Code\nOban,7\n" });
  const sink = jsonlSink(at("store"));
  await ingest(at("old/docs"), { sink, threads: 1 });
  renameSync(at("old"), at("new"));
  expect(await ingest(at("new/docs"), { sink, threads: 1 })).toMatchObject({ skipped: 1 });
  expect(await sink.workbook("docs/a.csv")).toMatchObject({ path: at("new/docs/a.csv") });
});

test("a file that fails keeps its chunks and does not stop the others", async () => {
  const { at, write, run } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  await run();
  write({ "docs/a.xlsx": book().slice(0, 200), "docs/b.xlsx": book(3, 50) });
  const summary = await run({ prune: true });
  expect(summary).toMatchObject({ files: 2, failed: 1, added: 1, removed: 1 });
  expect(summary.failures).toEqual([
    { path: at("docs/a.xlsx"), code: "CORRUPT_FILE", message: expect.stringMatching(/^The file is damaged/) },
  ]);
  expect(sourcesIn(at("store"))).toEqual(["docs/a.xlsx", "docs/b.xlsx"]);
});

test("a sink's error fails only its workbook, which the next run sends again", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  const sink = jsonlSink(at("store"));
  vi.spyOn(sink, "apply").mockRejectedValueOnce(new Error("Rate limit reached."));
  const { failures } = await run({ sink });
  expect(failures).toMatchObject([{ code: "SINK_FAILED", message: "The sink failed: Rate limit reached." }]);
  expect(await run()).toMatchObject({ failed: 0, skipped: 1, added: 1 });
});

test("a deleted file's chunks stay until a run prunes", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  await run();
  rmSync(at("docs/a.xlsx"));
  expect(await run()).toMatchObject({ files: 1, pruned: 0, removed: 0 });
  expect(await run({ prune: true })).toMatchObject({ files: 1, pruned: 1, removed: 1 });
  expect(sourcesIn(at("store"))).toEqual(["docs/b.xlsx"]);
});

test("a workbook without chunks is remembered, in no .jsonl file", async () => {
  const { at, write, run } = setUp({ "docs/a.xlsx": book() });
  await run();
  write({ "docs/a.xlsx": xlsx([[]]) });
  expect(await run()).toMatchObject({ removed: 1 });
  expect(await run()).toMatchObject({ skipped: 1 });
  expect(Object.keys(filesIn(at("store")))).toEqual([expect.stringMatching(/\.empty$/)]);
  write({ "docs/a.xlsx": book() });
  await run();
  expect(Object.keys(filesIn(at("store")))).toEqual([expect.stringMatching(/\.jsonl$/)]);
});

test("a file over the time limit fails, and a new thread takes the next", async () => {
  // The tokenizer is quadratic in a run of letters, so these take minutes.
  const slow = Array.from({ length: 400 }, (_, at) => [`${"ab".repeat(15_000)}${"c".repeat(at)}`]);
  const { run } = setUp({ "docs/a.xlsx": xlsx(slow), "docs/b.xlsx": "" });
  const { failures } = await run({ timeoutSeconds: 5, maxTokens: 100_000 });
  expect(failures).toMatchObject([
    { code: "LIMIT_EXCEEDED", message: expect.stringContaining("more than 5 s") },
    { code: "EMPTY_FILE" },
  ]);
});

test.each([
  // Each chunk repeats the long header.
  ["chunks", `Code,${"word ".repeat(4000)}\n${"x,1\n".repeat(30_000)}`],
  ["cells", `${"1,".repeat(99)}1\n`.repeat(100_000)],
])("a file whose %s exceed the memory limit fails, and the next is read", async (_, csv) => {
  const { at, run } = setUp({ "docs/a.csv": csv, "docs/b.xlsx": book() });
  const { failures } = await run({ maxMemoryMb: 64, maxRows: 1, maxTokens: 50_000, headerRowCount: 1 });
  expect(failures).toMatchObject([{ code: "LIMIT_EXCEEDED", message: expect.stringContaining("more than 64 MB") }]);
  expect(sourcesIn(at("store"))).toEqual(["docs/b.xlsx"]);
});

test("a limit too low for a thread to start fails each file with that cause", async () => {
  const { run } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  const failure = { message: expect.stringContaining("more than 2 MB") };
  expect(await run({ maxMemoryMb: 2 })).toMatchObject({ failures: [failure, failure] });
});

test("warnings and progress name their workbook", async () => {
  const hidden = xlsx([{ rows: orders(2) }, { rows: orders(2), state: "hidden" }]);
  const { run } = setUp({ "docs/a.xlsx": hidden, "docs/b.xlsx": book() });
  const [onWarning, onProgress] = [vi.fn(), vi.fn()];
  await run({ onWarning, onProgress, concurrency: 1 });
  expect(onWarning.mock.calls).toMatchObject([[{ code: "HIDDEN_SHEET" }, "docs/a.xlsx"]]);
  expect(onProgress.mock.calls.flat()).toMatchObject([
    { done: 1, total: 2, result: { sourceId: "docs/a.xlsx", status: "ingested" } },
    { done: 2, total: 2, result: { sourceId: "docs/b.xlsx", status: "ingested" } },
  ]);
});

test("a signal stops the run, and what was finished stays", async () => {
  const { at, run } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(), concurrency: 1 };
  await expect(run(options)).rejects.toMatchObject({ code: "ABORTED" });
  expect(sourcesIn(at("store"))).toEqual(["docs/a.xlsx"]);
});

test.each([
  [{ sink: undefined }, "The option sink must be jsonlSink(folder)"],
  [{ maxtokens: 5 }, "Did you mean maxTokens?"],
  [{ tokenizer: "bert" }, "The option tokenizer must be an encoding"],
  [{ sheets: () => true }, "must be plain data"],
  [{ tokenizer: async () => 1 }, "returns a number at once"],
  [{ tokenizerVersion: "2" }, "beside a function"],
  [{ tableRange: "none" }, '"exact" or "open"'],
  [{ origin: "drive" }, "does not apply to paths"],
  [{ forFile: {} }, "must be a function"],
  [{ dryrun: true }, "Did you mean dryRun?"],
  [{ sourceId: "x" }, "each file has its own"],
  [{ thread: 1 }, "Did you mean threads?"],
  [{ threads: 0 }, "The option threads must be a whole number"],
  [{ base: "/nowhere/near" }, "a folder that does not hold"],
])("%o is refused before any file is read", async (options, message) => {
  const { run } = setUp({ "docs/a.xlsx": book() });
  await expect(run(options)).rejects.toMatchObject({
    code: "INVALID_OPTION",
    message: expect.stringContaining(message),
  });
});

test("any name gives a short, plain file of its own in the store", async () => {
  const names = ["A.csv", "a_csv.csv", "a.csv.csv", "-rf \x1B[2J\n'\";.csv", "con.csv", `${"東".repeat(80)}.csv`];
  const { at, run } = setUp(Object.fromEntries(names.map((name) => [`docs/${name}`, "Town,Code\nOban,7\n"])));
  expect(await run()).toMatchObject({ files: names.length, failed: 0 });
  const stored = Object.keys(filesIn(at("store")));
  expect(stored).toHaveLength(names.length);
  for (const name of stored) expect(name).toMatch(/^[\w東]{1,48}-[\da-f]{24}\.jsonl$/);
  expect(await run({ prune: true })).toMatchObject({ skipped: names.length, pruned: 0 });
});

test("a stored file that was damaged is written anew, and other people's files are left alone", async () => {
  const { at, write, run } = setUp({ "docs/a.xlsx": book(40), "store/notes.jsonl": "mine" });
  await run();
  const before = filesIn(at("store"));
  const name = Object.keys(before).find((one) => one.startsWith("docs"));
  write({ [`store/${name}`]: readFileSync(at(`store/${name}`)).subarray(30) });
  expect(await run({ prune: true })).toMatchObject({ failed: 0, added: 1 });
  expect(filesIn(at("store"))).toEqual(before);
});
