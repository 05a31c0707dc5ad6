import { expect, test } from "vitest";
import { Dice } from "../../bench/make/dice.js";
import { editedHarmlessly } from "../../fixtures/layouts/harmless-edits.js";
import { savedAs, typedSheets } from "../../fixtures/layouts/typed-sheets.js";
import { readingOf } from "./marks.js";

const ROUNDS = 12;

// The weights are fitted on edits from the seed 1, so this takes another.
test("fewer than 1 in 100 harmless edits change how a sheet reads", async () => {
  const dice = new Dice(Number(process.env.SEED ?? 7));
  const saves = Object.values(savedAs);
  const changed = [];
  let tries = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const sheet of typedSheets) {
      const edited = editedHarmlessly(sheet, (count) => Math.floor(dice.share() * count));
      if (!edited) continue;
      const { found, expected } = await readingOf(edited, saves[round % saves.length](edited));
      if (found !== expected) changed.push(`${edited.name}: "${found}", not "${expected}"`);
      tries++;
    }
  }
  expect(tries).toBeGreaterThan(1000);
  expect(changed.length / tries, `${changed.length} of ${tries}\n${changed.join("\n")}`).toBeLessThan(0.01);
}, 60_000);
