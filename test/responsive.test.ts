import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { bold, xlsx } from "../fixtures/xlsx.js";
import { openWorkbook, toChunks } from "../src/index.js";
import { findBlocksInSteps } from "../src/layout/find-blocks.js";
import { dataOf } from "../src/model/sheet.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

// The clock moves only when the tokenizer moves it, so nothing here depends on the machine's speed.
beforeEach(() => vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => vi.useRealTimers());

/** With a tokenizer that takes a millisecond for 100 characters. */
async function clockTimes(rows) {
  const tokenizer = (text) => {
    vi.setSystemTime(Date.now() + Math.ceil(text.length / 100));
    return Math.ceil(text.length / 4);
  };
  const turns = [Date.now()];
  let next = setImmediate(function turn() {
    turns.push(Date.now());
    next = setImmediate(turn);
  });
  await toChunks(xlsx({ rows }), { tokenizer, maxTokens: 128 });
  clearImmediate(next);
  turns.push(Date.now());
  return { whole: turns.at(-1) - turns[0], longest: Math.max(...turns.slice(1).map((now, at) => now - turns[at])) };
}

test.each([
  ["a long table", [["Port", "Cod"].map(bold), ...times(3000, (row) => [`Port ${row}`, row])]],
  ["a wide table", [times(100, (at) => bold(`Net ${at}`)), ...times(100, (row) => times(100, (at) => row + at))]],
  ["a long cell", [["Id", "Log"].map(bold), ["A", "The pump ran. ".repeat(2300)]]],
])("a slow tokenizer does not hold the event loop over %s", async (_, rows) => {
  const { whole, longest } = await clockTimes(rows);
  expect(longest).toBeLessThan(whole / 5);
});

test.each([
  [
    "many small tables",
    times(300, (at) => [["Port", "Cod"].map(bold), [`Oban ${at}`, at], ["Mull", 9], [], []]).flat(),
  ],
  ["a long table of text", [["Port", "Crew"].map(bold), ...times(40_000, (row) => [`Port ${row}`, `Crew ${row}`])]],
])("the layout of %s is found in many steps", async (_, rows) => {
  const sheet = dataOf(await (await openWorkbook(xlsx({ rows }))).sheet(0));
  expect([...findBlocksInSteps(sheet)].length).toBeGreaterThan(100);
});
