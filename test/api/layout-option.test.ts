import { readFileSync } from "node:fs";
import { expect, describe as group, test, vi } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { SpreadsheetLoader } from "../../integrations/langchain/index.js";
import {
  describe,
  diff,
  find,
  findRegions,
  mapFormulas,
  openWorkbook,
  query,
  streamDocuments,
  toChunks,
  toMarkdown,
  toPrompt,
  toRecords,
  trace,
} from "../../src/index.js";
import { workbookTools } from "../../src/tools/index.js";

/** Two tables that touch, which nothing on the sheet tells apart; a scribble; and a table that is plain to see. */
const stock = (bolts = 40) => ({
  name: "Stock",
  rows: [
    ["Part", "Count", "Depot", "Staff", null, null, "scribble"],
    ["Bolt", bolts, "Oban", 3],
    ["Nut", 75, "Wick", 5],
    ["Washer", 12, "Troon", 8],
    [],
    [],
    ["Prices"],
    ["Part", "Price"],
    ["Bolt", 0.5],
    ["Nut", 0.25],
  ],
});
const summary = {
  name: "Summary",
  rows: [
    ["Measure", "Value"],
    ["Shifts", formula("Stock!D3*2", 10)],
  ],
};
const book = xlsx([summary, stock()]);
const depots = { range: "C1:D4", headerRows: [1], name: "depots", title: "Depots" };
const marks = { tables: [depots], ignore: ["G1"] };
const layout = { sheets: { Stock: marks } };
const onStock = (given) => ({ sheets: "Stock", layout: { sheets: { Stock: given } } });
const regionsOf = async (options) => findRegions(await (await openWorkbook(book)).sheet("Stock"), options);

group.each([
  ["plain data", layout],
  ["a function", (sheet) => (sheet.name === "Stock" ? marks : undefined)],
])("a layout as %s", (_, given) => {
  const options = { layout: typeof given === "function" ? async (sheet) => given(sheet) : given };

  test("marks a table and ignores a cell, and the rest is still detected", async () => {
    expect(await toMarkdown(book, { ...options, sheets: "Stock" })).toBe(`## Stock

| Part | Count |
| --- | --- |
| Bolt | 40 |
| Nut | 75 |
| Washer | 12 |

### Depots

| Depot | Staff |
| --- | --- |
| Oban | 3 |
| Wick | 5 |
| Troon | 8 |

### Prices

| Part | Price |
| --- | --- |
| Bolt | 0.5 |
| Nut | 0.25 |
`);
  });

  test("shapes chunks, documents, prompts and a loader's documents", async () => {
    const chunks = await toChunks(book, options);
    const marked = chunks.find(({ metadata }) => metadata.title === "Depots");
    expect(marked.metadata).toMatchObject({ tableRange: "C1:D4", headerRange: "C1:D1" });
    const texts = [(await toPrompt(book, { ...options, maxTokens: 999 })).text, chunks.map(({ text }) => text).join()];
    for await (const { text, metadata } of streamDocuments(book, options)) if (metadata.sheetIndex) texts.push(text);
    texts.push((await new SpreadsheetLoader(book, options).load()).map(({ pageContent }) => pageContent).join());
    expect(texts.map((text) => [text.includes("Depots"), text.includes("scribble")])).toEqual(
      Array(4).fill([true, false]),
    );
  });

  test("names a table for SQL, records and descriptions", async () => {
    expect((await query(book, "SELECT SUM(Staff) FROM depots", options)).rows).toEqual([[16]]);
    expect((await toRecords(book, { ...options, table: "depots" }))[0]).toEqual({ Depot: "Oban", Staff: 3 });
    const { regions } = (await describe(book, options)).sheets[1];
    expect(regions[1]).toMatchObject({ ...depots, table: "depots", confidence: 1 });
    expect((await regionsOf({ layout: given }))[1]).toMatchObject({ ...depots, confidence: 1 });
  });

  test("labels hits, changes, traces and formulas that lead to the sheet", async () => {
    const labels = [
      await find(book, 5, { ...options, exact: true }),
      await trace(book, "Summary!B2", options),
      await mapFormulas(book, { ...options, sheets: "Summary" }),
      await toMarkdown(book, { ...options, sheets: "Summary", formulas: "explain" }),
    ].map((result) => JSON.stringify(result).match(/Wick|Nut/g)?.[0]);
    expect(labels).toEqual(Array(4).fill("Wick"));
    expect((await find(book, "scribble", options)).hits).toEqual([]);
    const edited = stock();
    edited.rows[0][6] = "another scribble";
    edited.rows[2][3] = 6;
    const { changes } = await diff(book, xlsx([summary, edited]), options);
    expect(changes).toHaveLength(1);
    expect(JSON.stringify(changes)).toContain("Wick");
  });

  test("reaches the tools, also where only one of their workbooks has the sheet", async () => {
    const tools = workbookTools({ book, other: xlsx([summary]) }, options);
    const call = (name, input) => tools.find((tool) => tool.name === name).call(input);
    expect((await call("read_range", { workbook: "book", range: "depots" })).text).toContain("Table at Stock!C1:D4");
    expect((await call("describe_workbook", { workbook: "other" })).isError).toBe(false);
  });
});

group("what is marked", () => {
  test("a table starts at its header rows, so whole columns take in rows that are added later", async () => {
    const regions = await regionsOf({ layout: { sheets: { stock: { tables: [{ range: "A:B", headerRows: [8] }] } } } });
    expect(regions.at(-1)).toMatchObject({ range: "A8:B10", title: "Prices", headerRows: [8], confidence: 1 });
  });

  test("header rows are the sheet's rows, filled or not, and an empty list is no header", async () => {
    const rows = [["Part", "Stock"], [], [null, "Oban"], ["Bolt", 4], ["Nut", 7]];
    const read = (headerRows) =>
      toRecords(xlsx({ name: "Stock", rows }), onStock({ tables: [{ range: "A1:B5", headerRows }] }));
    expect((await read([3, 1])).map((record) => record.Part)).toEqual(["Bolt", "Nut"]);
    expect((await read([]))[0]).toMatchObject({ A: "Part", B: "Stock" });
  });

  test("a given title keeps the sheet's own as a line under it, and stays text", async () => {
    const given = onStock({ tables: [{ range: "A8:B10", title: "<b>List\n# 2" }] });
    expect(await toMarkdown(book, given)).toContain("### \\<b>List # 2\n\nPrices\n\n| Part | Price |");
  });

  test("a form is read as labels and values", async () => {
    const text = await toMarkdown(book, onStock({ forms: [{ range: "A2:B4", title: "In hand" }] }));
    expect(text).toMatch(/### In hand\n[\s\S]*Bolt: 40\nNut: 75\nWasher: 12\n/);
  });

  test("an ignored column leaves its table whole, and raises no warning for being hidden", async () => {
    const onWarning = vi.fn();
    const sheet = { name: "Stock", rows: stock().rows.slice(0, 4), hiddenColumns: [2] };
    const given = onStock({ tables: [{ range: "A1:D4" }], ignore: ["B:B", "G1"] });
    expect((await toRecords(xlsx(sheet), { ...given, onWarning }))[0]).toEqual({
      Part: "Bolt",
      Depot: "Oban",
      Staff: 3,
    });
    expect(onWarning).not.toHaveBeenCalled();
  });

  test("a merged heading outlives an ignored column, and goes with an ignored cell", async () => {
    const rows = [["Counted in May"], [], ["Part", "Oban", null, "Wick"], [null, "In", "Out", "In"], ["Bolt", 1, 2, 3]];
    const sheet = { name: "Stock", rows, merges: ["A1:D1", "B3:C3"] };
    const given = onStock({ tables: [{ range: "A3:D5", headerRows: [3, 4] }], ignore: ["A1", "B:B"] });
    expect(await toMarkdown(xlsx(sheet), given)).toMatch(/^## Stock\n\n\| Part \| Oban\W+Out \| Wick\W+In \|\n/);
  });

  test("a table may have its own sheet's name, or one that another table would have got", async () => {
    for (const name of ["Stock", "Stock_1"]) {
      const given = { layout: { sheets: { Stock: { tables: [{ ...depots, name }] } } } };
      expect((await query(book, `SELECT SUM(Staff) FROM ${name}`, given)).rows).toEqual([[16]]);
    }
  });

  test("a mark that has lost its cells raises a warning", async () => {
    const onWarning = vi.fn();
    const tables = [{ range: "K1:L9" }, { range: "A6:B10", headerRows: [6] }];
    await toMarkdown(book, { ...onStock({ tables }), onWarning });
    expect(onWarning.mock.calls.flat()).toMatchObject([
      { code: "EMPTY_RANGE", sheet: "Stock", range: "K1:L9" },
      { code: "EMPTY_RANGE", range: "A6:B10", message: expect.stringContaining("in its header rows") },
    ]);
  });

  test("a sheet that only one side of a diff has may have a layout", async () => {
    expect((await diff(xlsx([summary]), book, { layout })).count).toBeGreaterThan(0);
    await expect(diff(xlsx([summary]), xlsx([summary]), { layout })).rejects.toMatchObject({ code: "SHEET_NOT_FOUND" });
  });
});

group("with range and headerRowCount", () => {
  test("headerRowCount holds for each table without header rows of its own", async () => {
    const given = { sheets: { Stock: { ...marks, tables: [depots, { range: "A1:B4" }] } } };
    const regions = await regionsOf({ layout: given, headerRowCount: 0 });
    expect(regions.map(({ headerRows }) => headerRows)).toEqual([[], [1], []]);
  });

  test("range may name a marked table", async () => {
    expect(await toMarkdown(book, { layout, range: "Depots" })).toMatch(
      /^## Stock\n\n### Depots\n[^#]*Troon \| 8 \|\n$/,
    );
    expect(await regionsOf({ layout, range: "depots" })).toMatchObject([depots]);
  });

  test("a range is one table unless marks reach into it, and then they hold", async () => {
    expect(await regionsOf({ layout, range: "A1:B10" })).toMatchObject([{ kind: "table" }]);
    expect(await regionsOf({ layout, range: "C2:D4" })).toMatchObject([{ range: "C2:D4", headerRows: [] }]);
  });
});

group("a function", () => {
  test("is asked once about each sheet, even one that a formula leads to first", async () => {
    const asked = [];
    const ask = async (sheet, regions, { source }) => void asked.push([source, sheet.cell("A1").text, regions[0].kind]);
    const options = { name: "stock.xlsx", formulas: "explain" };
    expect(await toMarkdown(book, { ...options, layout: ask })).toBe(await toMarkdown(book, options));
    expect(asked.map(([source, first]) => `${source} ${first}`)).toEqual(["stock.xlsx Measure", "stock.xlsx Part"]);
  });

  test("may hand back the regions as they are", async () => {
    const ferries = readFileSync(SAMPLE_PATH);
    const handBack = (_, regions) => ({
      tables: regions.filter(({ kind }) => kind === "table"),
      forms: regions.filter(({ kind }) => kind === "form"),
    });
    expect(await toChunks(ferries, { layout: handBack })).toEqual(await toChunks(ferries));
  });

  test("fails the call with its own error, or with what is wrong in its answer", async () => {
    const failure = new Error("The model is down.");
    await expect(toChunks(book, { layout: () => Promise.reject(failure) })).rejects.toBe(failure);
    const wrong = (sheet) => (sheet.name === "Stock" ? { tables: [{ range: "C1-D4" }] } : undefined);
    await expect(toMarkdown(book, { layout: wrong, sheets: 0, formulas: "explain" })).rejects.toThrow(
      'The layout of the sheet "Stock" is wrong at tables[0].range',
    );
    await expect(regionsOf({ layout: async () => marks })).rejects.toThrow("not async");
  });

  test("does not hold up a call that is aborted", async () => {
    const controller = new AbortController();
    const neverAnswers = () => new Promise(() => controller.abort());
    const call = toChunks(book, { layout: neverAnswers, signal: controller.signal });
    await expect(call).rejects.toMatchObject({ code: "ABORTED" });
  });
});

test.each([
  [{ table: [] }, 'at sheets.Stock: there is no key "table". The keys are tables, forms, ignore.'],
  [{ tables: {} }, "at sheets.Stock.tables: it must be a list of tables, not {}."],
  [{ tables: ["A1:B4"] }, 'tables[0]: it must be an object such as { "range": "A3:F40" }, not "A1:B4".'],
  [{ tables: [{ range: "Stock!A1:B4" }] }, "tables[0].range: it must be a range such as"],
  [{ tables: [{ range: "A1:B4", totalRows: [4] }] }, 'there is no key "totalRows"'],
  [{ tables: [{ range: "A8:B10", headerRows: 1 }] }, "a list of the sheet's row numbers, such as [8], not 1."],
  [{ tables: [{ range: "A8:B10", headerRows: [1] }] }, "tables[0].headerRows: row 1 is outside A8:B10."],
  [{ tables: [{ range: "A8:B10", headerRows: ["8"] }] }, `headerRows[0]: it must be a row's number, not "8".`],
  [{ tables: [depots], forms: [{ range: "D4:E5" }] }, "forms[0]: D4:E5 overlaps the table C1:D4."],
  [{ tables: [depots, { range: "A1:B4", name: "Depots" }] }, 'tables[1]: another table has the name "Depots".'],
  [{ tables: [{ ...depots, name: "summary" }] }, 'that name belongs to the sheet "Summary".'],
  [{ forms: [{ range: "A1:B4", headerRows: [1] }] }, 'there is no key "headerRows". The keys are range, title.'],
  [{ ignore: ["A0"] }, "ignore[0]: it must be a range"],
])("the layout %j is refused", async (given, message) => {
  const fault = { code: "INVALID_OPTION", message: expect.stringContaining(message) };
  await expect(toMarkdown(book, onStock(given))).rejects.toMatchObject(fault);
});

test("a layout is refused for a sheet that is not there, even by a call that reads another", async () => {
  await expect(toMarkdown(book, { sheets: "Summary", layout: { sheets: { Stocks: marks } } })).rejects.toMatchObject({
    code: "SHEET_NOT_FOUND",
    message: 'The layout names the sheet "Stocks", which is not there. The sheets are "Summary", "Stock".',
  });
  await expect(toMarkdown(book, { layout: { Stock: marks } })).rejects.toThrow('no key "Stock". The keys are sheets.');
});
