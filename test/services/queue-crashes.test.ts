import { existsSync, readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { jsonLines } from "../cli/run.js";
import { book, filesIn, sourcesIn, tree } from "../ingest/folders.js";
import { run, sinkModule, start } from "../ingest/processes.js";
import { startRedis } from "./redis-server.js";

const FILES = 8;
const until = (check: () => boolean) => vi.waitUntil(check, { timeout: 60_000, interval: 20 });

async function setUp() {
  const redis = await startRedis();
  const { at, write } = tree({
    ...Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`docs/${n}.xlsx`, book(100, n * 100)])),
    "pausing.mjs": sinkModule('export default pausing(jsonlSink("store"), "docs/2.xlsx");'),
    "dying.mjs": sinkModule('export default dyingInWrite(jsonlSink("store"), "docs/2.xlsx");'),
  });
  const queue = ["--queue", redis.url];
  const enqueue = async () => JSON.parse((await run(["ingest", "docs", ...queue], at())).stdout);
  const worker = (...args: string[]) =>
    start(["worker", ...queue, "--threads", "1", "--concurrency", "1", "--lock-seconds", "3", ...args], at());

  async function expectCleanAfterRerun() {
    await Promise.all([enqueue(), run(["ingest", "docs", "--out", "clean"], at())]);
    const { status, stdout } = await worker("--out", "store", "--drain").ended;
    expect(status).toBe(0);
    expect(filesIn(at("store"))).toEqual(filesIn(at("clean")));
    return JSON.parse(stdout);
  }
  return { redis, at, write, queue, enqueue, worker, expectCleanAfterRerun };
}

test("when one of two workers is killed in the middle of a write, the other takes over its job", async () => {
  const { at, enqueue, worker, expectCleanAfterRerun } = await setUp();
  const [doomed, survivor] = [worker("--sink", "dying.mjs"), worker("--out", "store")];
  await until(() => [doomed, survivor].every(({ output }) => output.stderr.includes("ready")));
  // Held still so that the fatal job is sure to go to the other.
  survivor.child.kill("SIGSTOP");
  expect(await enqueue()).toMatchObject({ files: FILES, queued: FILES });
  expect((await doomed.ended).signal).toBe("SIGKILL");
  expect(readdirSync(at("store")).filter((name) => name.endsWith(".partial"))).toHaveLength(1);
  survivor.child.kill("SIGCONT");

  await until(() => sourcesIn(at("store")).length === FILES);
  survivor.child.kill("SIGTERM");
  expect((await survivor.ended).status).toBe(0);
  expect(await expectCleanAfterRerun()).toMatchObject({ skipped: FILES, added: 0 });
});

test("when Redis is killed and restarted, the worker goes on with the jobs in its append-only file", async () => {
  const { redis, at, write, enqueue, worker, expectCleanAfterRerun } = await setUp();
  await enqueue();
  const running = worker("--sink", "pausing.mjs", "--drain");
  await until(() => existsSync(at("paused")));
  await redis.kill();
  write({ go: "" });
  await until(() => running.output.stderr.includes("warning: Redis at"));
  expect(sourcesIn(at("store")).length).toBeLessThan(FILES);
  await redis.start();

  expect((await running.ended).status).toBe(0);
  expect(await expectCleanAfterRerun()).toMatchObject({ skipped: FILES, added: 0 });
});

test("on SIGTERM a worker finishes the job in hand, takes no other, and exits with 0", async () => {
  const { at, write, enqueue, worker } = await setUp();
  await enqueue();
  const running = worker("--sink", "pausing.mjs");
  await until(() => existsSync(at("paused")));
  running.child.kill("SIGTERM");
  await until(() => running.output.stderr.includes("stopping"));
  write({ go: "" });
  const { status, stdout } = await running.ended;
  expect([status, JSON.parse(stdout).files]).toEqual([0, 3]);
  expect(JSON.parse((await worker("--out", "store", "--drain").ended).stdout)).toMatchObject({
    files: FILES - 3,
    skipped: 0,
  });
});

test.each([
  ["idle", ["--out", "store"]],
  ["busy", ["--sink", "pausing.mjs"]],
])("SIGTERM also stops a worker that is %s while Redis is down", async (state, sink) => {
  const { redis, at, write, enqueue, worker } = await setUp();
  if (state === "busy") await enqueue();
  const running = worker(...sink);
  await until(() => (state === "busy" ? existsSync(at("paused")) : running.output.stderr.includes("ready")));
  await redis.kill();
  await until(() => running.output.stderr.includes("warning: Redis at"));
  running.child.kill("SIGTERM");
  await until(() => running.output.stderr.includes("stopping"));
  write({ go: "" });
  await until(() => running.child.exitCode !== null);
  expect(running.child.exitCode).toBe(0);
  expect(sourcesIn(at("store"))).toHaveLength(state === "busy" ? 3 : 0);
});

test("a job that is given up makes --drain exit with 1, and --list-failed gives its cause", async () => {
  const { at, write, queue, enqueue, worker } = await setUp();
  write({ "docs/0.xlsx": "%PDF-1.7" });
  await enqueue();
  expect((await worker("--out", "store", "--drain").ended).status).toBe(1);
  expect(jsonLines((await run(["worker", ...queue, "--list-failed"], at())).stdout)).toMatchObject([
    { sourceId: "docs/0.xlsx", code: "UNSUPPORTED_FORMAT", message: expect.stringContaining("PDF") },
  ]);
});
