import fc from "fast-check";
import { Dice } from "../bench/make/dice.js";
import { businessSheets } from "../fixtures/layouts/business.js";
import { editedHarmlessly } from "../fixtures/layouts/harmless-edits.js";
import { keyedLists, namedLists } from "../fixtures/layouts/plain-lists.js";
import { smallSheets } from "../fixtures/layouts/small-sheets.js";
import { savedAs, type TypedSheet, typedSheets } from "../fixtures/layouts/typed-sheets.js";
import { xlsx } from "../fixtures/xlsx.js";
import { formatRange } from "../src/model/address.js";
import { generateSheet } from "./generate/index.js";
import { type Sample, sampleOf, type TableLabel } from "./samples.js";

const GENERATED = 1400;
const KEYED_LISTS = 1800;
const NAMED_LISTS = 600;
const EDITS_A_SHEET = 9;

/** Sheets of our own: the generated ones, and the tests' fixtures, as they are and with harmless edits. */
export async function madeSamples(): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (let seed = 1; seed <= GENERATED; seed++) {
    const { kind, spec, tables } = generateSheet(seed);
    samples.push(await sampleOf({ set: "generated", source: kind, name: `${kind} ${seed}` }, xlsx(spec), tables));
  }
  for (const [name, sheet] of Object.entries(businessSheets)) {
    samples.push(
      await sampleOf({ set: "fixtures", source: "fixtures", name }, xlsx(sheet), tablesOfOutline(sheet.outline)),
    );
  }
  const dice = new Dice(1);
  const pick = (count: number): number => Math.floor(dice.share() * count);
  const saves = Object.values(savedAs);
  for (const sheet of typedSheets) {
    const tables = tablesOfTyped(sheet);
    for (const save of saves)
      samples.push(await sampleOf({ set: "fixtures", source: "fixtures", name: sheet.name }, save(sheet), tables));
    for (let nth = 0; nth < EDITS_A_SHEET; nth++) {
      const edited = editedHarmlessly(sheet, pick);
      if (!edited) continue;
      const file = saves[nth % saves.length](edited);
      samples.push(
        await sampleOf({ set: "edited", source: "fixtures", name: edited.name }, file, tablesOfTyped(edited, sheet)),
      );
    }
  }
  for (const { name, file, tables } of smallSheets) {
    samples.push(await sampleOf({ set: "small", source: "fixtures", name }, file(), tablesOfOutline(tables)));
  }
  const about = { set: "plain lists", source: "fixtures", name: "a plain list" } as const;
  for (const [nth, list] of fc.sample(keyedLists, { seed: 1, numRuns: KEYED_LISTS }).entries()) {
    samples.push(await sampleOf(about, saves[nth % saves.length](list), tablesOfTyped(list)));
  }
  for (const { rows, outline } of fc.sample(namedLists, { seed: 1, numRuns: NAMED_LISTS })) {
    samples.push(await sampleOf(about, xlsx(rows), tablesOfOutline(outline)));
  }
  return samples;
}

/** From "table A1:C4 [1,2]". */
function tablesOfOutline(outline: readonly string[]): TableLabel[] {
  return outline.flatMap((region) => {
    const [kind, range, rows] = region.split(" ");
    return kind === "table" ? { range, headerRows: JSON.parse(rows) } : [];
  });
}

/** @param original What lies right of its cells is a remark, and no part of a table. */
function tablesOfTyped({ outline, rows }: TypedSheet, original?: TypedSheet): TableLabel[] {
  if (outline) return tablesOfOutline(outline);
  const width = Math.max(...(original?.rows ?? rows).map(({ cells }) => cells.length));
  const marks = rows.map(({ mark }) => mark).join("");
  return Array.from(marks.matchAll(/(?:h[h ]*|(?=[rst?]))(?:[rst? n]*[rst?])?/g), ({ 0: own, index }) => {
    const filled = rows
      .slice(index, index + own.length)
      .flatMap(({ cells }) => cells.slice(0, width).flatMap((text, at) => (text ? at + 1 : [])));
    const rect = { top: index + 1, bottom: index + own.length, left: Math.min(...filled), right: Math.max(...filled) };
    return {
      range: formatRange(rect),
      headerRows: [...own].flatMap((mark, at) => (mark === "h" ? index + at + 1 : [])),
    };
  });
}
