import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { ANSWER, grids } from "../write/new-workbooks.js";
import { CLI, folderOf } from "./run.js";

function write(args, files = {}, input = undefined) {
  const cwd = folderOf(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "write", ...args], { cwd, input });
  const read = (name = "out.xlsx") => readFileSync(join(cwd, name));
  return { status, stdout, stderr: stderr.toString(), read, names: readdirSync(cwd) };
}

const OUT = ["--out", "out.xlsx"];

test("each file makes a sheet, and each table of Markdown", () => {
  const files = {
    "orders.csv": "2024;Zip;Price;Day\n=1+1;02136;1.234,50;25/03/2025\n\nb;28608;12%;03/04/2025\n",
    "people.jsonl": '{"id":12345678901234567890,"tags":["a"]}\r\n\n{"id":2,"born":"2000-01-01"}',
    "orders.json": '[{"a":"007"}]',
    "book.json": '{"One":[["x"],[1]],"Two":[{"y":true}]}',
    "answer.md": ANSWER,
  };
  const { status, stderr, read } = write([...Object.keys(files), ...OUT], files);
  expect([status, stderr]).toEqual([0, ""]);
  expect(grids(read())).toEqual({
    orders: [
      ["2024", "Zip", "Price", "Day"],
      ["=1+1", "02136", 1234.5, 45741],
      [null, null, null, null],
      ["b", "28608", 0.12, 45750],
    ],
    people: [
      ["id", "tags", "born"],
      ["12345678901234567890", '["a"]', null],
      [2, null, 36526],
    ],
    "orders 2": [["a"], ["007"]],
    One: [["x"], [1]],
    Two: [["y"], [true]],
    "Sales Q1 Q2": expect.any(Array),
    Costs: expect.any(Array),
  });
});

test.each([
  "a,b\n1,x\n",
  '{"a":1,"b":"x"}\n',
  '["a","b"]\n[1,"x"]\n',
  '[\n{"a":1,"b":"x"}\n]',
  '{"columns":["a","b"],"rows":[[1,"x"]],"truncated":false}',
  "So:\n\n|a|b|\n|-|-|\n|1|x|",
])("the standard input %j is known by its content, and the output may be a pipe", (input) => {
  const { stdout } = write(["-", "--name", "Data", "--out", "-"], {}, input);
  expect(grids(stdout)).toEqual({
    Data: [
      ["a", "b"],
      [1, "x"],
    ],
  });
});

test("long files lose no row, and no key of their last line", () => {
  const numbers = Array.from({ length: 30_000 }, (_, at) => at);
  const files = {
    "a.csv": `n,text\n${numbers.map((n) => `${n},row ${n}\n`).join("")}`,
    "b.jsonl": `${numbers.map((n) => `{"n":${n}}\n`).join("")}{"late":1}\n`,
  };
  const { a, b } = grids(write(["a.csv", "b.jsonl", ...OUT], files).read());
  expect(a.slice(1)).toEqual(numbers.map((n) => [n, `row ${n}`]));
  expect(b).toEqual([["n", "late"], ...numbers.map((n) => [n, null]), [null, 1]]);
});

test.each([
  [["bad.jsonl", ...OUT], 1, "bad.jsonl: Line 2 is not JSON"],
  [["good.csv", "long.csv", ...OUT], 1, "long!A2 has 40000 characters"],
  [["good.csv", "gone.csv", ...OUT], 1, "gone.csv: There is no such file"],
  [["book.xlsx", ...OUT], 1, "This is a workbook"],
  [["out.xlsx", ...OUT], 2, "one of the inputs"],
  [["good.csv", "--out", "out.csv"], 2, "ends in .xlsx"],
  [["long.csv", "--limits", "max-csv-row-length=100", ...OUT], 1, "LIMIT_EXCEEDED"],
  [["bad.jsonl", "--limits", "max-file-bytes=5", ...OUT], 1, "LIMIT_EXCEEDED"],
  [["good.csv"], 2, "--out"],
])("%j fails, and leaves the folder as it was", (args, wanted, words) => {
  const files = {
    "bad.jsonl": '{"a":1}\n{"a":',
    "book.xlsx": xlsx([["a"]]),
    "good.csv": "a,b\n1,2",
    "long.csv": `a,b\n${"x".repeat(40_000)},1`,
    "out.xlsx": "a,b\n1,2",
  };
  const { status, stderr, names, read } = write(args, files);
  expect([status, stderr]).toEqual([wanted, expect.stringContaining(words)]);
  expect([names, read().toString()]).toEqual([Object.keys(files), files["out.xlsx"]]);
});
