import { afterAll, expect, test } from "vitest";
import { Fuzzer } from "./fuzzer.js";
import { loadSamples } from "./samples.js";

const SEEDS = 100;
const fuzzer = new Fuzzer();
afterAll(() => fuzzer.stop());

test.each(await loadSamples())("a damaged $name is read or refused with a coded error", async (sample) => {
  expect(await fuzzer.read(sample)).toEqual({ code: "OK" });
  expect(await fuzzer.faults(sample, 0, SEEDS)).toEqual([]);
});
