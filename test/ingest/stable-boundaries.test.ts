import { expect, test } from "vitest";
import { type Grid, xlsx } from "../../fixtures/xlsx.js";
import { toChunks } from "../../src/index.js";
import { orders } from "./folders.js";

const MAX_TOKENS = 200;
const ROWS = orders(800);
const PLACES = Array.from({ length: 20 }, (_, at) => 5 + at * 31);

const chunksOf = (rows: Grid, boundaries: "stable" | "packed") =>
  toChunks(xlsx(rows), { maxTokens: MAX_TOKENS, boundaries, sourceId: "orders" });

async function meanNewIds(edit: (at: number) => Grid, boundaries: "stable" | "packed"): Promise<number> {
  const before = new Set((await chunksOf(ROWS, boundaries)).map(({ id }) => id));
  let count = 0;
  for (const at of PLACES) count += (await chunksOf(edit(at), boundaries)).filter(({ id }) => !before.has(id)).length;
  return count / PLACES.length;
}

const inserted = (at: number) => ROWS.toSpliced(at, 0, [`B-${at}`, "Tarbert", 12.5]);

test.each([
  ["inserted", inserted],
  ["removed", (at: number) => ROWS.toSpliced(at, 1)],
  ["edited", (at: number) => ROWS.with(at, [ROWS[at][0], "Tarbert", 1])],
])("one %s row gives at most four new ids on average", async (_, edit) => {
  const mean = await meanNewIds(edit, "stable");
  expect(mean).toBeGreaterThanOrEqual(1);
  expect(mean).toBeLessThanOrEqual(4);
});

test("with packed boundaries, the same insertions give several times as many", async () => {
  expect(await meanNewIds(inserted, "packed")).toBeGreaterThan(12);
});

test("stable chunks are three quarters full on average", async () => {
  const chunks = await chunksOf(ROWS, "stable");
  expect(chunks.reduce((sum, { tokens }) => sum + tokens, 0) / chunks.length).toBeGreaterThanOrEqual(0.75 * MAX_TOKENS);
});
