import { describe, expect, test } from "vitest";
import { lockAgile } from "../../fixtures/locked.js";
import { bold, date, formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { contentTypes, MAIN } from "../../fixtures/xlsx-package.js";
import { openWorkbook } from "../../src/index.js";
import { editWorkbook } from "../../src/write/index.js";
import { edited, refusalOf } from "./edited.js";

const withRows = (rows, tail = "", parts = {}) =>
  xlsx([["a"]], {
    parts: {
      "xl/worksheets/sheet1.xml": `<worksheet xmlns="${MAIN}"><dimension ref="A1:C3"/><sheetData>${rows}</sheetData>${tail}</worksheet>`,
      ...parts,
    },
  });
const set = (range, value) => ({ op: "set", range, value });

const STOCK = {
  name: "Stock",
  rows: [
    ["Item", "Qty", "Price", "Value"].map(bold),
    ["Bolt", 4, formatted(2.5, "0.00"), formula("B2*C2", 10)],
    ["Nut", 10, formatted(1, "0.00"), formula("B3*C3", 10)],
    ["Pin", 5, formatted(2, "0.00"), formula("B4*C4", 10)],
  ],
};
const TEMPLATE = "application/vnd.ms-excel.template.macroEnabled.main+xml";
const TABLE = { name: "Parts", range: "A1:D4", columns: ["Item", "Qty", "Price", "Value"] };

describe("set", () => {
  test("a figure in quotes among numbers gets a warning, and a code among texts gets none", async () => {
    const { warnings } = await edited(xlsx(STOCK), [set("B2", "40"), set("A2", "007"), set("C5", "6%")]);
    expect(warnings.map(({ code, range }) => `${code} ${range}`)).toEqual([
      "AMBIGUOUS_VALUES B2",
      "AMBIGUOUS_VALUES C5",
    ]);
  });

  test("whole columns and rows are not filled", async () => {
    for (const operation of [set("B:B", 1), set("2:2", 1), { op: "setFormula", range: "E:E", formula: "=B1" }])
      expect(await refusalOf(xlsx(STOCK), [operation])).toMatch("Name the cells");
  });

  test("a sheet's name needs no quotes for its apostrophe", async () => {
    const { cell } = await edited(xlsx({ ...STOCK, name: "Bob's list" }), [set("Bob's list!B2", 7)]);
    expect(cell("B2").v).toBe(7);
  });

  test("a size that is given in whole rows stays on the grid", async () => {
    const sheet = `<worksheet xmlns="${MAIN}"><dimension ref="1:2"/><sheetData/></worksheet>`;
    const { sheetXml } = await edited(xlsx([["a"]], { parts: { "xl/worksheets/sheet1.xml": sheet } }), [set("A3", 1)]);
    expect(sheetXml()).toMatch('<dimension ref="A1:XFD3"/>');
  });

  test("keeps the cell's format, and lists what changed", async () => {
    const { cell, changes, truncated } = await edited(xlsx(STOCK), [set("Stock!C2", 3)]);
    expect([cell("C2").w, cell("D2").v, truncated]).toEqual(["3.00", 12, false]);
    expect(changes.flatMap(({ cells }) => cells.map((one) => one.new.address))).toEqual(["C2", "D2"]);
  });

  test("text stays text, whatever it holds", async () => {
    const texts = ["=1+1", "007", " a <b> & $& ", "x_x0041_y", "bell\u0007\r\n😀", "#N/A", "25:61"];
    const { bytes } = await edited(xlsx([[1]]), [{ op: "set", range: "A2", values: [texts] }]);
    const sheet = await (await openWorkbook(bytes)).sheet(0);
    const cells = [..."ABCDEFG"].map((column) => sheet.cell(`${column}2`));
    expect(cells.map(({ type, value }) => [type, value])).toEqual(texts.map((text) => ["text", text]));
  });

  test("a grid reaches past the sheet's old size", async () => {
    const values = [
      [0.1 + 0.2, true],
      [null, 1e-7],
    ];
    const { rows } = await edited(withRows('<row r="1"><c r="A1"><v>1</v></c></row>'), [
      { op: "set", range: "C3", values },
    ]);
    expect(
      rows()
        .slice(2)
        .map((row) => row.slice(2)),
    ).toEqual([values[0], [undefined, 1e-7]]);
  });

  test.each([
    [false, 45717],
    [true, 44255],
  ])("ISO text is a date unless the cell holds text (1904: %s)", async (date1904, serial) => {
    const book = xlsx([[date("2020-01-01", "d mmm yy"), "text", null, 5]], { date1904 });
    const { cell, sheetXml } = await edited(book, [
      set("A1:C1", "2025-03-01"),
      set("D1", new Date("2025-03-01T12:00Z")),
    ]);
    expect(
      sheetXml()
        .match(/(?<=<v>)[^<]+/g)
        .map(Number),
    ).toEqual([serial, serial, serial + 0.5]);
    expect([cell("A1").z, cell("B1").v, cell("C1").z]).toEqual(["d mmm yy", "2025-03-01", "m/d/yy"]);
  });

  test("overwriting the first cell of a shared formula keeps the others", async () => {
    const row = (at, f) => `<row r="${at}"><c r="A${at}"><v>${at}</v></c><c r="B${at}">${f}<v>${at * 2}</v></c></row>`;
    const copy = '<f t="shared" si="0"/>';
    const book = withRows(
      row(1, '<f t="shared" si="0" ref="B1:B3">_xlfn.IFNA(A1*2,0)</f>') + row(2, copy) + row(3, copy),
    );
    const { formulas } = await edited(book, [set("B1", 0)]);
    expect(formulas()).toEqual({ B2: "_xlfn.IFNA(A2*2,0)", B3: "_xlfn.IFNA(A3*2,0)" });
  });

  test("an array formula goes as a whole, and none of its results can be set alone", async () => {
    const book = withRows(
      '<row r="1"><c r="A1" cm="1"><f t="array" ref="A1:B1">{1,2}</f><v>1</v></c><c r="B1"><v>2</v></c></row>',
    );
    expect(await refusalOf(book, [set("B1", 5)])).toMatch("Sheet1!B1 is a result of the array formula in A1");
    const { rows, sheetXml } = await edited(book, [set("A1", 5)]);
    expect(rows()[0]).toEqual([5]);
    expect(sheetXml()).not.toMatch("cm=");
  });

  test("a merge takes one value, in its first cell", async () => {
    const book = xlsx({ rows: [["a"]], merges: ["A1:B1"] });
    expect((await edited(book, [set("A1:C1", 7)])).rows()).toEqual([[7, undefined, 7]]);
    expect(await refusalOf(book, [set("B1", 7)])).toMatch("hidden by the merge A1:B1. Write to A1.");
  });

  test("a table's new header is also in its part and in formulas", async () => {
    const book = xlsx([
      { ...STOCK, tables: [TABLE] },
      { rows: [[formula("SUM(Parts[Qty])+Parts[[#Headers],[Item]]", 1)]] },
    ]);
    const { part, formulas } = await edited(book, [set("Stock!B1", "In stock #")]);
    expect(part("xl/tables/table1-1.xml")).toMatch('name="In stock #"');
    expect(formulas("Sheet2").A1).toBe("SUM(Parts[In stock '#])+Parts[[#Headers],[Item]]");
    expect(await refusalOf(book, [set("Stock!B1", "item")])).toMatch("two columns named");
    expect(await refusalOf(book, [{ op: "clear", range: "Stock!B1" }])).toMatch("must hold text");
  });

  test("a sheet with prefixes, comments and no addresses is edited like any other", async () => {
    const sheet = `<x:worksheet xmlns:x='${MAIN}'><x:sheetData><!-- <row> --><x:row><x:c t='inlineStr'><x:is><x:t><![CDATA[a<b]]></x:t></x:is></x:c><x:c><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
    const { rows } = await edited(xlsx([[1]], { parts: { "xl/worksheets/sheet1.xml": sheet } }), [set("B1", 3)]);
    expect(rows()).toEqual([["a<b", 3]]);
  });

  test("clearing whole columns keeps their formats", async () => {
    const { cell } = await edited(xlsx(STOCK), [{ op: "clear", range: "C:D" }, set("C2", 1)]);
    expect([cell("C2").w, cell("C3").v, cell("D2")?.f]).toEqual(["1.00", undefined, undefined]);
  });
});

describe("setFormula", () => {
  const setFormula = (range, text) => ({ op: "setFormula", range, formula: text });

  test("fills down, and spells newer functions as a file must", async () => {
    const { formulas, cell } = await edited(xlsx(STOCK), [setFormula("E2:E3", "=IFNA(B2/$B$4,0)")]);
    expect([formulas().E3, cell("E3").v]).toEqual(["_xlfn.IFNA(B3/$B$4,0)", 2]);
  });

  test("a formula that works on arrays is marked so, and may spill", async () => {
    const operations = [
      setFormula("F1", "SUM(B2:B4*C2:C4)"),
      setFormula("F2", "SORT(B2:B4)"),
      setFormula("G1", "SUM(B2:B4)"),
    ];
    const { cell } = await edited(xlsx(STOCK), operations);
    expect(["F1", "F2", "F3", "F4"].map((address) => cell(address).v)).toEqual([30, 4, 5, 10]);
    expect(["F1", "F2", "G1"].map((address) => cell(address).F)).toEqual(["F1", "F2:F4", undefined]);
  });

  test.each([
    ["SUM(B2;B3", "cannot be read"],
    ["Stok!A1", 'There is no sheet "Stok"'],
    ["SUM(Parts[Count])", "no such table or column"],
    ["[Old.xlsx]Data!A1", "another workbook"],
  ])("%s is refused", async (text, reason) => {
    expect(await refusalOf(xlsx({ ...STOCK, tables: [TABLE] }), [setFormula("F1", text)])).toMatch(reason);
  });
});

describe("replace", () => {
  test("changes only text, in any case", async () => {
    const book = xlsx([["Acme (1) and ACME (1)", formula('"Acme (1)"', "Acme (1)"), "Acme"]]);
    const { rows } = await edited(book, [{ op: "replace", find: "acme (1)", with: "$&" }]);
    expect(rows()).toEqual([["$& and $&", "Acme (1)", "Acme"]]);
    expect(await refusalOf(book, [{ op: "replace", find: "acme", with: "", matchCase: true }])).toMatch(
      "No cell's text",
    );
  });

  test("keeps the fonts of rich text, even where a match crosses them", async () => {
    const strings = `<sst xmlns="${MAIN}"><si><r><t>Dear [na</t></r><r><rPr><b/></rPr><t>me], welcome</t></r></si></sst>`;
    const book = withRows('<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>0</v></c></row>', "", {
      "xl/sharedStrings.xml": strings,
    });
    const { rows, sheetXml } = await edited(book, [{ op: "replace", find: "[name]", with: "Ada", range: "A1" }]);
    expect(rows()[0]).toEqual(["Dear Ada, welcome", "Dear [name], welcome"]);
    expect(sheetXml()).toMatch('<rPr><b/></rPr><t xml:space="preserve">, welcome</t>');
  });
});

describe("append", () => {
  const append = (table, ...records) => ({ op: "append", table, records });
  const WASHER = { item: "Washer", Qty: 2, price: 4 };

  test("a record goes above the total, with the styles and formulas of the row before", async () => {
    const rows = [
      ...STOCK.rows,
      [bold("Total"), formula("SUM(B2:B4)", 19), null, formula("SUM(D2:D4)", 30)],
      [],
      ["Counted in May"],
    ];
    const book = xlsx([{ ...STOCK, rows }, { rows: [[formula("MAX(Stock!C2:C4)+Stock!D5", 32.5)]] }]);
    const result = await edited(book, [append("Stock", WASHER)]);
    expect(result.rows().slice(4)).toEqual([["Washer", 2, 4, 8], ["Total", 21, undefined, 38], [], ["Counted in May"]]);
    expect([result.cell("C5").w, result.cell("A1", "Sheet2").v, result.warnings]).toEqual(["4.00", 42, []]);
  });

  test("a running total keeps its end, and a share of the whole grows", async () => {
    const line = (row, value) => [
      `Day ${row}`,
      value,
      formula(`SUM(B$2:B${row})`, 1),
      formula(`B${row}/SUM($B$2:$B$4)`, 1),
    ];
    const book = xlsx([["Day", "Sold", "So far", "Share"].map(bold), line(2, 1), line(3, 2), line(4, 3)]);
    const { formulas } = await edited(book, [append(undefined, { Day: "Day 5", Sold: 4 })]);
    expect(formulas()).toMatchObject({
      C4: "SUM(B$2:B4)",
      C5: "SUM(B$2:B5)",
      D2: "B2/SUM($B$2:$B$5)",
      D5: "B5/SUM($B$2:$B$5)",
    });
  });

  test("a declared table grows, with its rules, and what is beside it stays", async () => {
    const tail =
      '<dataValidations count="1"><dataValidation type="whole" sqref="B2:B4"><formula1>0</formula1></dataValidation></dataValidations>';
    const rows = [...STOCK.rows, [null, null, null, null, null, "aside"]];
    const { part, sheetXml, cell } = await edited(xlsx({ ...STOCK, rows, tables: [TABLE], tail }), [
      append("parts", WASHER, WASHER),
    ]);
    expect(part("xl/tables/table1-1.xml")).toMatch('ref="A1:D6"');
    expect(sheetXml()).toMatch('sqref="B2:B6"');
    expect([cell("F5").v, cell("D6").v]).toEqual(["aside", 8]);
  });

  test("a template's waiting rows are used first, and its closing rows stay last", async () => {
    const waiting = [null, null, null, formula("B5*C5", 0)];
    const closing = [
      ["Subtotal", "SUM(D2:D5)", 30],
      ["Tax", "D6/2", 15],
      ["Total", "D6+D7", 45],
    ];
    const rows = [
      ...STOCK.rows,
      waiting,
      ...closing.map(([label, ...sum]) => [bold(label), null, null, formula(...sum)]),
    ];
    const result = await edited(xlsx({ rows }), [append("A2", WASHER, WASHER)]);
    expect(
      result
        .rows()
        .slice(4)
        .map((row) => [row[0], row[3]].join()),
    ).toEqual(["Washer,8", "Washer,8", "Subtotal,46", "Tax,23", "Total,69"]);
  });

  test("a total that stands above its rows grows too", async () => {
    const group = (name, row) => [
      [bold(name), { formula: `SUM(B${row}:B${row + 1})`, value: 3, bold: true }],
      ["a", 1],
      ["b", 2],
    ];
    const book = xlsx([["Cost", "Amount"].map(bold), ...group("Staff", 3), ...group("Rent", 6)]);
    const { formulas } = await edited(book, [append("A3", { Cost: "c", Amount: 4 })]);
    expect(formulas()).toEqual({ B2: "SUM(B3:B4)", B5: "SUM(B6:B8)" });
  });

  test("a total that cannot grow gets a warning", async () => {
    const rows = [...STOCK.rows, [bold("Total"), 19, null, formula("D2+D3+D4", 30)]];
    const { warnings } = await edited(xlsx({ rows }), [append("A2", WASHER)]);
    expect(warnings.map(({ code, range }) => `${code} ${range}`)).toEqual(["TOTAL_MISMATCH B6", "TOTAL_MISMATCH D6"]);
  });

  test("a blank template is filled from its top, and not under the captions of its totals", async () => {
    const sum = formula("SUM(C2:C5)", 0);
    for (const closing of [
      [[bold("Total"), null, sum]],
      [
        [null, "Five lines at most", "Subtotal"],
        [null, null, sum],
      ],
    ]) {
      const rows = [["Item", "Qty", "Price"].map(bold), [], [], [], [], ...closing];
      const result = await edited(xlsx({ rows }), [append("A1", WASHER)]);
      expect([result.rows()[1], result.cell(`C${rows.length}`).v, result.warnings]).toEqual([["Washer", 2, 4], 4, []]);
    }
  });

  test("headers with nothing under them are a table", async () => {
    const rows = [["Expenses"], ["My firm"], ["Total", null, formula("SUM(C6:C99)", 0)], [], ["Item", "Qty", "Price"]];
    const result = await edited(xlsx({ name: "Costs", rows }), [
      append("Costs", WASHER),
      { op: "addSheet", name: "New" },
      { op: "set", range: "New!A1", values: [["Item", "Qty", "Price"]] },
      append("New", WASHER),
    ]);
    expect([result.rows()[5], result.cell("C3").v]).toEqual([["Washer", 2, 4], 4]);
    expect(result.rows("New")[1]).toEqual(["Washer", 2, 4]);
  });

  test("a subtotal's formula is not copied into a record", async () => {
    const rows = [...STOCK.rows, ["Freight", 1, 9, 9], ["Ceiling", 1, 9, formula("D5", 9)]];
    const { cell } = await edited(xlsx({ rows }), [append("A2", WASHER)]);
    expect([cell("A7").v, cell("D7")?.f]).toEqual(["Washer", undefined]);
  });

  test("appends in a row keep their order, and a bad one its index", async () => {
    const appends = ["a", "b", "c"].map((Item) => append("Stock", { Item }));
    const { rows } = await edited(xlsx(STOCK), appends);
    expect(rows().map(([item]) => item)).toEqual(["Item", "Bolt", "Nut", "Pin", "a", "b", "c"]);
    expect(await refusalOf(xlsx(STOCK), [...appends, append("Stock", { Colour: "red" })])).toMatch("operations[3]");
  });

  test("with several tables, the message asks for what the operation takes", async () => {
    const book = xlsx([STOCK, { ...STOCK, name: "Old" }]);
    expect(await refusalOf(book, [append(undefined, WASHER)])).toMatch("Set table to the name or range of one.");
  });

  test("an unknown header is refused, with the known ones", async () => {
    expect(await refusalOf(xlsx(STOCK), [append("Stock", { Colour: "red" })])).toMatch(
      "The columns are Item, Qty, Price, Value.",
    );
  });
});

describe("setField", () => {
  const field = (label, value, more) => ({ op: "setField", label, value, ...more });

  test("fills a form, whether a field is blank or not", async () => {
    const book = xlsx([["Name:", null, "Date:"], ["Budget:", 500], ["City:"]]);
    const { rows } = await edited(book, [
      field("name", "City"),
      field("Budget", 700),
      field("City:", "Oslo"),
      field("Date", "soon"),
    ]);
    expect(rows()).toEqual([
      ["Name:", "City", "Date:", "soon"],
      ["Budget:", 700],
      ["City:", "Oslo"],
    ]);
  });

  test("a questionnaire with several fields in a row needs the column", async () => {
    const book = xlsx([
      ["ID", "Question", "Answer", "Comment"].map(bold),
      ["Q1", "Is data encrypted?"],
      ["Q2", "Are backups tested?"],
    ]);
    expect(await refusalOf(book, [field("Are backups tested?", "Yes")])).toMatch(
      'Set column to one of "Answer", "Comment".',
    );
    const { rows } = await edited(book, [field("Q2", "Yes", { column: "answer" })]);
    expect(rows()[2]).toEqual(["Q2", "Are backups tested?", "Yes"]);
  });

  test("a label is found with straight quotes or curly ones", async () => {
    const { rows } = await edited(xlsx([["Offeror’s name:"]]), [field("Offeror's name", "Ada")]);
    expect(rows()[0][1]).toBe("Ada");
  });

  test("a label that stands twice, or nowhere, is refused with the places", async () => {
    const book = xlsx([{ rows: [["Full name"]] }, { rows: [[], ["Full name:"]] }]);
    expect(await refusalOf(book, [field("Full name", "x")])).toMatch("is in Sheet1!A1, Sheet2!A2.");
    expect(await refusalOf(book, [field("name", "x", { sheet: "Sheet1" })])).toMatch('part of Sheet1!A1 "Full name"');
  });
});

describe("a batch", () => {
  test("names a bad operation by its index and cause, and leaves the source alone", async () => {
    const book = xlsx(STOCK);
    const error = await editWorkbook(book, [set("A1", 1), set("Nowhere!A1", 1)]).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "INVALID_OPERATION", index: 1 });
    expect(error.message).toMatch('operations[1] (set): There is no sheet "Nowhere".');
    expect(book).toEqual(xlsx(STOCK));
  });

  test.each([
    [{ op: "sett" }, "op must be one of set, clear"],
    [null, "op must be one of"],
    [{ op: "set", cell: "A1", value: 1 }, 'there is no argument "cell". The arguments are range, value, values.'],
    [{ op: "set", range: "A1" }, "Give either value or values."],
    [set("A1", Number.NaN), "value: expected text, a number"],
    [set("A1", "x".repeat(40_000)), "a cell holds 32767"],
    [set("A1048577", 1), "past row 1048576"],
    [{ op: "set", range: "A1:B2", values: [[1]] }, "A1:B2 takes 2 rows of 2 values."],
  ])("refuses %#", async (operation, reason) => {
    expect(await refusalOf(xlsx(STOCK), [operation])).toMatch(
      new RegExp(`^INVALID_OPERATION operations\\[0\\].*${reason}`),
    );
  });

  test("later operations see earlier ones", async () => {
    const { rows } = await edited(xlsx(STOCK), [
      { op: "addSheet", name: "New" },
      {
        op: "set",
        range: "New!A1",
        values: [
          ["Name", "Age"],
          ["Ada", 36],
          ["Bo", 41],
        ],
      },
      { op: "style", range: "New!A1:B1", style: { bold: true } },
      { op: "append", table: "New", records: [{ Name: "Cy", Age: 7 }] },
      { op: "renameSheet", sheet: "New", name: "People" },
      { op: "replace", sheet: "People", find: "Cy", with: "Di" },
    ]);
    expect(rows("People").at(-1)).toEqual(["Di", 7]);
  });

  test("a protected sheet's locked cells are refused, unless the caller says otherwise", async () => {
    const styles = `<styleSheet xmlns="${MAIN}"><fonts><font/></fonts><cellXfs><xf/><xf><protection locked="0"/></xf></cellXfs></styleSheet>`;
    const book = withRows('<row r="1"><c r="B1" s="1"/></row>', '<sheetProtection sheet="1"/>', {
      "xl/styles.xml": styles,
    });
    expect((await edited(book, [set("B1", 1)])).cell("B1").v).toBe(1);
    for (const operation of [
      set("A1", 1),
      { op: "insertRows", range: "1:1" },
      { op: "style", range: "A1", style: { bold: true } },
    ]) {
      expect(await refusalOf(book, [operation])).toMatch("set the option ignoreProtection");
    }
    expect((await edited(book, [set("A1", 1)], { ignoreProtection: true })).sheetXml()).toMatch("<sheetProtection");
  });

  test("other formats, limits and the signal end it with their own codes", async () => {
    expect(await refusalOf(new TextEncoder().encode("a,b\n1,2"), [])).toMatch(/^UNSUPPORTED_FORMAT .* is csv/);
    expect(await refusalOf(xlsx(STOCK), [set("A:XFD", 1)])).toMatch(/^LIMIT_EXCEEDED/);
    const signal = AbortSignal.timeout(20);
    expect(await refusalOf(xlsx(STOCK), [set("F1:F500000", 1)], { signal })).toMatch(/^ABORTED/);
  });

  test("a template with macros stays one, and an encrypted file is refused", async () => {
    const types = contentTypes({}).replace(
      "</Types>",
      `<Override PartName="/xl/workbook.xml" ContentType="${TEMPLATE}"/>$&`,
    );
    const book = xlsx(STOCK, { parts: { "[Content_Types].xml": types, "xl/vbaProject.bin": "code" } });
    const { part } = await edited(book, [set("B2", 1), { op: "style", range: "A1", style: { italic: true } }]);
    expect([part("[Content_Types].xml").includes(TEMPLATE), part("xl/vbaProject.bin")]).toEqual([true, "code"]);
    expect(await refusalOf(lockAgile(book, "secret"), [], { password: "secret" })).toMatch(
      /^UNSUPPORTED_FORMAT An encrypted file/,
    );
  });

  test("a date keeps a style that an earlier operation gave its cell", async () => {
    const style = { op: "style", range: "F2", style: { fill: "#FFCC00" } };
    const { cell } = await edited(xlsx(STOCK), [set("F1", 1), style, set("F2", "2025-03-01")]);
    expect([cell("F2").w, cell("F2").s.fgColor.rgb]).toEqual(["3/1/25", "FFCC00"]);
  });

  test("says when the list of changes is cut short", async () => {
    const { changes, count, truncated } = await edited(xlsx(STOCK), [set("B2:B4", 1)], { maxResults: 2 });
    expect([changes.length, count, truncated]).toEqual([2, 3, true]);
  });
});
