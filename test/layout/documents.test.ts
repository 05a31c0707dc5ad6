import { expect, test } from "vitest";
import { bold } from "../../fixtures/xlsx.js";
import { numberingOf } from "../../src/layout/grid/numbering.js";
import { chunksAround, linesAround } from "./around-tables.js";
import { _ } from "./read-layout.js";

const table = [
  ["Class", "Limit"],
  ["First", 90],
  ["Second", 40],
];
const prose = (count: number) => Array.from({ length: count }, (_cell, at) => [`Rule ${at} holds for every journey.`]);
const openingWith = (chunks: string[], text: string) => chunks.find((chunk) => chunk.includes(text))?.split("\n")[0];

test.each([
  ["2. Scope", "1"],
  ["2.3. Scope", "1.1"],
  ["2.3 Scope", "1.1"],
  ["（４）費用", "(1)"],
  ["第三章 总则", "第一章"],
  ["十二、附则", "一、"],
  ["IV. Anexos", "A"],
  ["2.5 kg of rope", ""],
  ["2024 plan", ""],
])("%s is numbered like %j", (text, numbering) => {
  expect(numberingOf(text)).toBe(numbering);
});

test("a document is cut at its headings, and says each once", async () => {
  const rows = [["1. Scope"], ...prose(1), [], ["2. Travel"], ["2.1", "Rail"], ...prose(1)];
  expect(await linesAround(rows)).toEqual([
    "### 1. Scope",
    "Rule 0 holds for every journey.",
    "### 2. Travel",
    "### 2.1 Rail",
    "Rule 0 holds for every journey.",
  ]);
});

test("every chunk of a long section opens with the document's title and the section's headings", async () => {
  const rows = [[bold("Policy")], [], ["1. Travel"], ["1.1 Rail"], ...prose(60), [], ["2. Meals"], ...prose(60)];
  const openings = (await chunksAround(rows)).map((text) => text.split("\n")[0]);
  expect(openings.length).toBeGreaterThan(3);
  expect([...new Set(openings)]).toEqual([
    "## Sheet1 > Policy > 1. Travel > 1.1 Rail",
    "## Sheet1 > Policy > 2. Meals",
  ]);
});

test("a table after prose stands under the nearest two headings", async () => {
  const rows = [["第一章 总则"], ...prose(1), ["一、交通"], ...prose(1), ["（一）火车"], ...prose(6), ...table];
  expect(openingWith(await chunksAround(rows, ["A12:B14"]), "| First")).toBe("## Sheet1 > 一、交通 > （一）火车");
});

test("a heading ends the section of the one that is set like it", async () => {
  const section = (name: string) => [[bold(name)], ...prose(6), []];
  const rows = [...section("Objeto"), ...section("Viajes"), ...section("Dietas"), ...table];
  expect(openingWith(await chunksAround(rows, ["A25:B27"]), "| First")).toBe("## Sheet1 > Dietas");
});

test("a numbered list is no run of headings", async () => {
  const rows = [["Bring these."], [], ["1. Receipts"], ["2. Tickets"], ["3. A signature"], [_, "Thank you."]];
  expect((await linesAround(rows)).filter((line) => line.startsWith("#"))).toEqual([]);
});

test("a table's bold title and bold notes do not make a document", async () => {
  const rows = [[bold("Fares")], ["Prices are for one way."], ...table, [], [bold("Notes")], ...prose(2)];
  expect((await linesAround(rows, ["A3:B5"])).filter((line) => line.startsWith("#"))).toEqual(["### Fares"]);
});
