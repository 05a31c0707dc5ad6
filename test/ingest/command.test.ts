import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { book, chunksIn, filesIn, orders, tree } from "./folders.js";
import { run, sinkModule } from "./processes.js";

test("ingest prints a summary, reports a bad file in plain characters, and exits with 1", async () => {
  const { at } = tree({ "docs/a.xlsx": book(), "docs/bad\x1B[2J\u009B.xlsx": "" });
  const { status, stdout, stderr } = await run(["ingest", "docs", "--out", "store", "--metadata", "team=x"], at());
  const [{ tokens, metadata }] = chunksIn(at("store"));
  expect(metadata).toMatchObject({ source: "docs/a.xlsx", team: "x" });
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ files: 2, failed: 1, added: 1, moved: 0, removed: 0, unchanged: 0, tokensAdded: tokens },
    failures: [{ code: "EMPTY_FILE" }],
  });
  expect(stderr).toMatch(/^sheetchunk: .*bad \[2J \.xlsx: The file is empty.*\[EMPTY_FILE\]\n$/);
  expect(stdout.trimEnd()).not.toMatch(/\p{Cc}/u);
  expect(status).toBe(1);
});

test("--dry-run says how many tokens a run would embed, and makes no folder", async () => {
  const { at } = tree({ "docs/a.xlsx": book() });
  const { stdout, stderr } = await run(
    ["ingest", "docs", "--out", "store", "--dry-run", "--table-range", "open"],
    at(),
  );
  const { tokensAdded } = JSON.parse(stdout);
  expect(tokensAdded).toBeGreaterThan(0);
  expect(stderr).toBe(`sheetchunk: nothing was written. A run would embed ${tokensAdded} tokens, in 1 chunk.\n`);
  expect(readdirSync(at())).toEqual(["docs"]);
});

test.each([
  [["ingest", "docs"], 2, "--out FOLDER or --sink MODULE"],
  [["ingest", "docs", "--sink", "gone.mjs"], 1, 'There is no sink module "gone.mjs"'],
  [["ingest", "docs", "--sink", "no-sink.mjs"], 2, "must be a sink"],
  [["ingest", "docs", "--out", "no-sink.mjs"], 1, "[SINK_FAILED]"],
  [["ingest", "docs", "--out", "store", "--attempts", "2"], 2, "--attempts needs --queue"],
  [["ingest", "docs", "--queue", "redis://"], 2, "--queue must be an address"],
  [["ingest", "docs", "--queue", "redis://", "--password", "x"], 2, "--password belongs to sheetchunk worker"],
  [["ingest", "docs", "--queue", "redis://", "--dry-run"], 2, "leave out --queue"],
  [["worker", "--out", "store"], 2, "--queue <url>' not specified"],
])("%j exits with %i", async (args, expected, message) => {
  const { at } = tree({ "docs/a.xlsx": book(), "no-sink.mjs": "export default 1;" });
  const { status, stderr } = await run(args, at());
  expect(stderr).toContain(message);
  expect(status).toBe(expected);
});

test("after a kill in the middle of a write, no file is half written, and a rerun leaves a clean run's store", async () => {
  const { at, write } = tree({
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`docs/${name}.csv`, orders(50).join("\n")])),
    "dying.mjs": sinkModule('export default dyingInWrite(jsonlSink("store"), "docs/b.csv");'),
  });
  const ingestTo = (...store: string[]) =>
    run(["ingest", "docs", "--threads", "1", "--concurrency", "1", ...store], at());
  await ingestTo("--out", "store");
  const before = chunksIn(at("store")).filter(({ metadata }) => metadata.source !== "docs/a.csv");
  write(Object.fromEntries(["a", "b", "c"].map((name) => [`docs/${name}.csv`, orders(200, 7).join("\n")])));

  expect((await ingestTo("--sink", "dying.mjs")).signal).toBe("SIGKILL");
  const drafts = readdirSync(at("store")).find((name) => name.endsWith(".partial"));
  expect(Object.values(filesIn(at(`store/${drafts}`)))[0].length).toBeGreaterThan(0);
  expect(chunksIn(at("store")).filter(({ metadata }) => metadata.source !== "docs/a.csv")).toEqual(before);

  const [rerun] = await Promise.all([ingestTo("--out", "store"), ingestTo("--out", "clean")]);
  expect(JSON.parse(rerun.stdout)).toMatchObject({ files: 3, skipped: 1, failed: 0 });
  expect(filesIn(at("store"))).toEqual(filesIn(at("clean")));
});

test.each([
  ["module", "await import"],
  ["commonjs", "require"],
])("as a %s, threads start, and errors are the main entry's", (type, load) => {
  const { at } = tree({ "docs/a.xlsx": book() });
  const program = `(async () => {
    const { SheetchunkError } = ${load}("sheetchunk");
    let threads = 0;
    process.on("worker", (worker) => worker.once("message", () => threads++));
    const { ingest, jsonlSink } = ${load}("sheetchunk/ingest");
    const { added } = await ingest(process.argv[1], { sink: jsonlSink(process.argv[2]) });
    const error = await (${load}("sheetchunk/bullmq")).enqueue("docs", {}).catch((error) => error);
    console.log([threads, added, error instanceof SheetchunkError].join());
  })()`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, "-e", program, at("docs"), at("store")]);
  expect(String(output)).toBe("1,1,true\n");
});
