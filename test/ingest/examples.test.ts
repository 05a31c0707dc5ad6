import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, test } from "vitest";
import { embed } from "../../examples/hashed-ngrams.js";
import { lancedbSink } from "../../examples/lancedb-sink.js";
import { xlsx } from "../../fixtures/xlsx.js";
import { book, chunksIn, orders, tree } from "./folders.js";

test.each([
  ["ingest-lancedb.ts", /^Second run: 0 chunks added, [1-9]\d* unchanged$/m],
  ["ingest-pgvector.ts", /^[1-9]\d* chunks added/],
])("%s finds a row and cites its cells", (example, counts) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", `examples/${example}`], { encoding: "utf8" });
  expect(output).toMatch(counts);
  expect(output).toMatch(/Ardrossan – Arran\W+563\W+247/);
  expect(output).toMatch(/Source: examples\/ferries\.xlsx, Traffic!A\d+:F\d+/);
});

test("after an edit and a deletion, the LanceDB sink holds what a fresh run gives", async () => {
  const { at, write } = tree({ "docs/O'Neill.xlsx": book(150), "docs/it's gone.xlsx": book() });
  const sink = await lancedbSink(at("lance"), embed);
  const options = { maxTokens: 128, threads: 1, prune: true };
  await ingest(at("docs"), { ...options, sink });
  write({ "docs/O'Neill.xlsx": xlsx(orders(150).toSpliced(70, 1)) });
  rmSync(at("docs/it's gone.xlsx"));
  const summary = await ingest(at("docs"), { ...options, sink });
  expect(summary).toMatchObject({ failed: 0, pruned: 1 });
  expect(summary.moved).toBeGreaterThan(0);

  await ingest(at("docs"), { ...options, sink: jsonlSink(at("fresh")) });
  const rows = (await sink.table.query().toArray()).map(({ id, text, metadata, vector }) => ({
    ...{ id, text, metadata: JSON.parse(metadata), vector: [...vector] },
  }));
  expect(rows.sort((one, other) => one.metadata.chunkIndex - other.metadata.chunkIndex)).toEqual(
    chunksIn(at("fresh")).map(({ id, text, metadata }) => ({
      id,
      text,
      metadata,
      vector: embed(text).map(Math.fround),
    })),
  );
});
