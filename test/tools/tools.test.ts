import { createReadStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { openWorkbook } from "../../src/index.js";
import { workbookTools } from "../../src/tools/index.js";
import { WorkbookCache } from "../../src/tools/workbook-cache.js";
import { folderOf } from "../cli/run.js";
import { countTokens } from "../integrations/drive.js";
import { shop } from "./shop.js";

function caller(workbooks, options = {}) {
  const tools = workbookTools(workbooks, options);
  return (name, input) => tools.find((tool) => tool.name === name).call(input);
}

describe("read_range", () => {
  const read = async (input) => (await caller(shop())("read_range", input)).text;

  test("marks hidden columns and rows, as describe_workbook does", async () => {
    const rows = [
      ["Part", "Old price"],
      ["Rope", 4],
      ["Lamp", 7],
    ];
    const call = caller(xlsx({ rows, hiddenRows: [3], hiddenColumns: [2] }));
    expect((await call("read_range", { range: "Sheet1" })).text).toContain(
      "B: Old price (hidden)\n2\tRope\t4\n3\tLamp (hidden row)\t7",
    );
    expect((await call("describe_workbook", {})).text).toMatch(/\(B, hidden\).*include 1 hidden row\./s);
  });

  test("lists styles on request, and find_cells searches by them", async () => {
    const late = (value) => ({ value, fill: "FFC7CE" });
    const rows = [
      ["Task", "Lead", "Days"],
      ["Survey", "Okoro", 4],
      ["Roof", "", 9].map(late),
      ["Paint", "Amari", 2].map(late),
    ];
    const call = async (tool, input) => (await caller(xlsx(rows))(tool, input)).text;
    expect(await call("read_range", { range: "Sheet1", styles: true })).toContain("Styles\nlight red fill: A3:C4\n");
    expect(await call("read_range", { range: "Sheet1" })).not.toContain("fill");
    expect(await call("find_cells", { text: "red", by: "style" })).toContain(
      "Sheet1!A3:C3\tRoof\tTask\tRoof\tlight red fill",
    );
  });

  test("cells from the middle of a table come with its title, header and row labels", async () => {
    expect(await read({ range: "Sales!D5:D6", formulas: true })).toBe(
      [
        "Formulas, as they read in the first cell of each range",
        "D5:D6: C5*Inputs!$B$1",
        "Table at Sales!A3:D7; Orders in May",
        "row\tA: Order\tD: Total",
        "5\tA-2\t50",
        "6\tA-3\t10",
      ].join("\n"),
    );
  });

  test.each([
    ["sales", "A1\tOrders in May\nTable at Sales!A3:D7\n"],
    ['"Sales"', "7\tTotal\t\t\t80"],
    ["Price", "A1:B1\tUnit price: 10.00"],
    ["Sales!K1:K9", "Nothing is there. The sheet's cells are in A1:D7."],
    ["A1:B2", "Say which sheet, as in Sales!A1:B2."],
    ["Costs", "The sheets are Sales, Inputs."],
  ])("%s", async (range, part) => {
    expect(await read({ range })).toContain(part);
  });
});

describe("pages", () => {
  async function pagesOf(rows, maxTokens) {
    const call = caller(xlsx(rows), { maxTokens });
    const pages: string[] = [];
    let cursor: string | undefined;
    do {
      const { text, isError } = await call("read_range", { range: "Sheet1", cursor });
      expect([isError, countTokens(text) <= maxTokens]).toEqual([false, true]);
      cursor = /cursor "(.*)"\.\]$/.exec(text)?.[1];
      pages.push(text);
    } while (cursor);
    return pages;
  }

  test("each fits, repeats the header, and together they have every row once", async () => {
    const rows = Array.from({ length: 150 }, (_, at) => [`N-${at}`, at]);
    const pages = await pagesOf([["Part", "Stock"], ...rows], 200);
    expect(pages.length).toBeGreaterThan(3);
    for (const page of pages) expect(page).toContain("row\tA: Part\tB: Stock\n");
    expect(pages.join("\n").match(/N-\d+/g)).toEqual(rows.map(([part]) => part));
  });

  test("a cell without spaces loses no character between its pages", async () => {
    const code = "αβγδεζηθικ".repeat(60);
    const pages = await pagesOf([[code]], 200);
    expect(pages.length).toBeGreaterThan(2);
    expect(pages.join("").replace(/[^α-κ]/g, "")).toBe(code);
  });

  test("a cell or a header longer than a page goes on over several", async () => {
    const words = Array.from({ length: 400 }, (_, at) => `w${at}😀`);
    const headers = Array.from({ length: 90 }, (_, at) => `Probe ${at}`);
    const row = (first) => headers.map((_, at) => (at === 0 ? first : at));
    const text = (await pagesOf([headers, row(words.join(" ")), row("end")], 200)).join("\n");
    expect(text.match(/w\d+😀/gu)).toEqual(words);
    expect(new Set(text.match(/Probe\s+\d+/g)).size).toBeGreaterThanOrEqual(88);
    expect(text).toContain("89");
  });
});

test.each([
  ["query_tables", { query: "SELECT 1" }, /sql: .*"query".*The arguments are workbook, sql, cursor\./],
  ["query_tables", { sql: "SELECT Cost FROM Sales" }, /no such column: Cost.*Sales \("Order", Region/],
  ["describe_workbook", { workbook: "/tmp/other.xlsx" }, /There is no workbook .* The only one is "may.xlsx"/],
  ["describe_workbook", { sheet: "Costs" }, /The sheets are "Sales", "Inputs"/],
  ["what_if", { set: [{ cell: "Price", value: "12%" }], get: ["Sales!D7"] }, /as a plain number/],
  ["what_if", { set: [{ cell: "Price" }], get: [] }, /set.0.value: expected a number.*; get: expected a list/],
  ["trace_cell", { cell: "Price", depth: 0, direction: "up" }, /one of precedents, dependents; depth: .* 1 to 20/],
  ["describe_workbook", { cursor: 900 }, /past the end/],
  ["describe_workbook", "{not json", /expected object/],
])("a wrong call of %s with %j says what to try", async (name, input, message) => {
  expect(await caller({ "may.xlsx": shop() })(name, input)).toEqual({
    isError: true,
    text: expect.stringMatching(message),
  });
});

test.each([
  ["B1", "0.075", "number"],
  ["B1", "-1.5e3", "number"],
  ["B1", 12, "number"],
  ["B1", "2025-03-01", "number"],
  ["B1", "TRUE", "boolean"],
  ["B1", false, "boolean"],
  ["B1", "High", "text"],
  ["B2", "5", "number"],
  ["B2", "007", "text"],
  ["B2", "true", "text"],
  ["B3", "451", "text"],
  ["B3", 451, "number"],
])("what_if sets %s to %j as a %s", async (cell, value, type) => {
  const typeOf = (of) => formula(`IF(ISNUMBER(${of}),"number",IF(ISTEXT(${of}),"text","boolean"))`, "unknown");
  const book = xlsx([
    ["Rate", 0.05, typeOf("B1")],
    ["Fee", "n/a", typeOf("B2")],
    ["Account", "0450", typeOf("B3")],
  ]);
  const input = { set: [{ cell: `Sheet1!${cell}`, value }], get: [`Sheet1!C${cell[1]}`] };
  expect((await caller(book)("what_if", input)).text.split("\t").at(-1)).toBe(type);
});

test("arguments may be JSON text, with null for those left out", async () => {
  const { text } = await caller(shop())("find_cells", '{"text": "South", "by": null, "workbook": null}');
  expect(text).toContain("Sales!B5\tSouth\tRegion\tA-2");
});

test("warnings reach the model as notes, without advice on options that it cannot set", async () => {
  const book = xlsx([{ rows: [["a"]] }, { name: "Pay", state: "hidden", rows: [["b"]] }]);
  const { text } = await caller(book)("find_cells", { text: "b" });
  expect(text).toBe('Note: The hidden sheet "Pay" was left out.\nNo cell matches.');
});

test("a file is read again when it has changed, and a stream only once", async () => {
  const path = join(folderOf({ "may.xlsx": shop() }), "may.xlsx");
  const call = caller({ file: path, stream: createReadStream(path) });
  const units = async (workbook) => (await call("read_range", { workbook, range: "Sales!C5" })).text.at(-1);
  expect([await units("file"), await units("stream")]).toEqual(["5", "5"]);
  writeFileSync(path, shop(9));
  expect([await units("file"), await units("stream")]).toEqual(["9", "5"]);
});

test("a workbook without a name, and a bound too small for a page, are refused", () => {
  expect(() => workbookTools({ "": "may.xlsx" })).toThrow(/a name of its own/);
  expect(() => workbookTools("may.xlsx", { maxTokens: 50 })).toThrow(/at least 200/);
});

test.each([
  ["number", new WorkbookCache(2)],
  ["size", new WorkbookCache(9, shop().length * 2.5)],
])("the cache is bounded by %s, and drops the workbook used longest ago", async (_, cache) => {
  const opened: string[] = [];
  for (const key of ["a", "b", "a", "c", "a", "b"]) {
    await cache.get(key, "", () => {
      opened.push(key);
      return openWorkbook(shop());
    });
    cache.tidy();
  }
  expect(opened).toEqual(["a", "b", "c", "b"]);
});

test("the cache does not keep a failure to open a workbook", async () => {
  const cache = new WorkbookCache();
  const path = join(folderOf({}), "may.xlsx");
  const get = () => cache.get("may", "one stamp", () => openWorkbook(path));
  await expect(get()).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
  writeFileSync(path, shop());
  expect((await get()).format).toBe("xlsx");
});
