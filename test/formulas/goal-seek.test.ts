import { expect, test, vi } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { formula as f, xlsx } from "../../fixtures/xlsx.js";
import { calculate, goalSeek } from "../../src/index.js";
import { WorkbookFile } from "../../src/open/workbook-file.js";

/** A1 is the input, and B1 the formula. */
const seek = (start, formula, target, options = {}) =>
  goalSeek(xlsx([[start, f(formula)]]), { get: "B1", change: "A1", target, ...options });

test("an input is found through sheets and names, with other inputs set", async () => {
  const set = { "Orders!B2": 4 };
  const goal = await goalSeek(formulaModel(), { get: "Forecast!D2", target: 716.625, change: "Growth", set });
  expect(goal).toMatchObject({
    outcome: "reached",
    input: 0.05,
    message: "Forecast!D2 is 716.625 when Growth is 0.05.",
  });
  const check = await calculate(formulaModel(), { set: { ...set, Growth: 0.05 }, get: "Forecast!D2" });
  expect(check).toEqual({ "Forecast!D2": goal.result });
});

test.each([
  ["a line", 10, "A1*3-1", 0.2 * 3 - 1, 0.2],
  ["an empty start", null, "A1*7", 864_192, 123_456],
  ["a target of zero", 100, "A1*12.5-A1*4.1-10500", 0, 1250],
  ["a root at zero", 7, "A1*1.1+0.3-0.1*3", 0, 0],
  ["the other sign", 5, "A1*2", -17, -8.5],
  ["a far root", 0.5, "A1/1000", 4e6, 4e9],
  ["a tiny root", 1000, "1/A1", 4e6, 2.5e-7],
  ["a steep curve", 0.001, "(1+A1)^360", 1.07 ** 360, 0.07],
  ["two roots, of which it takes that of the start's sign", 1, "A1^2", 49, 7],
  ["a curve that only touches the target", 10, "(A1-3.7)^2+5", 5, 3.7],
  ["a hump between two probes", 10, "100-(A1-71)^2", 99, 70],
  ["a root close to where errors begin", 100, "SQRT(A1-41.5)", 0.1, 41.51],
  ["a root beyond a pole", 1, "1/(A1-2.6)", 0.5, 4.6],
  ["a rounded result", 3, "ROUND(A1*19.99,2)", 249.88, 12.5],
  ["a lookup of whole numbers", 2024, "VLOOKUP(A1,{2024,5;2025,6;2026,9},2,FALSE)", 9, 2026],
  ["a function of the engine", 0.03, "FV(A1,2,0,-100)", 110.25, 0.05],
])("the simplest input is found for %s", async (_, start, formula, target, input) => {
  expect(await seek(start, formula, target)).toMatchObject({ outcome: "reached", input });
});

test("an input without a short form has the digits that the target needs", async () => {
  const { input, result } = await seek(1, "A1^2", 2);
  expect(input).toBeCloseTo(Math.SQRT2, 10);
  expect(result).toBe(input ** 2);
});

test("bounds choose among solutions, and no input outside them is given", async () => {
  expect(await seek(1, "A1^2", 49, { max: 0 })).toMatchObject({ input: -7 });
  expect(await seek(1, "A1*0.1", 0.3, { min: 0, max: 3 })).toMatchObject({ input: 3 });
  expect(await seek(1, "A1^2", 49, { min: 0, max: 5 })).toEqual({
    outcome: "out-of-reach",
    closest: { input: 5, result: 25 },
    message: "B1 stays below 49 for every A1 that was tried, from 0 to 5. It comes closest at 5, where it is 25.",
  });
});

test("a stretch of inputs that all give the target is named by its edge", async () => {
  expect(await seek(250, "MAX(0,A1-137)", 0)).toMatchObject({
    input: 100,
    message: "B1 is 0 when A1 is 100. Other values give that too, from about 137 down.",
  });
  expect(await seek(4, "A1*2", 8)).toMatchObject({ input: 4, message: "B1 is already 8 when A1 is 4." });
});

test.each([
  ["IF(A1<137,10,50)", 30, "B1 jumps over 30, from 10 to 50 as A1 passes about 137."],
  ["ROUND(A1,0)", 7.25, "B1 jumps over 7.25, from 7 to 8 as A1 passes about 7.5."],
  ["ROUND(A1*1000,2)", 1_234_567.125, "from 1234567.12 to 1234567.13"],
  ["LOOKUP(A1,{0,100,500},{1,2,4})", 3, "from 2 to 4 as A1 passes about 500."],
  ["1/(A1-2.6)", 0, "as A1 passes about 2.6."],
  ["IF(ABS(A1-20)<3,NA(),A1)", 20, "from 17 to 23 as A1 goes from 17 to 23. At 20, it is #N/A."],
])("a jump of %s over the target gives no input", async (formula, target, message) => {
  const goal = await seek(5, formula, target);
  expect(goal).toMatchObject({ outcome: "jump", message: expect.stringContaining(message) });
  expect(goal.input).toBeUndefined();
});

test.each([
  ["(A1-2)^2+1", 0, "out-of-reach", "It comes closest at 2, where it is 1."],
  ["1-1/(1+ABS(A1))", 1, "out-of-reach", "B1 stays below 1"],
  ["SQRT(A1)", -1, "out-of-reach", "it is #NUM!."],
  ["C1+5", 9, "no-effect", "B1 stays 5 for every A1 that was tried"],
  ["VENDORQUOTE(A1)", 9, "no-result", "At 5, it cannot be calculated: the function VENDORQUOTE is not supported"],
  ['IF(A1>9,"yes","no")', 1, "no-result", 'At 5, it is "no".'],
])("%s never gives %d, and the answer says why", async (formula, target, outcome, message) => {
  const goal = await seek(5, formula, target);
  expect(goal).toMatchObject({ outcome, message: expect.stringContaining(message) });
  expect(goal.input).toBeUndefined();
});

test("dates are taken and said as dates", async () => {
  const date = { format: "yyyy-mm-dd" };
  const book = xlsx([
    [
      { value: 45_658, ...date },
      { formula: "A1+30", ...date },
    ],
  ]);
  expect(await goalSeek(book, { get: "B1", target: "2025-03-31", change: "A1", min: "2025-01-01" })).toMatchObject({
    input: 45_717,
    message: "B1 is 2025-03-31 when A1 is 2025-03-01.",
  });
});

test("a formula is no input, unless the caller replaces it", async () => {
  const request = { get: "Forecast!C2", target: 1100, change: "Forecast!B2" };
  await expect(goalSeek(formulaModel(), request)).rejects.toMatchObject({
    code: "INVALID_OPTION",
    message: expect.stringContaining('Forecast!B2 holds the formula "=Orders!E6", so it is no input'),
  });
  expect(await goalSeek(formulaModel(), { ...request, set: { "Forecast!B2": 1 } })).toMatchObject({ input: 1000 });
});

test.each([
  [{ change: "A1:A2" }, "The option change takes single cells"],
  [{ change: undefined }, "The option change must be"],
  [{ get: ["B1", "B2"] }, "The option get must be the one cell"],
  [{ target: "soon" }, "The option target must be a number, or a date"],
  [{ min: 5, max: 1 }, "The option max must be above the least value, 5"],
  [{ set: { A1: "many" } }, 'A1 holds "many", which is no number'],
])("%j is refused", async (options, message) => {
  await expect(seek(1, "A1", 2, options)).rejects.toThrow(message);
});

test("each sheet is read once, however many inputs are tried", async () => {
  const reads = vi.spyOn(WorkbookFile.prototype, "sheet");
  await goalSeek(formulaModel(), { get: "Forecast!D2", target: 800, change: "Growth" });
  expect(reads.mock.calls.map(([{ info }]) => info.name).sort()).toEqual(["Forecast", "Inputs", "Orders"]);
  reads.mockRestore();
});

test("the time limit and the signal end the search", async () => {
  const slow = "SUMPRODUCT(ROW(C1:C300000)*A1)";
  expect(await seek(1, slow, 7, { limits: { maxCalculationMs: 1 } })).toMatchObject({
    outcome: "timeout",
    message: expect.stringContaining("more than the 1 ms"),
  });
  await expect(seek(1, slow, 7, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ code: "ABORTED" });
});
