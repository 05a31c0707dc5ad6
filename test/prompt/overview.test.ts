import { describe, expect, test } from "vitest";
import { bold, formula as f, xlsx } from "../../fixtures/xlsx.js";
import { anchored, picture } from "../../fixtures/xlsx-extras.js";
import { toPrompt } from "../../src/index.js";
import { shortNumber } from "../../src/prompt/short-numbers.js";
import { DRAWN_IN } from "../drawings/drawn.js";
import { tablesOf } from "../support/gfm.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const sheetOf = (text, name) => text.split(/^## /m).find((section) => section.startsWith(`${name}\n`)) ?? "";
const rowsOf = (text) => tablesOf(text).flatMap((table) => table.slice(1));
const paragraphs = (sentence) => times(25, (at) => [[`${sentence} (${"abcde"[at % 5]})`], [sentence], [], []]).flat();

const SALES = {
  name: "Sales",
  rows: [
    ["Order", "Amount", "Share", "Ratio"].map(bold),
    ...times(400, (at) => [
      `SO-${at}`,
      { value: (at * 1000) / 3, format: '"$"#,##0_);[Red]\\("$"#,##0\\)' },
      { value: (at + 1) / 700, format: "0.0%" },
      (at + 1) / 7,
    ]),
  ],
};
const HELP = paragraphs("Bitte füllen Sie jede Zeile aus, bevor Sie die Mappe weitergeben.");

describe("a sheet of prose", () => {
  test.each([
    ["Hinweise", HELP],
    ["はじめに", paragraphs("このシートは記入方法を説明するものです。")],
  ])("such as %s is named with a line, and the data gets the rest", async (name, rows) => {
    const { text } = await toPrompt(xlsx([{ name, rows }, SALES]), { maxTokens: 1000 });
    expect(sheetOf(text, name)).toContain(rows[0][0]);
    expect(sheetOf(text, name).length).toBeLessThan(text.length / 8);
  });

  test("gets what is left over", async () => {
    const small = { ...SALES, rows: SALES.rows.slice(0, 19) };
    const { text } = await toPrompt(xlsx([{ name: "Hinweise", rows: HELP }, small]), { maxTokens: 1000 });
    expect(text).toContain("18 rows: all shown.");
    expect(sheetOf(text, "Hinweise").length).toBeGreaterThan(text.length / 2);
  });

  test("shows the input that a formula takes from it", async () => {
    const help = { name: "Hinweise", rows: [...HELP, ["Kurs:", 1.0875]] };
    const result = { name: "Ergebnis", rows: [["Summe:", f("SUM(Sales!B2:B401)*Hinweise!B101")]] };
    expect((await toPrompt(xlsx([help, SALES, result]), { maxTokens: 700 })).text).toContain("Kurs: 1.0875");
  });

  test("still answers a question", async () => {
    const help = { name: "Hinweise", rows: [...HELP, ["Die Lizenz erlischt im Oktober."]] };
    const { text } = await toPrompt(xlsx([help, SALES]), { maxTokens: 400, question: "Wann erlischt die Lizenz?" });
    expect(text).toContain("im Oktober");
  });

  test("is what the workbook is about where it has most of the cells", async () => {
    const codes = { name: "Codes", rows: [["Code", "Rate"].map(bold), ...times(5, (at) => [`C${at}`, at])] };
    const { text } = await toPrompt(xlsx([{ name: "Text", rows: HELP }, codes]), { maxTokens: 500 });
    expect(sheetOf(text, "Text").length).toBeGreaterThan(text.length / 2);
  });

  test("is not a long list of questions, though that has no number", async () => {
    const question = (at) => [`Q-${at}`, `Does the supplier keep a record of process ${at}?`, "Not yet answered"];
    const audit = { name: "Audit", rows: [["Id", "Question", "Answer"].map(bold), ...times(60, question)] };
    const { text } = await toPrompt(xlsx([audit, SALES]), { maxTokens: 1500 });
    expect(rowsOf(sheetOf(text, "Audit")).length).toBeGreaterThan(8);
  });
});

test("a model's inputs and results come before the rows between them", async () => {
  const rows = [["Line", "Amount"].map(bold), ...times(200, (at) => [`Step ${at}`, f(`B${at + 1}*$B$78`, at + 2)])];
  rows[1] = ["Opening", 1];
  rows[77] = ["Growth", 1.25];
  rows[78] = ["Carried on", f("B77", 77)];
  rows[131] = ["Payback", f("B131/12", 4321)];
  rows[132] = ["Carried on", f("B131", 131)];
  const labels = rowsOf((await toPrompt(xlsx(rows), { maxTokens: 130 })).text).map(([, label]) => label);
  expect(labels).toEqual(expect.arrayContaining(["Growth", "Payback"]));
});

test("a wide table shows amounts, though columns of text come first", async () => {
  const header = ["Id", ...times(30, (at) => `Remark ${at}`), "Price"].map(bold);
  const rows = times(50, (row) => [`P-${row}`, ...times(30, (at) => `some words ${row} ${at}`), 900 + row]);
  expect(rowsOf((await toPrompt(xlsx([header, ...rows]), { maxTokens: 300 })).text)[0]).toContain("900");
});

describe("numbers", () => {
  test("in statistics read as their column shows them", async () => {
    const { text } = await toPrompt(xlsx(SALES), { maxTokens: 800 });
    expect(text).toContain("- Amount: number, $0 to $133,000, sum $26,600,000\n");
    expect(text).toContain("- Share: number, 0.1% to 57.1%");
    expect(text).toContain("- Ratio: number, 0.142857… to 57.1428…, sum 11457.14…\n");
    expect(text).not.toMatch(/#,##0|\.\d{7}/);
  });

  test("keep all their digits where raw values are asked for, and in the rows of a question", async () => {
    const raw = await toPrompt(xlsx(SALES), { maxTokens: 800, values: "raw" });
    expect(raw.text).toContain("- Amount: number, 0 to 133000");
    expect(raw.text).toContain("|0.142857142857143|");
    expect((await toPrompt(xlsx(SALES), { maxTokens: 200, question: "SO-2" })).text).toContain("0.428571428571429");
  });

  test("are cut in a form too, but not where they are typed as text", async () => {
    const form = {
      name: "Rates",
      rows: [
        ["Beta:", -5 / 6],
        ["Code:", "0.123456789012345"],
      ],
    };
    const { text } = await toPrompt(xlsx([form, SALES]), { maxTokens: 500 });
    expect(text).toContain("Beta: -0.833333…\n(A2) Code: 0.123456789012345\n");
  });

  test("of a column in two currencies are given in neither", async () => {
    const rows = times(300, (at) => [`I-${at}`, { value: at + 1, format: at === 299 ? '"€"0' : '"$"0' }]);
    const { text } = await toPrompt(xlsx([["Item", "Price"].map(bold), ...rows]), { maxTokens: 600 });
    expect(text).toContain("- Price: number, 1 to 300\n");
  });

  test("of a statement get no statistics, as its rows are unlike things", async () => {
    const line = (at) => [`Line ${at}`, ...times(3, (year) => ({ value: at + year, format: at % 4 ? "#,##0" : "0%" }))];
    const { text } = await toPrompt(xlsx([["", "2023", "2024", "2025"].map(bold), ...times(90, line)]), {
      maxTokens: 700,
    });
    expect([text.includes("over all rows"), rowsOf(text).length > 30]).toEqual([false, true]);
  });

  test.each([
    [0.206349206349206, "0.206349…"],
    [-15851416.6666667, "-15851416.66…"],
    [0.0000123456789012, "0.0000123456…"],
    [1234.56000000001, "1234.56"],
    [99.9999999999999, "100"],
    [51.5073509, "51.5073509"],
    [123456789012.25, "123456789012.25"],
    [1234567890123456, "1234567890123456"],
  ])("%d is written %s", (value, text) => {
    expect(shortNumber(value)).toBe(text);
  });
});

test("a heading with only another heading under it is shown as a line", async () => {
  const sized = (value, size) => ({ value, bold: true, size });
  const section = (at) => [
    [sized(`${at}. Chapter`, 16)],
    [sized(`${at}.1. Section`, 12)],
    ...SALES.rows.slice(0, 9),
    [],
  ];
  const { text } = await toPrompt(xlsx(times(6, (at) => section(at + 1)).flat()), { maxTokens: 900 });
  expect(text).toMatch(/^\(A\d+\) 2\. Chapter$/m);
});

test.each([
  ["", false],
  ['descr="Sales rose in May"', true],
])("a picture with the description '%s' is worth its tokens: %s", async (description, isShown) => {
  const file = DRAWN_IN.xlsx([anchored(1, 1, picture(description))], {}, [[], [], [], ...SALES.rows]);
  const { text } = await toPrompt(file, { maxTokens: 600 });
  expect(rowsOf(text).length).toBeGreaterThan(5);
  expect(text.includes("Picture at A1")).toBe(isShown);
});
