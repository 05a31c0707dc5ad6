import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { SAMPLE_PATH, sampleWorkbook } from "../../fixtures/sample.js";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { inFlagTerms } from "../../src/cli/flag-wording.js";
import { CLI, jsonLines, sheetchunk } from "./run.js";

const files = {
  "a.xlsx": sampleWorkbook(),
  "empty.xlsx": "",
  "cut.xlsx": sampleWorkbook().slice(0, 900),
  "report.pdf": "%PDF-1.7\n",
  "bare.mjs": "export const schema = 1;",
};

test.each([
  ["markdown gone.xlsx", 1, /^sheetchunk: gone\.xlsx: .*\[FILE_NOT_FOUND\]\n$/],
  ["markdown empty.xlsx", 1, /EMPTY_FILE/],
  ["markdown cut.xlsx", 1, /CORRUPT_FILE/],
  ["markdown report.pdf", 1, /a PDF.*UNSUPPORTED_FORMAT/],
  ["markdown a.xlsx --sheet 2024", 1, /no sheet "2024".*"Traffic", "Fleet", "Charter"/],
  ["markdown a.xlsx --limits max-cells=5", 1, /--limits max-cells=NUMBER.*LIMIT_EXCEEDED/],
  ["records a.xlsx", 1, /--table.*"Vessels".*AMBIGUOUS_TABLE/],
  ["", 2, /^Usage/],
  ["a.xlsx", 2, /as in: sheetchunk markdown a\.xlsx\n/],
  ["markdown a.xlsx --sheet 3", 1, /no sheet at index 3 \(the first is 0\)/],
  ["chunk a.xlsx", 2, /Did you mean chunks/],
  ["chunks", 2, /missing required argument 'file'/],
  ["view a.xlsx a.xlsx", 2, /too many arguments/],
  ["chunks a.xlsx --max-token 9", 2, /Did you mean --max-tokens/],
  ["chunks a.xlsx --max-tokens lots", 2, /--max-tokens.*whole number/],
  ["chunks a.xlsx --max-tokens 2", 2, /--max-tokens is 2/],
  ["chunks a.xlsx --tokenizer nope", 2, /--tokenizer must be an encoding \(.*\) or an OpenAI model's name, not "nope"/],
  ["chunks a.xlsx --format html", 2, /markdown, text, records/],
  ["chunks a.xlsx --metadata team", 2, /key=value/],
  ['chunks a.xlsx --metadata {"a":[1]}', 2, /--metadata must be/],
  ["chunks a.xlsx --limits cells=5", 2, /max-cells/],
  ["records a.xlsx --schema gone.mjs", 2, /--schema names "gone.mjs", which does not exist/],
  ["records a.xlsx --schema bare.mjs", 2, /no default export/],
])("`sheetchunk %s` exits with %i and says why", (line, status, message) => {
  const result = sheetchunk(line.split(" ").filter(Boolean), { files });
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("a file's text cannot steer the terminal, from a message or from JSON", () => {
  const name = "a\u009B31m\u202Eb";
  const input = xlsx({ name, rows: [["Item", "Count"].map(bold), [name, 1]] });
  const raw = /[\u009B\u202E]/;
  expect(sheetchunk(["text", "-", "--sheet", "x"], { input }).stderr).toContain('"a 31m b"');
  expect(sheetchunk(["text", "-", `--${name}`]).stderr).not.toMatch(raw);
  const { stdout } = sheetchunk(["records", "-"], { input });
  expect(stdout).not.toMatch(raw);
  expect(jsonLines(stdout)).toEqual([{ Item: name, Count: 1 }]);
});

test("a sheet or a column that is named like an option keeps its name", () => {
  const flags = new Map([["dateOrder", "--date-order"]]);
  expect(inFlagTerms('In "set dateOrder" (id, dateOrder), set dateOrder to "dmy".', flags)).toBe(
    'In "set dateOrder" (id, dateOrder), set --date-order to "dmy".',
  );
});

test("a reader that closes the pipe early is no error", async () => {
  const child = spawn(process.execPath, [CLI, "markdown", "-"]);
  child.stdin.end(`Item,Count\n${"Rope of some length,12\n".repeat(100_000)}`);
  const [stderr, exit] = [text(child.stderr), once(child, "exit")];
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await stderr, ...(await exit)]).toEqual(["", 0, null]);
});

test("output that cannot be written is a failure", () => {
  const readOnly = openSync(SAMPLE_PATH, "r");
  const { status, stderr } = spawnSync(process.execPath, [CLI, "text", SAMPLE_PATH], { stdio: ["ignore", readOnly] });
  closeSync(readOnly);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^sheetchunk: The output could not be written/)]);
});
