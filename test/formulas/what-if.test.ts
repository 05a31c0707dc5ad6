import { expect, test } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { formula as f, xlsx } from "../../fixtures/xlsx.js";
import { calculate, openWorkbook, type Warning } from "../../src/index.js";

test("changed inputs flow through sheets and names to typed results", async () => {
  const set = { Growth: 0.2, "Orders!B2": 4, "Inputs!B3": "2026-01-31" };
  expect(
    await calculate(formulaModel(), { set, get: ["Forecast!C2", "Summary!B3:B4", "Growth", "Summary!Z9"] }),
  ).toEqual({
    "Forecast!C2": 780,
    "Summary!B3": "Sail",
    "Summary!B4": "2026-07-31",
    Growth: 0.2,
    "Summary!Z9": null,
  });
});

test("an open workbook stays as it was", async () => {
  const workbook = await openWorkbook(formulaModel());
  await calculate(workbook, { set: { "Orders!B2": 100 }, get: "Orders!E6" });
  expect(await calculate(workbook, { get: "Orders!E6" })).toEqual({ "Orders!E6": 550 });
  expect((await workbook.sheet("Orders")).cell("B2")?.value).toBe(2);
});

test("a saved result stands unless an input leads to it", async () => {
  const bytes = xlsx([
    [1, f("VENDORQUOTE(A2)", 50), f("A1+B1+B2", 58)],
    [2, f("A2*2", 7), f("VENDORQUOTE(C1)", 9), f("IF(C2>0,1,2)", 1), f("OFFSET(A2,-1,0)", 1)],
  ]);
  const warnings: Warning[] = [];
  const values = await calculate(bytes, {
    set: { A1: 10 },
    get: ["C1", "D2", "E2"],
    onWarning: (one) => warnings.push(one),
  });
  expect(values).toEqual({ C1: 67, D2: "=IF(C2>0,1,2)", E2: 10 });
  expect(warnings).toMatchObject([
    { code: "UNCALCULATED_FORMULA", range: "D2", message: expect.stringContaining("Sheet1!C2") },
  ]);
});

test("an input can fill an empty cell, empty a filled one or replace a formula", async () => {
  const bytes = xlsx([[1, f("SUM(A:A)", 6)], [f("A1*2", 2)], [3]]);
  expect(await calculate(bytes, { set: { A2: 20, A3: null, A900: 100 }, get: "B1" })).toEqual({ B1: 121 });
});

test.each([
  [{}, "INVALID_OPTION"],
  [{ get: [] }, "INVALID_OPTION"],
  [{ get: "B1" }, "RANGE_NOT_FOUND"],
  [{ get: "Nowhere!B1" }, "SHEET_NOT_FOUND"],
  [{ get: "Growth", set: { "Inputs!B1:B2": 1 } }, "INVALID_OPTION"],
  [{ get: "Growth", set: { Growth: "=1+1" } }, "INVALID_OPTION"],
  [{ get: "Growth", set: { Growth: Number.NaN } }, "INVALID_OPTION"],
])("%j is refused with %s", async (options, code) => {
  await expect(calculate(formulaModel(), options as never)).rejects.toMatchObject({ code });
});
