import fc from "fast-check";
import { expect, test } from "vitest";
import { loadCounter } from "../../src/chunk/token-counter.js";
import { bytePairCounter } from "../../src/chunk/tokens/byte-pairs.js";
import { ENCODINGS, loadTables } from "../../src/chunk/tokens/encodings.js";
import { seeded } from "../support/seeded.js";
import { countTokens } from "../support/tiktoken.js";

const PARTS = [
  ..." \t\n\r|/.,-'_aZé7٣½²中😀\u00a0\u3000\u0085\u0301\ufeff\u001f",
  "  ",
  "\n\n",
  "'s",
  "'LL",
  "'ſ",
  "\uD83D",
  "ǅʰ",
  "\u088F",
  "\u{323B6}",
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

test.each(ENCODINGS)("merging byte pairs gives what %s gives", async (name) => {
  const count = bytePairCounter(await loadTables(name));
  const prose = fc.array(fc.oneof(fc.constantFrom(...PARTS), fc.lorem(), fc.string(), fc.string({ unit: "grapheme" })));
  fc.assert(
    fc.property(prose, (parts) => count(parts.join("")) === countTokens(parts.join(""), name)),
    seeded(500),
  );
  for (const run of ["a", "ab", " ", "=", "中", "😀"].map((unit) => unit.repeat(1100))) {
    expect(count(run)).toBe(countTokens(run, name));
  }
});

test.each(ENCODINGS)("in %s, a line that is said to add up does so after any line break", async (name) => {
  const counter = await loadCounter(name);
  expect(counter.addsUp("| Oban | 12 |")).toBe(name === "cl100k_base" || name === "o200k_base");
  fc.assert(
    fc.property(texts, texts, (above, parts) => {
      const [before, line] = [`${above.join("")}\n`, parts.join("")];
      const sum = countTokens(before, name) + counter.estimate(`${line}\n`);
      return !counter.addsUp(line) || sum === countTokens(`${before}${line}\n`, name);
    }),
    seeded(500),
  );
});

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
