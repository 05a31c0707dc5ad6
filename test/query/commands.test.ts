import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { sheetchunk } from "../cli/run.js";

const ROWS = [
  ["Port", "Unit price"],
  ["Oban\u001B[2J", 4],
  ["Wick", 6],
];
const files = { "a.xlsx": xlsx({ name: "Fish", rows: ROWS }), "b.csv": "Port,Unit price\nWick,7\n" };

test("info prints sheets, tables and columns, and nothing that drives a terminal", () => {
  expect(sheetchunk(["info", "a.xlsx"], { files }).stdout).toBe(`a.xlsx: xlsx, 1 sheet, no macros
  Sheet "Fish": A1:B3, 1 table
Table Fish at Fish!A1:B3: 2 rows
  Port (A): text, all different, such as "Oban [2J", "Wick"
  "Unit price" (B): number, 4 to 6, sum 10
  _row: the row's number on the sheet
`);
});

test("info --no-regions --json lists the sheets alone", () => {
  const { sheets } = JSON.parse(sheetchunk(["info", "a.xlsx", "--no-regions", "--json"], { files }).stdout);
  expect(sheets).toEqual([{ name: "Fish", index: 0, state: "visible" }]);
});

test("find prints a row for each hit", () => {
  const { stdout } = sheetchunk(["find", "a.xlsx", "wick", "--by", "label"], { files });
  expect(stdout).toBe("1 hit\ncell\tvalue\theader\trow label\nFish!B3\t6\tUnit price\tWick\n");
});

test("query prints tab-separated rows, and says when there are more", () => {
  const result = sheetchunk(["query", "a.xlsx", "SELECT * FROM Fish", "--max-rows", "1"], { files });
  expect(result).toMatchObject({ status: 0, stdout: "Port\tUnit price\t_row\nOban [2J\t4\t2\n" });
  expect(result.stderr).toContain("--max-rows");
});

test("diff compares standard input with a file of another format", () => {
  const { stdout } = sheetchunk(["diff", "-", "b.csv"], { files, input: files["a.xlsx"] });
  expect(stdout).toContain("~ row 2 (Wick; was row 3): B2 Unit price: 6 → 7\n");
});

test.each([
  ["describe a.xlsx", "1 sheet, no macros"],
  ["calculate a.xlsx --get B3", "B3\t6"],
  ["trace a.xlsx B3 --depth Infinity", "Precedents of Fish!B3"],
])("`sheetchunk %s` is understood, as it is in the library", (line, output) => {
  expect(sheetchunk(line.split(" "), { files }).stdout).toContain(output);
});
