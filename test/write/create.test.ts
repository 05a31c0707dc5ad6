import { inflateRawSync } from "node:zlib";
import * as SheetJS from "@e965/xlsx";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openWorkbook, query, toRecords } from "../../src/index.js";
import { gzipPieces as gzipInBrowsers } from "../../src/platform/browser/gzip.js";
import { gzipPieces } from "../../src/platform/gzip.js";
import { streamWorkbook, writeWorkbook } from "../../src/write/index.js";
import { ANSWER, grids, refusal, STOCK, TEXTS, WITH_FORMULAS } from "./new-workbooks.js";

const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
const widthsOf = (bytes) => SheetJS.read(bytes, { cellStyles: true }).Sheets.Sheet1["!cols"].map(({ width }) => width);
const streamed = async (...args) => new Uint8Array(await new Response(streamWorkbook(...args)).arrayBuffer());
const sheetOf = async (bytes) => (await openWorkbook(bytes, { calculate: "never", onWarning() {} })).sheet(0);

async function withWarnings(workbook, options = {}) {
  const warnings = [];
  const bytes = await writeWorkbook(workbook, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { bytes, warnings };
}

async function* counting(count, rowOf = (n) => ({ n })) {
  for (let n = 1; n <= count; n++) yield rowOf(n);
}

describe("input", () => {
  test("records read back the same, here and in SheetJS", async () => {
    const { bytes, warnings } = await withWarnings({ Stock: STOCK });
    expect(warnings).toEqual([]);
    expect(await toRecords(bytes)).toEqual(STOCK);
    expect(grids(bytes).Stock).toEqual([
      ["Item", "Qty", "Price", "Due", "Sold"],
      ["Bolt", 1200, 0.25, 45717, true],
      ["東京の倉庫のワッシャー", -3, 1234.5, 46022, false],
      ["=1+1", null, 1e-7, null, null],
    ]);
  });

  test("arrays have their headers in the first row or apart, and a Map keeps the order of sheets", async () => {
    const sheets = new Map([
      ["2025", [["Name", 2024], ["a", 1n], ["b"]]],
      ["2024", { rows: [["c", 2]], headers: ["Name", "Count"] }],
    ]);
    const bytes = await writeWorkbook(sheets);
    expect(SheetJS.read(bytes).SheetNames).toEqual(["2025", "2024"]);
    expect(grids(bytes)).toEqual({
      2025: [
        ["Name", "2024"],
        ["a", 1],
        ["b", null],
      ],
      2024: [
        ["Name", "Count"],
        ["c", 2],
      ],
    });
  });

  test("any record may bring a key", async () => {
    const bytes = await writeWorkbook(counting(3000, (n) => (n < 3000 ? { n } : { late: "x", n })));
    expect(grids(bytes).Sheet1.at(-1)).toEqual([3000, "x"]);
  });

  test("a query's result keeps its dates, and one that was cut off is warned of", async () => {
    const source = await writeWorkbook({ Stock: STOCK });
    const { bytes, warnings } = await withWarnings(await query(source, "SELECT Item, Due FROM Stock", { maxRows: 1 }));
    expect(grids(bytes).Sheet1).toEqual([
      ["Item", "Due"],
      ["Bolt", 45717],
    ]);
    expect(warnings).toMatchObject([{ code: "ROWS_LEFT_OUT" }]);
  });

  test("a source may reuse its record and its Date", async () => {
    const record = { day: new Date("2025-01-01") };
    const rows = counting(2, (n) => record.day.setUTCDate(n) && record);
    expect(await toRecords(await streamed(rows))).toEqual([{ day: "2025-01-01" }, { day: "2025-01-02" }]);
  });
});

describe("Markdown", () => {
  test("headings name the sheets, and values are typed and show as they were written", async () => {
    const { bytes, warnings } = await withWarnings(ANSWER);
    expect(warnings).toEqual([]);
    expect(grids(bytes)).toEqual({
      "Sales Q1 Q2": [
        ["Region", "Units", "Growth", "Price", "Since", "Code", "Note"],
        ["North", 1234, 0.12, 5, 45720, "007", "a | b\n2*3*4"],
        ["South", 950, -0.035, -1200.5, 45721, "12345678901234567890", "site (https://example.com) **x**"],
        ["Total", 2184, null, null, null, null, "R&D"],
      ],
      Costs: [
        ["Item", "Cost"],
        ["Rent", 1200.5],
      ],
    });
    expect(
      grids(bytes, true)
        ["Sales Q1 Q2"].slice(1, 3)
        .map((row) => row.slice(1, 5)),
    ).toEqual([
      ["1,234", "12%", "$5.00", "2025-03-04"],
      ["950", "-3.5%", "($1,200.50)", "2025-03-05"],
    ]);
    const sheet = await sheetOf(bytes);
    expect([sheet.cell("B3").style, sheet.cell("B4").style]).toEqual([undefined, { bold: true }]);
  });

  test.each([
    "+5.0%",
    "0.00",
    "3.50",
    "-$0.50",
    "£1,000",
    "USD 12.00",
    "12 €",
    "1,234,567,890,123,456,789",
    "09:30",
    "1850-01-01",
  ])("%s shows as it was written", async (text) =>
    expect(grids(await writeWorkbook(`|A|\n|-|\n|${text}|`), true).Sheet1[1]).toEqual([text]),
  );

  test("empty and repeated headers are mended with a warning, and a long row loses nothing", async () => {
    const { bytes, warnings } = await withWarnings("| | Q1 | q1 |\n|-|-|-|\n| a | 1 | 2 | 3 |\n| - | - | - |");
    expect(grids(bytes).Sheet1).toEqual([
      ["Column1", "Q1", "q1_2", "Column4"],
      ["a", 1, 2, 3],
      ["-", "-", "-", null],
    ]);
    expect(warnings).toMatchObject([{ code: "RENAMED_COLUMN", range: "A1" }]);
  });

  test("a date that may be read two ways stays text until dateOrder says which", async () => {
    const markdown = "|Day|\n|-|\n|03/04/2025|";
    const { bytes, warnings } = await withWarnings(markdown);
    expect([grids(bytes).Sheet1[1], warnings[0].code]).toEqual([["03/04/2025"], "AMBIGUOUS_VALUES"]);
    expect(await toRecords(await writeWorkbook(markdown, { dateOrder: "dmy" }))).toEqual([{ Day: "2025-04-03" }]);
  });

  test("long and repeated headings become names that Excel takes", async () => {
    const tables = ["'History'", "A".repeat(40), "a".repeat(40)].map((heading) => `# ${heading}\n|A|\n|-|\n|1|\n`);
    const names = ["History 2", "A".repeat(31), `${"a".repeat(29)} 2`];
    expect(Object.keys(grids(await writeWorkbook(tables.join("\n"))))).toEqual(names);
  });
});

describe("values", () => {
  test("text stays text", async () => {
    const bytes = await writeWorkbook(TEXTS.map((text) => ({ text })));
    const cells = [...(await sheetOf(bytes)).rows("A2:A99")].map(({ cells }) => cells[0]);
    expect(cells.map(({ type, value, formula }) => [type, value, formula])).toEqual(
      TEXTS.map((text) => ["text", text, undefined]),
    );
    expect(grids(bytes).Sheet1.slice(1).flat()).toEqual(TEXTS);
  });

  test("any text and any number come back as they were, from XML that is well formed", async () => {
    const unit = fc.oneof(
      fc.string({ unit: "binary", maxLength: 1 }),
      fc.constantFrom(..."\r\n\t \0&<\uFFFF", "_x0041", "_"),
    );
    const text = fc.string({ unit }).map((tail) => `a${tail}`);
    const rows = fc.sample(
      fc.tuple(
        text,
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
      ),
      { numRuns: 500, seed: 1 },
    );
    const bytes = await writeWorkbook([['a\n"b"\t_x0041_', "n"], ...rows]);
    for (const xml of Object.values(partsOf(bytes))) new SaxesParser().write(xml).close();
    const sheet = await sheetOf(bytes);
    expect([...sheet.rows("A2:B999")].map(({ cells }) => cells.map(({ value }) => value))).toEqual(rows);
    expect(sheet.tables[0].columns[0]).toBe(sheet.cell("A1").value);
  });

  test.each([
    ["1900-01-01", "date"],
    ["1900-03-01", "date"],
    ["2025-03-01T09:30:15.250", "date"],
    ["09:30:00", "time"],
    ["26:30:00", "duration"],
  ])("%s is a %s", async (value, type) => {
    expect((await sheetOf(await writeWorkbook([{ value }]))).cell("A2")).toMatchObject({ type, value });
  });

  test('the format "@" keeps a date as text, and what Markdown would type', async () => {
    const columns = { A: { format: "@" } };
    const bytes = await writeWorkbook({
      R: { rows: [{ A: "2025-03-01" }], columns },
      M: { rows: "|A|\n|-|\n|1.10|", columns },
    });
    expect(grids(bytes)).toEqual({ R: [["A"], ["2025-03-01"]], M: [["A"], ["1.10"]] });
  });

  test("a long whole number shows all its digits", async () => {
    expect(grids(await writeWorkbook([{ id: 4006381333931 }]), true).Sheet1[1]).toEqual(["4006381333931"]);
  });

  test.each([
    [undefined, "2025-06-30T22:00:00", ["AMBIGUOUS_VALUES"]],
    ["UTC", "2025-06-30T22:00:00", []],
    ["local", "2025-07-01", []],
    ["America/St_Johns", "2025-06-30T19:30:00", []],
  ])("in Berlin, a local midnight with the timeZone %s is %s", async (timeZone, day, codes) => {
    vi.stubEnv("TZ", "Europe/Berlin");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { bytes, warnings } = await withWarnings([{ day: new Date(2025, 6, 1) }], { timeZone });
    expect([await toRecords(bytes), warnings.map(({ code }) => code)]).toEqual([[{ day }], codes]);
  });
});

describe("the look", () => {
  test("each sheet has a table that is named after it, and a frozen header", async () => {
    const workbook = await openWorkbook(
      await writeWorkbook({ "Q1 sales": STOCK, "Q1-sales": [["Only"]], Q1: STOCK, None: [] }),
    );
    const sheets = await Promise.all([0, 1, 2, 3].map((at) => workbook.sheet(at)));
    expect(sheets.map(({ frozenRows, tables: [table] }) => [frozenRows, table?.name, table?.range])).toEqual([
      [1, "Q1_sales", "A1:E4"],
      [1, "Q1_sales_2", "A1:A2"],
      [1, "_Q1", "A1:E4"],
      [0, undefined, undefined],
    ]);
  });

  test("a header that is too long for a table is kept whole, above a plain filter", async () => {
    const question = "Why? ".repeat(60);
    const sheet = await sheetOf(await writeWorkbook([{ [question]: "Because" }]));
    expect([sheet.cell("A1").value, sheet.tables, sheet.filter]).toEqual([question, [], "A1:A2"]);
  });

  test("columns fit their values, and long text wraps", async () => {
    const rows = [{ a: "x".repeat(20), b: "語".repeat(20), c: "word ".repeat(99), d: 1234567890.5, e: 1 }];
    const bytes = await writeWorkbook({ Sheet1: { rows, columns: { d: { format: "$#,##0.00" }, e: { width: 5 } } } });
    expect(widthsOf(bytes)).toEqual([22, 42, 62, "-$1,234,567,890.50".length + 2, 5]);
    expect(partsOf(bytes)["xl/styles.xml"]).toContain('vertical="top" wrapText="1"');
    expect(SheetJS.read(bytes, { cellStyles: true }).Sheets.Sheet1["!rows"][1].hpt).toBe(9 * 15);
  });
});

describe("formulas", () => {
  test("they are saved with results of the right type", async () => {
    const bytes = await writeWorkbook(WITH_FORMULAS);
    const { Stock } = SheetJS.read(bytes, { xlfn: true }).Sheets;
    expect(["D2", "E3", "F3", "G3", "H3"].map((cell) => [Stock[cell].f, Stock[cell].t, Stock[cell].w])).toEqual([
      ["Stock[[#This Row],[Qty]]*Stock[[#This Row],[Unit price]]", "n", "10.00"],
      ['_xlfn.CONCAT(A3,"<",_xlfn.IFS(B3>0,"some",TRUE,"none"))', "s", "Nut<none"],
      ["B3=0", "b", "TRUE"],
      ["10/B3", "e", "#DIV/0!"],
      ["SUM(Stock[Qty]*Stock[Unit price])+SUM('Q1 fees'!A:A)", "n", "110"],
    ]);
    expect((await sheetOf(bytes)).cell("A2").style).toEqual({ fill: "#fff2cc" });
  });

  test("one that is declined has no result, and not the value that it replaces", async () => {
    const { bytes, warnings } = await withWarnings({ S: { rows: [{ a: 5 }], columns: { a: { formula: "=RAND()" } } } });
    expect((await sheetOf(bytes)).cell("A2").type).toBe("uncalculated");
    expect(warnings).toMatchObject([{ code: "UNCALCULATED_FORMULA" }]);
  });

  test("a stream saves no results, and reads back with the same", async () => {
    const bytes = await streamed(WITH_FORMULAS);
    expect((await sheetOf(bytes)).cell("D2").type).toBe("uncalculated");
    const options = { table: "Stock", onWarning() {} };
    expect(await toRecords(bytes, options)).toEqual(await toRecords(await writeWorkbook(WITH_FORMULAS), options));
  });
});

describe("streams", () => {
  test("every row arrives", async () => {
    const bytes = await streamed(counting(20_500, (n) => ({ n, text: `row ${n}` })));
    expect(grids(bytes).Sheet1.slice(1)).toEqual(Array.from({ length: 20_500 }, (_, at) => [at + 1, `row ${at + 1}`]));
    expect((await sheetOf(bytes)).tables[0].range).toBe("A1:B20501");
  });

  test("rows are asked for as bytes are read, and a reader that gives up closes the source", async () => {
    let given = 0;
    const rows = counting(1e6, () => ({ n: ++given }));
    let size = 0;
    for await (const piece of streamWorkbook(rows)) {
      size += piece.length;
      if (size > 50_000) break;
    }
    expect(given).toBeLessThan(30_000);
    expect((await rows.next()).done).toBe(true);
  });

  test("a failure of the source fails the stream", async () => {
    const failure = new Error("The connection was lost");
    const rows = counting(5000, (n) => {
      if (n === 4000) throw failure;
      return { n };
    });
    await expect(streamed(rows)).rejects.toBe(failure);
  });

  test.each([() => AbortSignal.abort(), () => AbortSignal.timeout(100)])(
    "signal %# ends a source that has stalled",
    async (signalOf) => {
      const rows = counting(1, () => new Promise(() => {}));
      await expect(streamed(rows, { signal: signalOf() })).rejects.toMatchObject({ code: "ABORTED" });
    },
  );

  test("a key that comes late must be among the headers", async () => {
    const rows = () => counting(3000, (n) => (n < 3000 ? { n } : { n, late: 1 }));
    await expect(streamed(rows())).rejects.toMatchObject(refusal("CANNOT_WRITE", '"late" first appears in row 3001'));
    expect(grids(await streamed({ S: { rows: rows(), headers: ["late"] } })).S.at(-1)).toEqual([1, 3000]);
  });

  test("a sheet takes as many rows as Excel's grid, and no more", async () => {
    const rows = (count) => Array.from({ length: count }, (_, at) => (at === 0 ? ["A"] : [])).values();
    expect(partsOf(await streamed(rows(2 ** 20)))["xl/tables/table1.xml"]).toContain('ref="A1:A1048576"');
    await expect(streamed(rows(2 ** 20 + 1))).rejects.toMatchObject(refusal("CANNOT_WRITE", "1048575 rows"));
  });

  test.each([gzipPieces, gzipInBrowsers])(
    "deflater %# gives a gzip stream with a header of ten bytes",
    async (gzip) => {
      const pieces = [];
      for await (const piece of gzip(
        counting(3, (n) => Buffer.from(`part ${n};`)),
        2,
      ))
        pieces.push(piece);
      expect(inflateRawSync(Buffer.concat(pieces).subarray(10, -8)).toString()).toBe("part 1;part 2;part 3;");
    },
  );
});

const withColumn = (column) => ({ S: { rows: [{ a: 1 }], columns: { b: column } } });

test.each([
  [{ "a/b": [] }, "CANNOT_WRITE", 'does not allow "/"'],
  [{ ["x".repeat(32)]: [] }, "CANNOT_WRITE", "31 characters"],
  [{ Stock: [], STOCK: [] }, "CANNOT_WRITE", "ignores case"],
  [{ S: [{ a: "x".repeat(32_768) }] }, "CANNOT_WRITE", "S!A2 has 32768 characters"],
  [{ S: [{ a: "😀".slice(0, 1) }] }, "CANNOT_WRITE", "surrogate"],
  [{ S: [{ a: 1, b: Number.NaN }] }, "CANNOT_WRITE", "S!B2 is NaN"],
  [{ S: [{ a: -Infinity }] }, "CANNOT_WRITE", "-Infinity"],
  [{ S: [{ a: 2n ** 60n }] }, "CANNOT_WRITE", "15 digits"],
  [{ S: [{ a: new Date("1899-12-31") }] }, "CANNOT_WRITE", "1900 to 9999"],
  [{ S: [{ a: new Date("never") }] }, "CANNOT_WRITE", "invalid Date"],
  [{ S: [{ a: { b: 1 } }] }, "CANNOT_WRITE", "S!A2 is { b: 1 }"],
  [{ S: [["a", "A"]] }, "CANNOT_WRITE", 'S!B1 repeats "A"'],
  [{ S: [["a", null, "c"]] }, "CANNOT_WRITE", "S!B1 is empty"],
  [{ S: { rows: [["x".repeat(256)]], columns: { b: { formula: "=SUM([b])" } } } }, "CANNOT_WRITE", "too long a header"],
  [{ S: [["a"], [1, 2]] }, "CANNOT_WRITE", "S!B2 has no header"],
  [{ S: [Array.from({ length: 16_385 }, (_, at) => `c${at}`)] }, "CANNOT_WRITE", "16384 columns"],
  [{ S: [{ a: 1 }, [1]] }, "CANNOT_WRITE", "Row 3 of S must be a record"],
  [{ S: [new Map([["a", 1]])] }, "CANNOT_WRITE", "not a Map"],
  [{ S: ANSWER }, "CANNOT_WRITE", "has 2 tables"],
  [withColumn({ formula: "=[@c]" }), "CANNOT_WRITE", 'the column "c"'],
  [withColumn({ formula: "=Gone!A1" }), "CANNOT_WRITE", 'the sheet "Gone"'],
  [withColumn({ formula: "=SUM(A2" }), "CANNOT_WRITE", "cannot be read"],
  [withColumn({ format: "0" }), "MISSING_COLUMN", 'no column "b"'],
  [withColumn({ format: "currency" }), "INVALID_OPTION", "S.columns.b.format must be a number format"],
  [withColumn({ style: { colour: "#000000" } }), "INVALID_OPTION", "no option S.columns.b.style.colour"],
  [{ S: Promise.resolve([]) }, "INVALID_OPTION", "not a promise"],
  [{}, "INVALID_OPTION", "one or more sheets"],
  ["No table here.", "TABLE_NOT_FOUND", "no table"],
])("refusal %# is coded and names its cause", async (workbook, code, words) => {
  await expect(writeWorkbook(workbook)).rejects.toMatchObject(refusal(code, words));
});
