import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test.each([
  ["ingest-lancedb.ts", /^Second run: 0 chunks added, [1-9]\d* unchanged$/m],
  ["ingest-bucket.ts", /^Second run: 0 files fetched, 0 chunks embedded, [1-9]\d* given new readers$/m],
  ["ingest-pgvector.ts", /^[1-9]\d* chunks added/],
])("%s finds a row and cites its cells", (example, counts) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", `examples/${example}`], { encoding: "utf8" });
  expect(output).toMatch(counts);
  expect(output).toMatch(/Ardrossan – Arran\W+563\W+247/);
  expect(output).toMatch(/Source: examples\/ferries\.xlsx, Traffic!A\d+:F\d+/);
});
