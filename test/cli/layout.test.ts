import { expect, test } from "vitest";
import { sheetchunk } from "./run.js";

const csv = "Part,Count,Depot,Staff\nBolt,40,Oban,3\nNut,75,Wick,5\n";
const json = JSON.stringify({ sheets: { stock: { tables: [{ range: "C1:D3", headerRows: [1], name: "depots" }] } } });
const run = (args: string[], layout: string | Uint8Array) =>
  sheetchunk([...args, "--layout", "marks.json"], { files: { "stock.csv": csv, "marks.json": layout } });

test.each([
  ["UTF-8", json],
  ["UTF-8 with a byte order mark", `\uFEFF${json}`],
  ["UTF-16", Buffer.from(`\uFEFF${json}`, "utf16le")],
])("--layout reads a file in %s", (_, layout) => {
  expect(run(["records", "stock.csv", "--table", "depots"], layout)).toEqual({
    status: 0,
    stdout: '{"Depot":"Oban","Staff":3}\n{"Depot":"Wick","Staff":5}\n',
    stderr: "",
  });
});

test.each([
  ['{\n  "sheets": {},\n}', 2, /"marks.json" is not valid JSON: .* on line 3\. \[INVALID_OPTION\]/],
  ["", 2, /"marks.json" is not valid JSON/],
  [json.replace("[1]", "[7]"), 2, /"marks.json" is wrong at sheets.stock.tables\[0\].headerRows: row 7 is outside/],
  [json.replace("stock", "Stocks"), 1, /^sheetchunk: stock.csv: .*"Stocks", which is not there.*\[SHEET_NOT_FOUND\]/],
])("the layout file %j fails with one line", (layout, status, message) => {
  const result = run(["view", "stock.csv"], layout);
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr.trimEnd()).not.toContain("\n");
});

test("a layout file that is missing is not taken for a missing workbook", () => {
  expect(sheetchunk(["text", "stock.csv", "--layout", "gone.json"], { files: { "stock.csv": csv } })).toMatchObject({
    status: 1,
    stderr: 'sheetchunk: The layout file "gone.json" does not exist. Check the path. [FILE_NOT_FOUND]\n',
  });
});
