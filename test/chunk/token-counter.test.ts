import fc from "fast-check";
import { expect, test } from "vitest";
import { loadCounter } from "../../src/chunk/token-counter.js";
import { seeded } from "../support/seeded.js";
import { countTokens } from "../support/tiktoken.js";

const PARTS = [
  ..." \t\n\r|/.,-'_aZé7٣½²中😀\u00a0\u3000\u0085\u0301\ufeff\u001f",
  "  ",
  "\n\n",
  "'s",
  "'LL",
  "Oban",
  "007",
  "12345",
  " |\n|",
  "<|endoftext|>",
];
const texts = fc.array(
  fc.oneof({ arbitrary: fc.constantFrom(...PARTS), weight: 9 }, fc.string({ unit: "binary", maxLength: 3 })),
  { maxLength: 30, size: "max" },
);

test.each(["cl100k_base", "o200k_base", "r50k_base", "p50k_base"])(
  "counting by segments gives what %s gives",
  async (name) => {
    const counter = await loadCounter(name);
    fc.assert(
      fc.property(texts, (parts) => counter.count(parts.join("")) === countTokens(parts.join(""), name)),
      seeded(4000),
    );
  },
);

test.each(["cl100k_base", "o200k_base"])("in %s, any one to three digits are one token", (name) => {
  const runs = [1, 2, 3].flatMap((length) =>
    Array.from({ length: 10 ** length }, (_, n) => String(n).padStart(length, "0")),
  );
  expect(runs.filter((digits) => countTokens(digits, name) !== 1)).toEqual([]);
});

test("a model's name stands for its encoding", async () => {
  expect(await loadCounter("gpt-4o")).toBe(await loadCounter("o200k_base"));
  expect(await loadCounter("text-embedding-3-small")).toBe(await loadCounter());
});

test("an unknown tokenizer is refused with the known ones", async () => {
  await expect(loadCounter("llama")).rejects.toMatchObject({
    code: "INVALID_OPTION",
    message: expect.stringContaining("o200k_base"),
  });
});

test("a function that returns tokens rather than their number is refused", async () => {
  await expect(loadCounter((text) => text.split(" "))).rejects.toMatchObject({ code: "INVALID_OPTION" });
});
