import { afterEach, describe, expect, test, vi } from "vitest";
import { timeAfter } from "../../src/platform/clock.js";
import { EngineThread } from "../../src/platform/engine-thread.js";
import { startSqlite } from "../../src/platform/sqlite-thread.js";

// test/platforms has the places that really lack threads.
vi.mock("../../src/platform/worker.js", () => ({
  startWorker() {
    throw new Error("No threads");
  },
}));

const FOR_EVER = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
const LIMIT = { ms: 300, onTimeUp: () => new Error("Too long") };
const stopClock = () => vi.spyOn(Date, "now").mockReturnValue(Date.now());

afterEach(() => void vi.restoreAllMocks());

describe.each([
  ["runs", () => {}],
  ["stands still", stopClock],
])("with no thread and a clock that %s", (_, setClock) => {
  test.each([
    ["a recursion", `${FOR_EVER} SELECT count(*) FROM n`],
    ["long copies", `${FOR_EVER} SELECT count(CAST(zeroblob(30000000 + i % 2) AS TEXT) || 'a') FROM n`],
    ["one call of a function", "SELECT instr(hex(zeroblob(9000000)), hex(zeroblob(900000)) || 'a')"],
  ])("the time limit ends %s, and a new database works", async (_, sql) => {
    setClock();
    const thread = startSqlite();
    await expect(thread.run(["select", sql, 1, 100], LIMIT)).rejects.toThrow("Too long");
    expect(thread.isStopped).toBe(true);
    expect((await startSqlite().run(["select", "SELECT hours('0:45')", 1, 100])).result?.rows).toEqual([[0.75]]);
  });

  test("and so it does a formula", async () => {
    setClock();
    const calculating = (text: string) =>
      [["reset"], ["setUserInput", 0, 1, 1, text], ["evaluate"], ["getFormattedCellValue", 0, 1, 1]] as const;
    const slow = calculating("=SUM(MMULT(SEQUENCE(900,900),SEQUENCE(900,900)))");
    await expect(EngineThread.take().run(slow, LIMIT)).rejects.toThrow("Too long");
    expect((await EngineThread.take().run(calculating("=SQRT(9)"))).at(-1)).toBe("3");
  });
});

test("reported work counts only while the clock stands still, and time never goes back", () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(5000);
  const start = timeAfter(0);
  expect(timeAfter(100) - start).toBe(0);
  clock.mockReturnValue(5001);
  expect(timeAfter(100) - start).toBe(1);
  expect(timeAfter(900) - start).toBe(901);
  clock.mockReturnValue(5002);
  expect(timeAfter(0) - start).toBe(902);
});
