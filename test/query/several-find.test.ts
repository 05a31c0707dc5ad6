import { expect, onTestFinished, test, vi } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { describe, find } from "../../src/index.js";
import { csv } from "./ask.js";

const list = (...items) => csv([["Item", "Qty"], ...items.map((item, at) => [item, at + 1])]);
const FILES = { "a.csv": list("Bolt cutter", "Bolt box"), "b.csv": list("Nut", "Pin"), "c.csv": list("Nut", "Bolt") };
const empty = new Uint8Array(0);

test("whole matches come first across workbooks, and one bound holds for all", async () => {
  const { hits, ...rest } = await find(FILES, "bolt", { maxResults: 2 });
  expect(hits.map(({ workbook, address }) => `${workbook} ${address}`)).toEqual(["c.csv A3", "a.csv A2"]);
  expect(rest).toEqual({
    count: 3,
    truncated: true,
    workbooks: [
      { name: "a.csv", count: 2 },
      { name: "c.csv", count: 1 },
    ],
    failures: [],
  });
});

test("a workbook that cannot be read is told, and spoils no other", async () => {
  const warnings = [];
  const options = { onWarning: (warning) => warnings.push(warning) };
  const failures = [{ workbook: "lost.xlsx", code: "EMPTY_FILE" }];
  expect(await find({ "lost.xlsx": empty, ...FILES }, "nut", options)).toMatchObject({ count: 2, failures });
  expect(await describe({ "lost.xlsx": empty, ...FILES }, options)).toMatchObject({
    workbooks: Object.keys(FILES).map((name) => ({ name })),
    failures,
  });
  expect(warnings.map(({ code, workbook }) => `${code} ${workbook}`)).toEqual(
    Array(2).fill("UNREAD_WORKBOOK lost.xlsx"),
  );
  await expect(find({ a: empty, b: empty }, "nut", options)).rejects.toMatchObject({ code: "EMPTY_FILE", source: "a" });
});

test("a search warns once of hidden sheets, and of hidden columns only where it has hits", async () => {
  const rows = (item) => [
    ["Item", "Qty"],
    [item, 1],
  ];
  const book = (item) =>
    xlsx([
      { rows: rows(item), hiddenColumns: [2] },
      { rows: rows("Nut"), state: "hidden" },
    ]);
  const warnings = [];
  await find({ a: book("Nut"), b: book("Pin") }, "nut", { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([
    { code: "HIDDEN_COLUMNS_INCLUDED", workbook: "a" },
    { code: "HIDDEN_SHEET", message: expect.stringContaining("2 hidden sheets were not searched, in a, b.") },
  ]);
});

test("without onWarning, the whole call makes one line on the console", async () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  await find({ ...FILES, x: empty, y: empty }, "nut");
  expect(logged.mock.calls).toEqual([[expect.stringMatching(/^sheetchunk: x: It could not be read.* And 1 more/)]]);
});

test("the signal, progress and the limit on output are those of the whole call", async () => {
  const controller = new AbortController();
  const shares = [];
  const onProgress = ({ share }) => shares.push(share) && share > 0.5 && controller.abort();
  await expect(find(FILES, "nut", { signal: controller.signal, onProgress })).rejects.toMatchObject({
    code: "ABORTED",
  });
  expect(shares.at(-1)).toBeCloseTo(2 / 3);
  const limits = { maxOutputLength: 2 * JSON.stringify(await describe(FILES["a.csv"])).length };
  await expect(describe(FILES, { limits })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
});

test("a layout and a list of sheets hold in the workbooks that have those sheets", async () => {
  const options = { sheets: ["a", "b", "c"], layout: { sheets: { c: { ignore: ["A3:B3"] } } } };
  expect(await find(FILES, "bolt", options)).toMatchObject({ count: 2, failures: [] });
});
