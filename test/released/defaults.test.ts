// A program that leaves an option out relies on its default. These are the defaults of version 0.1.0; those of the
// queue and of pgvector are pinned beside their other tests.
import { availableParallelism } from "node:os";
import { diff, find, query, streamRows, toChunks, toMarkdown, toPrompt, toRecords, trace } from "sheetchunk";
import { jsonlSink, openIngester, planIngest } from "sheetchunk/ingest";
import { SpreadsheetLoader } from "sheetchunk/langchain";
import { serveHttp } from "sheetchunk/mcp";
import { workbookTools } from "sheetchunk/tools";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { DEFAULT_MAX_MEMORY_MB, DEFAULT_TIMEOUT_SECONDS } from "../../src/ingest/ingester.js";
import { DEFAULT_LIMITS } from "../../src/model/limits.js";
import { tree } from "../ingest/folders.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const QUIET = { onWarning() {} };
const ledgerOf = (count, more = 0) =>
  xlsx([["Item", "Price", "Double"], ...times(count, (at) => [`Ferry 渡船 ${at}`, formatted(at + more, "0.00"), at])]);
const LEDGER = ledgerOf(400);

/** Leaving the option out gives what the default gives, and each other value gives something else. */
async function expectDefault(call, option, value, ...others) {
  const result = await call({});
  expect(await call({ [option]: value })).toEqual(result);
  for (const other of others) expect(await call({ [option]: other })).not.toEqual(result);
}

describe("text and chunks", () => {
  test("a chunk has at most 512 tokens", async () => {
    expect(await toChunks(xlsx([["Oban"]]), { tokenizer: () => 512 })).toMatchObject([{ tokens: 512 }]);
    await expect(toChunks(xlsx([["Oban"]]), { tokenizer: () => 513 })).rejects.toThrow("maxTokens is 512,");
  });

  test.each([
    ["tokenizer", "cl100k_base", "o200k_base"],
    ["format", "markdown", "text"],
    ["boundaries", "packed", "stable"],
    ["values", "display", "raw"],
    ["maxRows", 400, 10],
    ["context", "ledger", ""],
  ])("a chunk's %s is %s", (option, value, other) =>
    expectDefault((options) => toChunks(LEDGER, { name: "ledger.xlsx", ...options }), option, value, other),
  );

  test("a prompt is Markdown, counted by cl100k_base", async () => {
    const prompt = (options) => toPrompt(LEDGER, { maxTokens: 300, ...options });
    await expectDefault(prompt, "format", "markdown", "text");
    await expectDefault(prompt, "tokenizer", "cl100k_base", "o200k_base");
  });

  test("plain rows are text as the sheet shows it", async () => {
    const { value } = await streamRows(xlsx([[formatted(0.5, "0%")]])).next();
    expect(value.values).toEqual(["50%"]);
  });

  test("a loader gives chunks", () =>
    expectDefault((options) => new SpreadsheetLoader(LEDGER, options).load(), "mode", "chunks", "markdown"));

  test("hidden rows and columns are read, and hidden sheets are not", () => {
    const rows = [
      ["Port", "Calls"],
      ["Oban", 4],
      ["Uig", 2],
    ];
    const workbook = xlsx([
      { rows, hiddenRows: [2], hiddenColumns: [2] },
      { rows, state: "hidden" },
    ]);
    const value = { rows: true, columns: true, sheets: false };
    const others = Object.keys(value).map((key) => ({ ...value, [key]: !value[key] }));
    return expectDefault(
      (options) => toMarkdown(workbook, { ...QUIET, ...options }),
      "includeHidden",
      value,
      ...others,
    );
  });

  test("only missing results are calculated, and formulas are not explained", async () => {
    const workbook = xlsx([
      ["Hours", "Stale", "Missing"],
      [3, formula("A2*2", 5), formula("A2*3")],
    ]);
    const markdown = (options) => toMarkdown(workbook, { ...QUIET, ...options });
    await expectDefault(markdown, "calculate", "missing", "never", "all");
    await expectDefault(markdown, "formulas", "metadata", "explain");
  });
});

describe("records and questions", () => {
  const SUMMED = xlsx([
    ["Port", "Calls"],
    ["Oban", 4],
    ["Oban North", 2],
    ["Total", formula("SUM(B2:B3)", 6)],
  ]);

  test("records and SQL leave totals out, and a record has no row number", async () => {
    expect(await toRecords(SUMMED, QUIET)).toEqual([
      { Port: "Oban", Calls: 4 },
      { Port: "Oban North", Calls: 2 },
    ]);
    expect((await query(SUMMED, "SELECT sum(Calls) FROM Sheet1", QUIET)).rows).toEqual([[6]]);
  });

  test("a row that fails its schema throws", async () => {
    const records = toRecords(SUMMED, { ...QUIET, schema: z.object({ calls: z.number().min(3) }) });
    await expect(records).rejects.toMatchObject({ code: "INVALID_ROW" });
  });

  test("find looks at values, takes parts of them, and gives 100 hits", async () => {
    await expectDefault((options) => find(SUMMED, "Oban", options), "by", "value", "label", "formula");
    await expectDefault((options) => find(SUMMED, "Oban", options), "exact", false, true);
    expect((await find(LEDGER, "Ferry")).hits).toHaveLength(100);
  });

  test("diff gives 1,000 changes", async () => {
    expect((await diff(ledgerOf(1100), ledgerOf(1100, 0.5))).changes).toHaveLength(1000);
  });

  test("a query gives 10,000 rows and 32 MiB", async () => {
    const endless = (value) =>
      query(SUMMED, `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT ${value} FROM n`);
    expect((await endless("i")).rows).toHaveLength(10_000);
    // With the 8 bytes that any value counts, each row is 1 MiB.
    expect((await endless(`hex(zeroblob(${(2 ** 20 - 8) / 4}))`)).rows).toHaveLength(32);
  });

  test("a trace goes to precedents, 3 formulas deep, and lists 200 nodes", async () => {
    const chain = xlsx([[1], ...times(300, (at) => [formula(`A${at + 1}+1`, at + 2)])]);
    const traced = (options) => trace(chain, "A250", options);
    await expectDefault(traced, "direction", "precedents", "dependents");
    await expectDefault(traced, "depth", 3, 2, 4);
    await expectDefault((options) => traced({ depth: 1000, ...options }), "maxNodes", 200, 199, 201);
  });
});

describe("tools", () => {
  test("a result has at most 4,000 tokens", async () => {
    const callCounting = (tokens) => workbookTools(LEDGER, { tokenizer: () => tokens })[0].call({});
    expect(await callCounting(4000)).toMatchObject({ isError: false });
    expect(await callCounting(4001)).toMatchObject({ isError: true });
  });

  test("the server listens on port 8765 of this machine alone", async () => {
    // Where the port is taken, the error names it.
    const address = await serveHttp({ roots: ["examples"] }).then(
      (server) => server.close().then(() => server.url),
      (error) => error.message,
    );
    expect(address).toMatch(/127\.0\.0\.1\D+8765|8765\D+127\.0\.0\.1/);
  });
});

describe("ingestion", () => {
  test("chunks have stable boundaries", async () => {
    const { tasks } = await planIngest(tree({ "a.xlsx": LEDGER }).at());
    expect(tasks).toMatchObject([{ settings: { boundaries: "stable" } }]);
  });

  test("a file may take 300 seconds and 2,048 MB", () => {
    expect([DEFAULT_TIMEOUT_SECONDS, DEFAULT_MAX_MEMORY_MB]).toEqual([300, 2048]);
  });

  test("there is a thread for each core up to 8, and twice as many files are in hand", async () => {
    const ingester = await openIngester({ sink: jsonlSink(tree().at()) });
    await ingester.close();
    expect(ingester.concurrency).toBe(2 * Math.min(availableParallelism(), 8));
  });
});

test("the limits are those that were released", () => {
  expect(DEFAULT_LIMITS).toMatchObject({
    maxFileBytes: 1024 ** 3,
    maxInflatedBytes: 2 * 1024 ** 3,
    maxCells: 50_000_000,
    maxTextLength: 150_000_000,
    maxXmlDepth: 256,
    maxXmlTokenBytes: 10_000_000,
    maxXmlNodes: 2_500_000,
    maxOutputLength: 250_000_000,
    maxQueryMs: 10_000,
    maxCalculationMs: 30_000,
  });
});
