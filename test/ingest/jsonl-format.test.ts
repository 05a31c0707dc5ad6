import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, test } from "vitest";
import { filesIn, tree } from "./folders.js";

function copyOfVersion1() {
  const { at } = tree();
  cpSync("fixtures/ingest/v1", at(), { recursive: true });
  return at;
}

test("files of version 1 open", async () => {
  const sink = jsonlSink("fixtures/ingest/v1/jsonl");
  const listed = [];
  for await (const { sourceId, chunkCount } of sink.workbooks()) listed.push([sourceId, chunkCount]);
  expect(listed.sort()).toEqual([
    ["reports/blank.csv", 0],
    ["reports/fares.csv", 2],
  ]);
  expect(await sink.workbook("reports/blank.csv")).toMatchObject({ path: "/srv/share/reports/blank.csv" });
  expect(await sink.chunks("reports/fares.csv")).toMatchObject([
    { text: expect.stringContaining("| Adult | 4.50 |"), metadata: { range: "A2:B2" } },
    { text: expect.stringContaining("| Child | 2.25 |"), metadata: { range: "A3:B3" } },
  ]);
});

test("a store of version 1 from another machine is brought up to date", async () => {
  const at = copyOfVersion1();
  const into = (store: string) => ingest(at("reports"), { sink: jsonlSink(at(store)), maxRows: 1, threads: 1 });
  expect(await into("jsonl")).toMatchObject({ files: 2, failed: 0, added: 0 });
  await into("today");
  expect(filesIn(at("jsonl"))).toEqual(filesIn(at("today")));
});

test("a file of a newer version is refused and left as it is", async () => {
  const at = copyOfVersion1();
  for (const name of Object.keys(filesIn(at("jsonl")))) {
    const path = at(`jsonl/${name}`);
    writeFileSync(path, readFileSync(path, "utf8").replace('"version":1', '"version":2'));
  }
  rmSync(at("reports/blank.csv"));
  const before = filesIn(at("jsonl"));
  const sink = jsonlSink(at("jsonl"));
  const refusal = { code: "UNSUPPORTED_VERSION", message: expect.stringContaining("Upgrade sheetchunk") };
  await expect(ingest(at("reports"), { sink, prune: true })).rejects.toMatchObject(refusal);
  expect(await ingest(at("reports"), { sink, base: at() })).toMatchObject({ failures: [refusal] });
  expect(filesIn(at("jsonl"))).toEqual(before);
});
