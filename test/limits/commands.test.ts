import { expect, test } from "vitest";
import { bold, formula, xlsx } from "../../fixtures/xlsx.js";
import { kebabCase } from "../../src/cli/flags/values.js";
import { DEFAULT_LIMITS } from "../../src/model/limits.js";
import { workbookTools } from "../../src/tools/index.js";
import { sheetchunk } from "../cli/run.js";
import { ALL, COMMANDS, runSteps, step, TOOLS } from "./steps.js";

const rows = [[bold("Item"), bold("Count")], ...Array.from({ length: 60 }, (_, at) => [`word ${at}`, at])];
const nested = `${"<a>".repeat(30)}${"</a>".repeat(30)}`;
const merges = Array.from({ length: 300 }, (_, at) => `D${at + 100}:E${at + 100}`);
const BOOK = xlsx({ rows, merges, tail: `${nested}<a b="${"c".repeat(1e6)}"/>` });

/** A value that the workbook is past, and what a message calls the limit's unit, as a model is not told of options. */
const READING = {
  maxFileBytes: [3000, "bytes"],
  maxInflatedBytes: [100_000, "inflated bytes"],
  maxCells: [100, "filled cells"],
  maxTextLength: [200, "characters of text"],
  maxXmlDepth: [20, "levels of XML nesting"],
  maxXmlTokenBytes: [100_000, "bytes in one XML tag"],
  maxXmlNodes: [500, "XML elements"],
  maxOutputLength: [40, "characters of output"],
};

function expectStopped(results, limit, amount) {
  for (const { name, failed, said } of results) {
    expect({ name, failed, said }).toEqual({ name, failed: true, said: expect.stringContaining("LIMIT_EXCEEDED") });
    expect(said, name).toContain(name in TOOLS ? amount : `--limits ${kebabCase(limit)}=`);
  }
}

test("these tests have every limit, every command that reads a workbook and every tool", () => {
  expect(new Set([...Object.keys(READING), "maxCsvRowLength", "maxQueryMs", "maxCalculationMs"])).toEqual(
    new Set(Object.keys(DEFAULT_LIMITS)),
  );
  const commands = sheetchunk(["--help"])
    .stdout.split("Commands:")[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})[a-z]+/gm);
  // `macros` reads no cells, `write` no workbooks and `edit` only xlsx. The limits that bound them are tested with them.
  expect(new Set(commands)).toEqual(
    new Set([...Object.keys(COMMANDS), "macros", "write", "edit", "worker", "mcp", "help"]),
  );
  const tools = workbookTools({ book: BOOK, other: BOOK }).map(({ name }) => name);
  expect(new Set(tools)).toEqual(new Set([...Object.keys(TOOLS), "list_workbooks"]));
});

test("each limit stops each command and tool, which names it, and without it they all finish", async () => {
  // This tool writes no more than a page, however large the range.
  const boundBy = (limit) => ALL.filter((name) => limit !== "maxOutputLength" || name !== "read_range");
  const limited = Object.entries(READING).flatMap(([limit, [value]]) =>
    boundBy(limit).map((name) => step(name, { [limit]: value })),
  );
  const results = await runSteps(BOOK, [...limited, ...ALL.map((name) => step(name))]);
  for (const [limit, [value, unit]] of Object.entries(READING)) {
    expectStopped(results.splice(0, boundBy(limit).length), limit, `more than ${value} ${unit}`);
  }
  expect(results).toMatchObject(ALL.map((name) => ({ name, failed: false })));
});

test("maxCsvRowLength stops each command and tool", async () => {
  const steps = ALL.map((name) => step(name, { maxCsvRowLength: 100 }));
  const results = await runSteps(`Item,Count\n${"word ".repeat(100)},1\nother,2\n`, steps);
  expectStopped(results, "maxCsvRowLength", "more than 100 characters");
});

test("maxQueryMs stops the command and the tool", async () => {
  const sql = "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT MAX(x) FROM n";
  const [command, tool] = ["query", "query_tables"].map((name) => step(name, { maxQueryMs: 50 }));
  const steps = [
    { ...command, args: command.args.with(2, sql) },
    { ...tool, input: { ...tool.input, sql } },
  ];
  expectStopped(await runSteps(BOOK, steps), "maxQueryMs", "after 50 ms");
});

test("past maxCalculationMs, each command and tool finishes with a warning", async () => {
  const slow = formula("SUMPRODUCT(ROW(A1:A1000000)*2)+SUMPRODUCT(ROW(A1:A1000000)*3)");
  const book = xlsx([rows[0], ["word", slow], ["other", slow], ...rows.slice(1)]);
  const steps = ALL.map((name) => step(name, { maxCalculationMs: 1 }));
  const warning = expect.stringContaining("takes more than the 1 ms");
  expect(await runSteps(book, steps)).toMatchObject(ALL.map((name) => ({ name, failed: false, said: warning })));
});
