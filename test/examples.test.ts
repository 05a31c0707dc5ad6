import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { SAMPLE_PATH, sampleWorkbook } from "../fixtures/sample.js";

const run = (example: string): string =>
  execFileSync(process.execPath, ["--import", "tsx", `examples/${example}`], { encoding: "utf8" });

test("the committed sample is what `npm run sample` writes", () => {
  expect(unzipSync(new Uint8Array(readFileSync(SAMPLE_PATH)))).toEqual(unzipSync(sampleWorkbook()));
});

test("the LanceDB example finds a row under its header and cites its cells", () => {
  const output = run("lancedb-search.ts");
  expect(output).toContain("| Route | 2023 / Summer | 2023 / Winter |");
  expect(output).toContain("| Ardrossan – Arran | 563 | 247 |");
  expect(output).toContain("Source: examples/ferries.xlsx, Traffic!A8:F11");
});

test("the LlamaIndex example finds the second table of a sheet and cites its cells", () => {
  const output = run("llamaindex-folder.ts");
  expect(output).toContain("| Child | £2.25 | £4.05 |");
  expect(output).toMatch(/Source: examples.ferries\.xlsx, Fleet!G3:I5/);
});

test("the chat example gets by a tool what its prompt leaves out", () => {
  const [prompt, answer] = run("chat-upload.ts").split("Tool:");
  const north = Array.from({ length: 1250 }, (_, at) => 10 + ((at * 4 * 37) % 90)).reduce((sum, total) => sum + total);
  expect(prompt).toMatch(/Table orders \(A1:C5001\), 5000 rows: \d+ shown/);
  expect(prompt).not.toContain(String(north));
  expect(answer).toContain(String(north));
});

test("the AI SDK example joins two uploads, and cites a row of each", () => {
  const prices = [12.5, 48, 31.25];
  const worths = Array.from({ length: 2000 }, (_, at) => (1 + ((at * 37) % 2003)) * prices[at % 3]);
  const best = worths.indexOf(Math.max(...worths));
  const [orderRow, priceRow] = [best + 2, (best % 3) + 2];
  expect(run("ai-sdk-uploads.ts").trimEnd().split("\n").slice(-2)).toEqual([
    expect.stringContaining(`SO-${1000 + best} is worth the most, ${worths[best]}:`),
    `Sources: orders.csv, orders!A${orderRow}:C${orderRow}; price list.csv, 'price list'!A${priceRow}:C${priceRow}`,
  ]);
});

test("the example of drafts hands over a query's result as a workbook", () => {
  expect(run("ai-sdk-drafts.ts")).toMatch(/downloads\/car%20ferries\.xlsx.*Car ferries.*\| Guillemot \| 110 \|/s);
});
