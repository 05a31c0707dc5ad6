import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lockAgile } from "../../fixtures/locked.js";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { toChunks, toMarkdown, toRecords, toText } from "../../src/index.js";
import { jsonLines, sheetchunk } from "./run.js";

test("markdown and text print what the library gives, and nothing else", async () => {
  expect(sheetchunk(["markdown", SAMPLE_PATH])).toEqual({
    status: 0,
    stdout: await toMarkdown(SAMPLE_PATH),
    stderr: "",
  });
  expect(
    sheetchunk(["text", SAMPLE_PATH, "--values=raw", "--range=Traffic!A4:F7", "--header-row-count=0"]).stdout,
  ).toBe(await toText(SAMPLE_PATH, { values: "raw", range: "Traffic!A4:F7", headerRowCount: 0 }));
});

test("chunks hands each flag to its option", async () => {
  const flags = [
    ...["--max-tokens", "100", "--max-rows", "2", "--tokenizer", "gpt-4o", "--format", "records", "--context", ""],
    ...["--boundaries", "stable", "--source-id", "book-7", "--metadata", "code=007=a", "--metadata", '{"year":2024}'],
  ];
  expect(jsonLines(sheetchunk(["chunks", SAMPLE_PATH, ...flags]).stdout)).toEqual(
    await toChunks(SAMPLE_PATH, {
      ...{ maxTokens: 100, maxRows: 2, tokenizer: "gpt-4o", format: "records", context: "" },
      ...{ boundaries: "stable", sourceId: "book-7", metadata: { code: "007=a", year: 2024 } },
    }),
  );
});

test("- reads standard input, under the name given", async () => {
  const input = readFileSync(SAMPLE_PATH);
  const { stdout } = sheetchunk(["chunks", "-", "--name", "upload.xlsx", "--sheet", "1"], { input });
  expect(jsonLines(stdout)).toEqual(await toChunks(input, { name: "upload.xlsx", sheets: "Fleet" }));
});

test("a password comes from the flag, or else from the environment", () => {
  const input = lockAgile(xlsx([["Unlocked"]]), "sesame");
  const read = (password: string, ...flags: string[]) =>
    sheetchunk(["text", "-", ...flags], { input, env: { SHEETCHUNK_PASSWORD: password } });
  expect(read("sesame").stdout).toContain("Unlocked");
  expect(read("wrong", "--password", "sesame").stdout).toContain("Unlocked");
  expect(sheetchunk(["text", "-"], { input }).stderr).toMatch(/--password.*PASSWORD_REQUIRED/);
});

describe("--sheet", () => {
  const input = xlsx(["Summary", "2024", "0"].map((name) => ({ name, rows: [["x"]] })));

  test.each([
    [["2024"], ["2024"]],
    [["1"], ["2024"]],
    [["0"], ["0"]],
    [
      ["2", "summary"],
      ["0", "Summary"],
    ],
  ])("%j reads %j", (given, read) => {
    const { stdout } = sheetchunk(["markdown", "-", ...given.flatMap((sheet) => ["--sheet", sheet])], { input });
    expect(stdout.match(/(?<=^## ).*/gm)).toEqual(read);
  });
});

describe("hidden content", () => {
  const rows = [["Item", "Price", "Margin"].map(bold), ["Rope", 5, 1], ["Chain", 9, 2]];
  const input = xlsx([
    { rows, hiddenRows: [3], hiddenColumns: [3] },
    { name: "Private", state: "hidden", rows: [["Secret"]] },
  ]);

  test.each([
    [[], ["Margin", "Chain"]],
    [["--include-hidden"], ["Margin", "Chain", "Secret"]],
    [["--no-include-hidden"], []],
    [["--no-hidden-rows"], ["Margin"]],
    [
      ["--include-hidden", "--no-hidden-columns"],
      ["Chain", "Secret"],
    ],
  ])("%j shows %j", (flags, shown) => {
    expect(sheetchunk(["text", "-", ...flags], { input }).stdout.match(/Margin|Chain|Secret/g) ?? []).toEqual(shown);
  });

  test("is reported on standard error, with the flags that change it", () => {
    const { status, stderr } = sheetchunk(["text", "-"], { input });
    expect(status).toBe(0);
    expect(stderr).toMatch(/"Private".*--include-hidden.*\[HIDDEN_SHEET\]\n.*--no-hidden-columns/);
  });
});

describe("records", () => {
  test.each(["Fares", "2"])("prints the table %s", async (table) => {
    const { stdout } = sheetchunk(["records", SAMPLE_PATH, "--table", table, "--row-numbers"]);
    expect(jsonLines(stdout)).toEqual(await toRecords(SAMPLE_PATH, { table: "Fares", rowNumbers: true }));
  });

  test("takes a year for a table's name", () => {
    const input = xlsx(
      [2023, 2024].map((year) => ({ name: `${year}`, rows: [["Item", "Sold"].map(bold), ["Rope", year]] })),
    );
    expect(sheetchunk(["records", "-", "--table", "2024"], { input }).stdout).toBe('{"Item":"Rope","Sold":2024}\n');
  });

  test("reads a CSV file as its flags say", () => {
    const input = Buffer.from("Café;Day;Price\nThé;03/04/2021;1,500\n", "latin1");
    const flags = ["--encoding=windows-1252", "--delimiter=;", "--date-order=dmy", "--decimal-separator=,"];
    expect(sheetchunk(["records", "-", ...flags], { input })).toEqual({
      status: 0,
      stdout: '{"Café":"Thé","Day":"2021-04-03","Price":1.5}\n',
      stderr: "",
    });
  });

  test("checks rows against the schema of a module", () => {
    const zod = new URL("../../node_modules/zod/index.js", import.meta.url);
    const files = {
      "stock.xlsx": xlsx([["Item", "Count"].map(bold), ["Rope", 5], ["Chain", "many"], ["Buoy", 2]]),
      "stock.mjs": `import { z } from "${zod}"; export default z.object({ item: z.string(), count: z.number() });`,
    };
    const command = ["records", "stock.xlsx", "--schema", "stock.mjs"];
    expect(sheetchunk(command, { files })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/B3.*--on-invalid-row/),
    });
    expect(jsonLines(sheetchunk([...command, "--on-invalid-row", "skip"], { files }).stdout)).toEqual([
      { item: "Rope", count: 5 },
      { item: "Buoy", count: 2 },
    ]);
  });
});

test("--progress goes to standard error, up to 100%", () => {
  expect(sheetchunk(["text", SAMPLE_PATH, "--progress"]).stderr).toMatch(/100% read \(Charter\)\n$/);
});

test("--version is the package's", () => {
  expect(sheetchunk(["--version"]).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test("each command's help ends on examples, which use only flags that it lists", () => {
  const commands = sheetchunk(["--help"]).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm) ?? [];
  expect(commands).toEqual(expect.arrayContaining(["markdown", "text", "chunks", "records"]));
  for (const command of commands) {
    const [usage, examples] = sheetchunk([command, "--help"]).stdout.split("\nExamples:\n");
    expect(examples).toContain(`sheetchunk ${command}`);
    for (const flag of examples.match(/ --[a-z-]+/g) ?? []) expect(usage).toContain(flag);
  }
});
