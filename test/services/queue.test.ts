import { cpSync, readFileSync, renameSync, rmSync } from "node:fs";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { enqueue, listFailedJobs, startWorker } from "sheetchunk/bullmq";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, onTestFinished, test, vi } from "vitest";
import { book, chunksIn, filesIn, sourcesIn, titledLayout, tokenizer, tree } from "../ingest/folders.js";
import { run, sinkModule } from "../ingest/processes.js";
import { startRedis } from "./redis-server.js";

async function setUp(files) {
  const { url: queue } = await startRedis();
  const { at, write } = tree(files);
  const sink = jsonlSink(at("store"));
  const results = [];
  async function drain(options = {}) {
    const onResult = (result, willRetry) => results.push({ ...result, willRetry });
    const worker = await startWorker({ queue, sink, threads: 1, onResult, ...options });
    await worker.drained().finally(() => worker.close());
    return results.splice(0);
  }
  return { queue, at, write, sink, drain };
}

function connectTo(url: string) {
  const redis = new Redis(url);
  const jobs = new Queue("sheetchunk", { connection: redis });
  onTestFinished(() => jobs.close().then(() => redis.disconnect()));
  return { redis, jobs };
}

test("a worker reads the layout that lies beside a workbook when the job runs, or else the job's", async () => {
  const { queue, at, write, drain } = await setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  await enqueue(at("docs"), { queue, layout: titledLayout("From the job") });
  write({ "docs/a.sheetchunk.json": JSON.stringify(titledLayout("From the file")) });
  await drain();
  expect(chunksIn(at("store")).map(({ metadata }) => metadata.title)).toEqual(["From the file", "From the job"]);
});

test("workers that have the files elsewhere leave what ingest would, pruning included", async () => {
  const { queue, at, sink, drain } = await setUp({ "here/docs/a.xlsx": book(40), "here/docs/in/b.xlsx": book() });
  const options = { maxTokens: 128, limits: { maxCells: Number.POSITIVE_INFINITY } };
  await enqueue(at("here/docs"), { queue, ...options });
  renameSync(at("here"), at("mount"));
  expect(await drain({ base: at("mount") })).toMatchObject([{ status: "ingested" }, { status: "ingested" }]);
  cpSync(at("mount"), at("here"), { recursive: true });

  rmSync(at("here/docs/in"), { recursive: true });
  expect(await enqueue(at("here/docs"), { queue, sink, prune: true, ...options })).toMatchObject({
    files: 1,
    queued: 2,
  });
  expect((await drain({ base: at("mount") })).map(({ status }) => status).sort()).toEqual(["pruned", "skipped"]);
  await ingest(at("here/docs"), { sink: jsonlSink(at("clean")), ...options });
  expect(filesIn(at("store"))).toEqual(filesIn(at("clean")));
});

test("without the store at hand, a file keeps its id and two folders of one name stay apart", async () => {
  const { queue, at, drain } = await setUp({ "n/docs/in/a.xlsx": book(), "s/docs/in/a.xlsx": book() });
  for (const path of ["n/docs", "s/docs", "n/docs/in/a.xlsx"]) await enqueue(at(path), { queue });
  expect(await drain()).toHaveLength(2);
  expect(sourcesIn(at("store"))).toEqual(["docs/in/a.xlsx", "s/docs/in/a.xlsx"]);
});

test("a worker does not overwrite a workbook whose id the queue did not know was taken", async () => {
  const { queue, at, sink, drain } = await setUp({ "n/docs/a.xlsx": book(), "s/docs/a.xlsx": book(3, 50) });
  await ingest(at("n/docs"), { sink });
  await enqueue(at("s/docs"), { queue });
  expect(await drain()).toMatchObject([{ failure: { code: "SOURCE_CONFLICT" }, willRetry: false }]);
});

test("a waiting job takes on the newest request", async () => {
  const { queue, at, drain } = await setUp({ "docs/a.xlsx": book() });
  for (const context of ["old", "new"]) await enqueue(at("docs"), { queue, context });
  expect(await drain()).toHaveLength(1);
  expect(chunksIn(at("store"))[0].text).toMatch(/^## new/);
});

test("a request for a workbook that is being worked on runs after it, never beside it", async () => {
  const { queue, at, write, sink, drain } = await setUp({ "docs/a.xlsx": book() });
  const { jobs } = connectTo(queue);
  const apply = sink.apply.bind(sink);
  let counts: unknown;
  vi.spyOn(sink, "apply").mockImplementationOnce(async (change) => {
    write({ "docs/a.xlsx": book(3, 70) });
    for (const _ of [1, 2]) await enqueue(at("docs"), { queue });
    counts = await jobs.getJobCounts("active", "waiting");
    return apply(change);
  });
  await enqueue(at("docs"), { queue });
  expect(await drain({ concurrency: 4 })).toMatchObject([{ added: 1 }, { added: 1, removed: 1 }]);
  expect(counts).toMatchObject({ active: 1, waiting: 0 });
  expect(chunksIn(at("store"))[0].text).toContain("A-70");
});

test("a sink's failure is tried again after a wait; a bad file is not; what was given up is listed", async () => {
  const { queue, at, write, sink, drain } = await setUp({ "docs/a.xlsx": book(), "docs/bad.xlsx": "" });
  const { jobs } = connectTo(queue);
  const apply = vi.spyOn(sink, "apply").mockRejectedValue(new Error("Rate limit reached"));
  await enqueue(at("docs"), { queue, attempts: 3, backoffSeconds: 0.1 });
  const tries = (await drain()).filter(({ sourceId }) => sourceId === "docs/a.xlsx");
  expect(tries.map(({ willRetry }) => willRetry)).toEqual([true, true, false]);
  expect((await jobs.getJobs("failed"))[0].opts.backoff).toMatchObject({ type: "exponential", delay: 100 });
  expect((await listFailedJobs({ queue })).sort((one, other) => one.attempts - other.attempts)).toMatchObject([
    { sourceId: "docs/bad.xlsx", path: at("docs/bad.xlsx"), code: "EMPTY_FILE", attempts: 1 },
    { sourceId: "docs/a.xlsx", code: "SINK_FAILED", message: "The sink failed: Rate limit reached.", attempts: 3 },
  ]);

  apply.mockReset().mockRejectedValueOnce(new Error("Rate limit reached"));
  write({ "docs/bad.xlsx": book() });
  await enqueue(at("docs"), { queue, backoffSeconds: 0.1 });
  expect(await drain()).toHaveLength(3);
  expect(await listFailedJobs({ queue })).toEqual([]);
  expect(sourcesIn(at("store"))).toEqual(["docs/a.xlsx", "docs/bad.xlsx"]);
});

test("a job of version 1 runs; one of a newer version, or that leaves the base, is given up with its cause", async () => {
  const { queue, at, drain } = await setUp({});
  const { jobs } = connectTo(queue);
  const { name, data } = JSON.parse(readFileSync("fixtures/ingest/v1/queue.json", "utf8")).job;
  await jobs.add(name, data);
  await jobs.add(name, { ...data, version: 3 });
  await jobs.add(name, { ...data, sourceId: "../fares.csv", path: "/srv/../fares.csv" });
  await drain({ base: "fixtures/ingest/v1" });
  expect(chunksIn(at("store")).map(({ metadata }) => metadata.range)).toEqual(["A2:B2", "A3:B3"]);
  expect((await listFailedJobs({ queue })).map(({ code }) => code).sort()).toEqual([
    "INVALID_OPTION",
    "UNSUPPORTED_VERSION",
  ]);
});

test("the names that version 1 kept in Redis still count", async () => {
  const { queue, at } = await setUp({ "reports/fares.csv": "a,b" });
  const { key, fields } = JSON.parse(readFileSync("fixtures/ingest/v1/queue.json", "utf8")).tops;
  await connectTo(queue).redis.hset(key, fields);
  await expect(enqueue(at("reports"), { queue })).rejects.toThrow('"reports" from "/srv/share/reports"');
});

test("no password is queued or shown, and a Redis that refuses or is down is an error at once", async () => {
  const redis = await startRedis("--requirepass", "right");
  const { at } = tree({ "docs/a.xlsx": book() });
  const address = (password: string) => `redis://:${password}@127.0.0.1:${redis.port}`;
  await expect(enqueue(at("docs"), { queue: address("right"), password: "x" })).rejects.toThrow(
    "give it to the workers",
  );
  const refusal = await enqueue(at("docs"), { queue: address("hunter2") }).catch((error) => error);
  expect(refusal).toMatchObject({ code: "QUEUE_FAILED", message: expect.stringContaining("WRONGPASS") });
  expect(refusal.message).not.toContain("hunter2");
  await redis.kill();
  await expect(startWorker({ queue: redis.url, sink: jsonlSink(at("store")) })).rejects.toThrow("ECONNREFUSED");
});

test("by default a job has 5 tries, 5 seconds apart at first, and a worker holds it for 30 seconds", async () => {
  const { queue, at, drain } = await setUp({ "docs/a.xlsx": book() });
  const { redis, jobs } = connectTo(queue);
  await enqueue(at("docs"), { queue });
  const [job] = await jobs.getWaiting();
  expect(job.opts).toMatchObject({ attempts: 5, backoff: { type: "exponential", delay: 5000 } });

  const commands = [];
  const monitor = await redis.monitor();
  onTestFinished(() => monitor.disconnect());
  monitor.on("monitor", (_, words) => commands.push(words.join(" ")));
  await drain();
  await vi.waitFor(() => expect(commands).toContainEqual(expect.stringMatching(/^SET \S+:lock \S+ PX 30000$/i)));
  expect(await redis.hkeys("sheetchunk:v1:tops:sheetchunk")).toEqual(["docs"]);
});

test("a failure leaves the list when a job that was held back behind it succeeds", async () => {
  const { queue, at, sink, drain } = await setUp({ "docs/a.xlsx": book(), "docs/bad.xlsx": "" });
  vi.spyOn(sink, "apply").mockImplementationOnce(async () => {
    await enqueue(at("docs/a.xlsx"), { queue });
    throw new Error("Rate limit reached");
  });
  await enqueue(at("docs"), { queue, attempts: 1 });
  const tries = (await drain()).filter(({ sourceId }) => sourceId === "docs/a.xlsx");
  expect(tries.map(({ status }) => status)).toEqual(["failed", "ingested"]);
  expect(await listFailedJobs({ queue })).toMatchObject([{ sourceId: "docs/bad.xlsx" }]);
});

test("a refused key stops the worker, and the jobs wait with all their tries for another", async () => {
  const files = Object.fromEntries([..."abcdef"].map((name) => [`docs/${name}.xlsx`, book()]));
  const { queue, at, write, sink, drain } = await setUp(files);
  const apply = vi.spyOn(sink, "apply").mockRejectedValue(Object.assign(new Error("Wrong key"), { status: 401 }));
  await enqueue(at("docs"), { queue, attempts: 1 });
  const onError = vi.fn();
  await drain({ concurrency: 1, onError });
  expect(apply).toHaveBeenCalledOnce();
  expect(onError.mock.calls).toMatchObject([[{ code: "SINK_UNUSABLE" }]]);

  const refusing = 'async () => { throw Object.assign(new Error("Wrong key"), { status: 401 }); }';
  write({ "refusing.mjs": sinkModule(`export default Object.assign(jsonlSink("store"), { apply: ${refusing} });`) });
  const { status, stderr } = await run(["worker", "--queue", queue, "--sink", "refusing.mjs", "--threads", "1"], at());
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("Wrong key. No more files were tried. [SINK_UNUSABLE]"),
  ]);

  apply.mockRestore();
  expect(await listFailedJobs({ queue })).toEqual([]);
  expect((await drain()).map(({ status }) => status)).toEqual(Array(6).fill("ingested"));
});

test("a file's metadata travels in a job that an older worker refuses, and the tokenizer is the worker's", async () => {
  const { queue, at, drain } = await setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  const forFile = ({ sourceId }) => (sourceId === "docs/a.xlsx" ? { metadata: { readers: ["ann"] } } : undefined);
  await enqueue(at("docs"), { queue, forFile });
  const waiting = await connectTo(queue).jobs.getWaiting();
  expect(Object.fromEntries(waiting.map(({ data }) => [data.sourceId, data.version]))).toEqual({
    "docs/a.xlsx": 2,
    "docs/b.xlsx": 1,
  });
  await drain({ tokenizer });
  const [{ text, tokens, metadata }] = chunksIn(at("store"));
  expect([tokens, metadata.readers]).toEqual([tokenizer(text), ["ann"]]);
});
