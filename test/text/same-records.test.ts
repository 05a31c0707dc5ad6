import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { date, xlsx } from "../../fixtures/xlsx.js";
import { toRecords } from "../../src/index.js";
import { bytesOf, encode, failure } from "./read.js";

const RECORDS = [
  { Customer: "José Müller", Due: "2021-03-04", Count: 12, Price: 1234.5, Paid: true, Code: "007" },
  { Customer: "Smith, Ann", Due: "2021-11-25", Count: 1500, Price: 19.99, Paid: false, Code: "042" },
  { Customer: "Zoë O'Neil", Due: "2022-01-02", Count: 3, Price: -0.25, Paid: true, Code: "113" },
];
const HEADER = Object.keys(RECORDS[0]);

function typed({ locale = "", dates = {} as Intl.DateTimeFormatOptions } = {}): string[][] {
  const show = (value: unknown, column: number) => {
    if (locale && column === 1)
      return new Date(String(value)).toLocaleDateString(locale, { ...dates, timeZone: "UTC" });
    return locale && typeof value === "number" ? value.toLocaleString(locale) : String(value);
  };
  return [HEADER, ...RECORDS.map((record) => Object.values(record).map(show))];
}

function csv(rows = typed(), delimiter = ",", end = "\n", quotesAll = false): string {
  const field = (text: string) => (quotesAll || text.includes(delimiter.trim() || delimiter) ? `"${text}"` : text);
  return rows.map((row) => row.map(field).join(delimiter) + end).join("");
}

function savedBySheetJs(bookType: "ods" | "fods" | "xlml"): Uint8Array {
  const rows = RECORDS.map((record) => ({ ...record, Due: new Date(record.Due) }));
  return write(utils.book_new(utils.json_to_sheet(rows, { UTC: true }), "Orders"), { bookType, type: "buffer" });
}

const html = (rows: string[][]) => `<table>${rows.map((row) => `<tr><td>${row.join("<td>")}`).join("")}</table>`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each<[string, string | Uint8Array]>([
  ["xlsx", xlsx([HEADER, ...RECORDS.map((record) => Object.values({ ...record, Due: date(record.Due) }))])],
  ["ods", savedBySheetJs("ods")],
  ["fods", savedBySheetJs("fods")],
  ["Excel 2003 XML", savedBySheetJs("xlml")],
  ["an HTML table", html(typed())],
  ["an HTML table in German", html(typed({ locale: "de-DE" }))],
  ["CSV", csv()],
  ["CSV with a byte-order mark and CRLF", `\uFEFF${csv(typed(), ",", "\r\n")}`],
  ["CSV with every field quoted", csv(typed(), ",", "\r", true)],
  ["CSV with a space after each comma", csv(typed(), ", ")],
  ["CSV with trailing commas", csv(typed(), ",", ",,\n")],
  ["CSV with an empty line after each row", csv(typed(), ",", "\n\n")],
  ["CSV under a title", `Orders, by customer\n\n${csv()}`],
  ["CSV under a sep= line", `sep=;\n${csv(typed(), ";")}`],
  ["bars", csv(typed(), "|")],
  ["Excel's Unicode text", utf16(`\uFEFF${csv(typed(), "\t", "\r\n")}`)],
  ["UTF-16 without a mark", utf16(csv()).swap16()],
  ["Windows text", encode(csv(), "windows-1252")],
  ["Macintosh text", encode(csv(), "macintosh")],
  ["American", csv(typed({ locale: "en-US" }))],
  ["American with month names", csv(typed({ locale: "en-US", dates: { dateStyle: "medium" } }))],
  ["British", csv(typed({ locale: "en-GB" }))],
  ["German", csv(typed({ locale: "de-DE" }), ";")],
  ["Swiss", csv(typed({ locale: "de-CH" }), ";")],
  ["French with month names", csv(typed({ locale: "fr-FR", dates: { dateStyle: "long" } }), ";")],
  ["Swedish", csv(typed({ locale: "sv-SE" }), ";")],
  ["Japanese", csv(typed({ locale: "ja-JP", dates: { dateStyle: "long" } }))],
])("the table gives the same records as %s", async (_, file) => {
  expect(await toRecords(bytesOf(file), { onWarning() {} })).toEqual(RECORDS);
});

test("numbers and dates that a workbook stores as text stay text, with a warning that names their columns", async () => {
  const warnings: unknown[] = [];
  const records = await toRecords(xlsx(typed({ locale: "de-DE" })), { onWarning: (warning) => warnings.push(warning) });
  expect(records[0]).toMatchObject({ Price: "1.234,5", Code: "007" });
  expect(warnings).toMatchObject([
    failure("VALUES_AS_TEXT", 'under "Due", "Count", "Price", such as "4.3.2021" in B2'),
  ]);
});
