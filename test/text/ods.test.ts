import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cell, lockedWhole, number, ods, PIXEL, p, row, STOCK_FODS, table, text } from "../../fixtures/ods.js";
import { zipParts } from "../../fixtures/xlsx-package.js";
import { toText } from "../../src/index.js";
import { excelFormula } from "../../src/read/ods/formula.js";
import { failure, gridOf, read } from "./read.js";

const sheetOf = (...content: string[]) => ods(table("Data", content));
const saved = (name: string) => readFileSync(new URL(`../../fixtures/ods/${name}`, import.meta.url));
const columns = (count: number) => `table:number-columns-repeated="${count}"`;
const rows = (count: number) => `table:number-rows-repeated="${count}"`;

test("rows and cells repeat, with or without values", async () => {
  const padding = row(cell(columns(16_384)), rows(1_048_000));
  const { values } = await read(
    sheetOf(
      row([number(1, columns(2)), cell(""), text("a")], rows(2)),
      row(cell(""), rows(2)),
      row(text("b")),
      padding,
    ),
  );
  expect(values).toEqual([[1, 1, null, "a"], [1, 1, null, "a"], [], [], ["b"]]);
});

test.each([
  ["maxCells", row(number(1, columns(16_384)), rows(1_048_576))],
  ["maxTextLength", row(text('<text:s text:c="2000000000"/>'))],
  ["maxTextLength", row(text("x".repeat(30_000)), rows(1_000_000))],
])("repeats stop at %s", async (limit, content) => {
  await expect(read(sheetOf(content))).rejects.toMatchObject(failure("LIMIT_EXCEEDED", limit));
});

test("a cell's text is its paragraphs, without its comment or its reading aids", async () => {
  const ruby = "<text:ruby><text:ruby-base>東</text:ruby-base><text:ruby-text>ひがし</text:ruby-text></text:ruby>";
  const content = [
    `<office:annotation>${p("note")}</office:annotation>`,
    p('a<text:s text:c="2"/><text:span>b</text:span> &amp;<text:tab/>c'),
    "<text:p/>",
    p(`${ruby}<text:line-break/>d`),
  ];
  const { sheet } = await read(sheetOf(row(cell("", content.join("\n  ")))));
  expect(sheet.cell("A1")).toMatchObject({ value: "a  b &\tc\n\n東\nd", comment: "note" });
});

test("rows nest in groups, and covered cells take a column", async () => {
  const merged = row([
    text("a", 'table:number-columns-spanned="2" table:number-rows-spanned="1"'),
    "<table:covered-table-cell/>",
    text("b"),
  ]);
  const group = (content: string) => `<table:table-row-group>${content}</table:table-row-group>`;
  const { values, sheet } = await read(
    sheetOf(
      `<table:table-header-rows>${merged}</table:table-header-rows>`,
      group(group(row(number(1))) + row(number(2))),
    ),
  );
  expect(values).toEqual([["a", null, "b"], [1], [2]]);
  expect(sheet.merges).toEqual(["A1:B1"]);
});

test("a sheet is hidden by its style, and rows and columns by their visibility", async () => {
  const style =
    '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>';
  const lines = [
    '<table:table-column/><table:table-column table:visibility="collapse"/>',
    row([text("a"), text("b")]),
    row(text("c"), 'table:visibility="filter"'),
  ];
  const { workbook } = await read(
    ods(table("Shown", lines) + table("Off", row(text("d")), 'table:style-name="off"'), style),
  );
  expect(workbook.sheets.map(({ state }) => state)).toEqual(["visible", "hidden"]);
  expect(await toText(workbook, { includeHidden: false, onWarning() {} })).toMatch(/^.*Shown\s+a\s*$/);
});

test("sheets of many pieces can be read in any order, and at once", async () => {
  const sheets = [1, 2, 3].map((value) => table(`S${value}`, row(number(value)).repeat(8000)));
  const { workbook } = await read(ods(`${sheets.join("")}<table:table table:name="Empty"/>`));
  const grids = await Promise.all([2, 3, 1].map(async (index) => gridOf(await workbook.sheet(index)).flat()));
  expect(grids).toEqual([Array(8000).fill(3), [], Array(8000).fill(2)]);
});

test.each([
  ['office:value-type="date" office:date-value="2021-03-04T17:30:15"', "", "date", "2021-03-04T17:30:15"],
  ['office:value-type="date" office:date-value="1850-07-01"', "", "date", "1850-07-01"],
  ['office:value-type="date" office:date-value="1900-02-28"', "", "date", "1900-02-28"],
  ['office:value-type="time" office:time-value="PT17H30M15S"', "", "time", "17:30:15"],
  ['office:value-type="time" office:time-value="PT26H30M00S"', "", "duration", "26:30:00"],
  ['office:value-type="time" office:time-value="-PT01H15M00S"', "", "duration", "-01:15:00"],
  ['office:value-type="boolean" office:boolean-value="false"', "", "boolean", false],
  ['table:formula="of:=TRUE()" office:value-type="float" office:value="1"', p("1"), "boolean", true],
  ['table:formula="of:=1/0" office:value-type="float" office:value="0"', p("#DIV/0!"), "error", "#DIV/0!"],
  ['table:formula="of:=NA()" office:value-type="string" office:string-value=""', p("#N/A"), "error", "#N/A"],
  ['table:formula="of:=[.B1]"', "<text:p/>", "text", ""],
  ['table:formula="of:=QUOTE([.B1])"', "", "uncalculated", "=QUOTE(B1)"],
])("a cell with %s and %j is the %s %j", async (attributes, content, type, value) => {
  expect((await read(sheetOf(row(cell(attributes, content))))).sheet.cell("A1")).toMatchObject({ type, value });
});

const digits = (places: number, more = "") =>
  `<number:number number:decimal-places="${places}" number:min-integer-digits="1" ${more}/>`;
const words = (content: string) => `<number:text>${content}</number:text>`;

test.each([
  [
    "currency",
    `<number:currency-symbol>$</number:currency-symbol>${digits(2, 'number:grouping="true"')}`,
    1234.5,
    "$1,234.50",
  ],
  ["percentage", digits(1) + words("%"), 0.075, "7.5%"],
  ["number", '<number:number number:decimal-places="0" number:min-integer-digits="5"/>', 42, "00042"],
  ["number", digits(1, 'number:display-factor="1000"') + words(" k"), 1500, "1.5 k"],
  [
    "number",
    `${words("(")}${digits(0)}${words(")")}<style:map style:condition="value()&gt;=0" style:apply-style-name="plus"/>`,
    -5,
    "(5)",
  ],
  ["number", '<number:fraction number:min-integer-digits="0" number:min-denominator-digits="1"/>', 1.5, "1 1/2"],
  ["number", '<number:scientific-number number:decimal-places="2"/>', 12_345, "1.23E+04"],
  ["date", `<number:month number:textual="true"/>${words(" ")}<number:year/>`, 44_259, "2021-03"],
])("a %s style %s shows %d as %s, also through a column and a parent", async (kind, parts, value, shown) => {
  const styles = `<number:number-style style:name="plus">${digits(0)}</number:number-style><number:${kind}-style style:name="N">${parts}</number:${kind}-style>
    <style:style style:name="parent" style:family="table-cell" style:data-style-name="N"/><style:style style:name="own" style:family="table-cell" style:parent-style-name="parent"/>`;
  const content = [
    '<table:table-column table:default-cell-style-name="own"/>',
    row([number(value), number(value, 'table:style-name="parent"')]),
  ];
  expect((await read(ods(table("Data", content), styles))).texts).toEqual([[shown, shown]]);
});

test.each([
  ["of:=SUM([.A1:.B$2];[$Data.C3])", "SUM(A1:B$2,Data!C3)"],
  ["of:=[$'Q1 ''24'.$A$1:.B2]&\"[.A1];\"", "'Q1 ''24'!$A$1:B2&\"[.A1];\""],
  ["of:=SUM([$Jan.A1:$Dec.A1];[.C:.C];[.1:.2])", "SUM(Jan:Dec!A1,C:C,1:2)"],
  ['of:=COM.MICROSOFT.IFS(TRUE();{1;2|3;"a;b"})', 'IFS(TRUE,{1,2;3,"a;b"})'],
  ["of:=LEGACY.FDIST([.A1:.B2]![.B2:.C3];[.#REF!];#NUM!)", "FDIST(A1:B2 B2:C3,#REF!,#NUM!)"],
  ["of:=['file:///data/rates.ods'#$Rates.A1]", "[rates.ods]Rates!A1"],
  ["msoxl:=SUM(Goods[Sold],1)", "SUM(Goods[Sold],1)"],
])("%s is %s in Excel", (source, excel) => expect(excelFormula(source)).toBe(excel));

test("formulas down a column keep their own references", async () => {
  const sources = ["[.B1]*[.$C$1]", "[.B2]*[.$C$1]", "[.B2]*[.$C$1]", "[.B3]*[.$C$2]"];
  const { sheet } = await read(sheetOf(...sources.map((source) => row(number(1, `table:formula="of:=${source}"`)))));
  expect([1, 2, 3, 4].map((at) => sheet.cell(at, 1)?.formula)).toEqual(["B1*$C$1", "B2*$C$1", "B2*$C$1", "B3*$C$2"]);
});

const LOCKED: [string, Uint8Array][] = [
  ["locked with AES", saved("locked-aes.ods")],
  ["locked with Blowfish", saved("locked-blowfish.ods")],
  ["locked whole", lockedWhole(saved("stock.ods"), "sésame")],
];

describe("a workbook with everything", () => {
  test.each([["flat", STOCK_FODS], ["saved by LibreOffice", saved("stock.ods")], ...LOCKED])("%s", async (_, file) => {
    const { workbook, sheet, values, warnings } = await read(file, { password: "sésame" });
    expect(values).toEqual([
      ["Item", "Sold"],
      ["Rope", 4],
      ["Lamp", 7],
      [null, 11],
    ]);
    expect(workbook).toMatchObject({
      format: "ods",
      hasMacros: false,
      properties: { title: "Stock list", author: "Ines" },
    });
    expect(workbook.definedNames).toEqual([{ name: "Sold", formula: "Stock!$B$2:$B$3" }]);
    expect(sheet.tables).toMatchObject([{ name: "Goods", range: "A1:B3" }]);
    expect(sheet.validations).toEqual([{ range: "A2:A3", values: ["Rope", "Lamp"] }]);
    expect([sheet.cell("A3")?.link, sheet.cell("B4")?.formula]).toEqual(["https://example.com/lamp", "SUM(B2:B3)"]);
    expect(sheet.annotations).toMatchObject([
      { kind: "comment", row: 2, column: 1, text: "Sold by\nthe metre", author: "Ines" },
      { kind: "checkbox", row: 2, column: 3, checked: true, label: "In stock" },
      { kind: "picture", row: 3, column: 3, description: "Brass lamp", mediaType: "image/png" },
      { kind: "textBox", row: 4, column: 1, text: "Not audited" },
      {
        kind: "chart",
        row: 5,
        column: 2,
        chartType: "bar",
        title: "Sales",
        series: [{ name: "Sold", values: "Stock!B2:B3", categories: "Stock!A2:A3" }],
      },
    ]);
    const picture = sheet.annotations.find((item) => item.kind === "picture");
    expect(Buffer.from((await picture?.bytes?.()) ?? []).toString("base64")).toBe(PIXEL);
    expect(warnings).toEqual([]);
  });

  test.each(LOCKED)("%s asks for the right password", async (_, file) => {
    await expect(read(file)).rejects.toMatchObject(failure("PASSWORD_REQUIRED"));
    await expect(read(file, { password: "sesame" })).rejects.toMatchObject(failure("WRONG_PASSWORD"));
  });

  test("cut off anywhere, it is damaged", async () => {
    for (let end = 1000; end < STOCK_FODS.length; end += 53) {
      await expect(read(STOCK_FODS.slice(0, end))).rejects.toMatchObject(failure("CORRUPT_FILE"));
    }
  });
});

test("a text document is named for what it is", async () => {
  const file = zipParts({
    "content.xml": "<office:document-content><office:body><office:text/></office:body></office:document-content>",
  });
  await expect(read(file)).rejects.toMatchObject(failure("UNSUPPORTED_FORMAT", "OpenDocument text"));
});
