import { describe, expect, test } from "vitest";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { Budget } from "../../src/chunk/budget.js";
import { Openings } from "../../src/chunk/opening.js";
import { sheetDrafts } from "../../src/chunk/sheet-drafts.js";
import { loadCounter } from "../../src/chunk/token-counter.js";
import { toChunks } from "../../src/index.js";
import { NO_PARENT } from "../../src/layout/blocks.js";
import { dataOf } from "../../src/model/sheet.js";
import { MARKUPS } from "../../src/render/markup.js";
import { passagesOf } from "../../src/render/passages.js";
import { sheetOf } from "../layout/read-layout.js";
import { tablesOf } from "../support/gfm.js";
import { countTokens } from "../support/tiktoken.js";

const _ = null;
const times = (count, make) => Array.from({ length: count }, (_cell, at) => make(at));
const HEADER = ["Route", "Trips", "Seats"].map(bold);
const routes = (count) => times(count, (at) => [`Route ${at}`, 100 + at, 7 * at]);
const chunksOf = (rows, options) => toChunks(xlsx(rows), { context: "", ...options });
const textsOf = async (rows, options) => (await chunksOf(rows, options)).map(({ text }) => text);
const having = (texts, part) => texts.filter((text) => text.includes(part));
const ONE_TABLE = { range: "A:ZZ", headerRowCount: 1 };

describe("empty columns", () => {
  const rows = [
    ["Route", "Summer", "Winter", "Remarks"].map(bold),
    ...times(60, (at) => (at < 30 ? [`Route ${at}`, 100 + at] : [`Route ${at}`, _, 100 + at])),
  ];

  test("a chunk shows the columns that its rows fill, and its metadata says which", async () => {
    const chunks = await chunksOf(rows, { maxTokens: 100 });
    expect(chunks[0].metadata).toMatchObject({ columns: "Route | Summer", range: expect.stringMatching(/^A2:D/) });
    expect(chunks.at(-1).metadata.columns).toBe("Route | Winter");
    for (const { text, tokens, metadata } of chunks) {
      const [[header, ...body]] = tablesOf(text);
      expect(header.join(" | ")).toBe(metadata.columns);
      expect(tokens).toBe(countTokens(text));
      for (const cells of body) {
        const at = Number(cells[0].slice("Route ".length));
        expect(cells[header.indexOf(at < 30 ? "Summer" : "Winter")]).toBe(`${100 + at}`);
      }
    }
  });

  test.each([80, 90, 100, 110, 120])(
    "in %i tokens, a header with nothing under it is said once, beside rows",
    async (maxTokens) => {
      const texts = await textsOf(rows, { maxTokens });
      expect(having(texts, "Remarks")).toEqual([expect.stringMatching(/Route 59.*\n\nEmpty columns: Remarks$/)]);
    },
  );

  test("a blank form that fits one chunk keeps its columns", async () => {
    const [text] = await textsOf([[...HEADER, bold("Remarks")], ...routes(3)]);
    expect(text).toContain("| Route | Trips | Seats | Remarks |");
  });

  test("an empty label column goes too", async () => {
    const coded = times(60, (at) => [at > 56 ? `K${at}` : _, `Route ${at}`, at]);
    const chunks = await chunksOf([["Code", "Route", "Trips"], ...coded], { maxTokens: 100, ...ONE_TABLE });
    expect(chunks[0].metadata.columns).toBe("Route | Trips");
  });

  test("a header stays for the column without one to its right", async () => {
    const steps = times(60, (at) => (at === 0 ? [1, "Hull", _, 9] : [at + 1, _, `Plate ${at}`, at]));
    const texts = await textsOf([["No.", "Task", _, "Days"], ...steps], { maxTokens: 100, ...ONE_TABLE });
    expect(having(texts, "Task")).toEqual(texts);
  });

  test("with stable boundaries, a remark in a new column changes few chunks", async () => {
    const withRemarks = (...places) => [
      [...HEADER, bold("Remarks")],
      ...routes(400).map((row, at) => (places.includes(at) ? [...row, "Late"] : row)),
    ];
    const options = { maxTokens: 160, boundaries: "stable" };
    const before = await textsOf(withRemarks(3), options);
    const after = await textsOf(withRemarks(3, 200), options);
    expect(after.filter((text) => !before.includes(text)).length).toBeLessThanOrEqual(3);
  });
});

describe("a wide table", () => {
  const weeks = times(60, (at) => `Week ${at + 1}`);
  const figures = (row) => times(60, (at) => row * 100 + at + 0.5);

  test.each([
    ["serial numbers", (at) => at + 1],
    ["all the same", () => "North"],
    ["mostly empty", (at) => (at === 0 ? "New" : _)],
  ])("repeats the column that names the row, where its labels are %s", async (_name, labelOf) => {
    const names = ["Kittiwake", "Petrel", "Fulmar", "Gannet", "Skua"];
    const body = names.map((name, at) => [labelOf(at), 7 * at + 2, 1990 + at, name, ...figures(at)]);
    const chunks = await chunksOf([["Key", "Crew", "Built", "Vessel", ...weeks], ...body], {
      maxTokens: 200,
      ...ONE_TABLE,
    });
    for (const { text } of chunks) {
      const [[header, ...rows]] = tablesOf(text);
      for (const row of rows) expect(names).toContain(row[header.indexOf("Vessel")]);
    }
    expect(chunks.at(-1).metadata.range).toMatch(/^B[A-L]\d:BL6$/);
  });

  test("does not pad a section with empty cells", async () => {
    const body = times(30, (at) => [`Pier ${at}`, ...times(16, (week) => at + week)]);
    const rows = [["Pier", ...weeks.slice(0, 16)].map(bold), [bold("North")], ...body, [bold("South")], ...body];
    for (const text of await textsOf(rows, { maxTokens: 600 })) expect(text).toMatch(/--- \|\n\| (North|South) \|\n/);
  });
});

describe("scraps", () => {
  test("a remark far below a table joins its last rows, however full their chunk is", async () => {
    for (let count = 20; count < 32; count++) {
      const texts = await textsOf([HEADER, ...routes(count), ...times(9, () => []), ["Draft"]], { maxTokens: 128 });
      expect(having(texts, "Draft")).toEqual([expect.stringContaining(`Route ${count - 1}`)]);
    }
  });

  test("a word far above a table and to its side shares a chunk with rows", async () => {
    const texts = await textsOf([[...times(12, () => _), "Draft"], ...times(12, () => []), HEADER, ...routes(40)], {
      maxTokens: 128,
    });
    expect(having(texts, "Draft")).toEqual([expect.stringContaining("| Route ")]);
  });

  test("two words far apart share a chunk", async () => {
    expect(await textsOf([["Draft"], ...times(40, () => []), ["Checked"]])).toHaveLength(1);
  });

  test("a template's unused rows are one row, which says how many they are and has their range", async () => {
    const rows = [["Item", "Qty", "Sum"], ["Rope", 4, 74], ...times(300, () => [_, 0, 0])];
    const [chunk, ...others] = await chunksOf(rows, ONE_TABLE);
    expect(others).toEqual([]);
    expect(tablesOf(chunk.text)[0].at(-1)).toEqual(["", "0", "0 (in each of 300 rows)"]);
    expect(chunk.metadata.range).toBe("A2:C302");
    expect(await chunksOf(rows, { ...ONE_TABLE, maxRows: 1 })).toHaveLength(301);
  });
});

describe("openings", () => {
  const INSTRUCTION =
    "Fill in one line for each route that ran in the year, and send the sheet to the harbour office by May.";

  test("instructions are said once, and the unit above them in each chunk", async () => {
    const captions = [["(in thousands)"], [INSTRUCTION], [INSTRUCTION.replace("route", "boat")]];
    const texts = await textsOf([[bold("Traffic")], ...captions, HEADER, ...routes(80)], { maxTokens: 200 });
    expect(having(texts, "(in thousands)")).toEqual(texts);
    expect(having(texts, "each route")).toHaveLength(1);
    expect(having(texts, "each boat")).toHaveLength(1);
  });

  test.each(["in millions", "en miles de pesos", "单位：万元", "$000"])("a shortened title keeps %s", async (unit) => {
    const title = `Fares ${"on all the routes that the council runs, ".repeat(6)}(${unit})`;
    const texts = await textsOf([[bold(title)], [], HEADER, ...routes(40)], { maxTokens: 100 });
    expect(having(texts, `(${unit})`)).toEqual(texts);
  });

  test("a unit in a note is in each chunk, and an amount is not", async () => {
    const rows = [HEADER, ...routes(60), [], ["Note: seats are in thousands."], ["Note: the pier cost 3 million."]];
    const texts = await textsOf(rows, { maxTokens: 128 });
    expect(having(texts, "in thousands")).toEqual(texts);
    expect(having(texts, "3 million")).toHaveLength(1);
  });
});

test.each(["packed", "stable"])(
  "with %s boundaries, a row stays with the rows that carry it on",
  async (boundaries) => {
    const entries = times(40, (at) => [
      [`Order ${at}`, "Rope,", at],
      [_, `coiled ${at},`],
      [_, `tarred ${at}.`],
    ]);
    const sheet = await sheetOf([["Order", "Goods", "Qty"], ...entries.flat()]);
    const body = {
      rows: Int32Array.from(times(120, (at) => at + 2)),
      roles: new Uint8Array(120),
      parents: new Int32Array(120).fill(NO_PARENT),
      continues: Uint8Array.from(times(120, (at) => Number(at % 3 > 0))),
    };
    const columns = ["Order", "Goods", "Qty"].map((name, at) => ({ column: at + 1, path: [name] }));
    const rect = { top: 1, left: 1, bottom: 121, right: 3 };
    const block = { kind: "table", rect, titles: [], notes: [], headerRows: [1], columns, labelColumnCount: 1, body };
    for (const [maxTokens, maxRows] of [
      [64, Infinity],
      [100, Infinity],
      [150, Infinity],
      [500, 1],
    ]) {
      const rules = {
        budget: new Budget(maxTokens, await loadCounter()),
        markup: MARKUPS.markdown,
        maxRows,
        boundaries,
      };
      const passages = passagesOf(dataOf(sheet), [block], rules.markup, "display");
      const texts = [...sheetDrafts(rules, new Openings(rules, []), passages)].filter(Boolean).map(({ text }) => text);
      expect(texts.length).toBeGreaterThan(5);
      for (const text of texts) expect(text).toMatch(/-\s?\|\n\| ?Order \d.*tarred \d+\. ?\| ?\|$/s);
    }
  },
);
