import { describe, expect, test } from "vitest";
import { formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { describe as describeBooks, query } from "../../src/index.js";
import { flattenNames } from "../../src/query/sql/qualified-names.js";
import { queryWorkbooks } from "../../src/query/sql/query-workbooks.js";
import { WorkbookNames } from "../../src/query/workbook-names.js";
import { ask, csv, quietly } from "./ask.js";

const book = (sheets) => xlsx(Object.entries(sheets).map(([name, rows]) => ({ name, rows })));
const ORDERS = [
  ["Item", "Currency", "Qty"],
  ["Bolt", "EUR", 10],
  ["Nut", "USD", 4],
];
const STOCK = [
  ["Item", "Left over"],
  ["Bolt", 7],
  ["Nut", 2],
];
const shop = book({ Orders: ORDERS, Stock: STOCK });
const rates = csv([
  ["Currency", "Rate"],
  ["EUR", 2],
  ["USD", 3],
]);
const BOTH = { "shop.xlsx": shop, "rates.csv": rates };
const broken = shop.slice(0, 300);
const failure = (sources, sql, options) =>
  ask(sources, sql, options).catch(({ code, message }) => `${code} ${message}`);

describe("names", () => {
  test.each([
    "SELECT SUM(Qty * Rate) FROM shop.Orders JOIN rates USING (Currency)",
    "SELECT SUM(Qty * Rate) FROM Orders, RATES WHERE Orders.Currency = rates.Currency",
    "SELECT SUM(shop.Orders.Qty * rates.Rate) FROM shop.xlsx.Orders o, rates.csv, shop.Orders WHERE o._row = shop.Orders._row AND o.Currency = rates.Currency",
    `SELECT SUM(Orders.Qty * Rate) FROM ("shop.xlsx" . [Orders] JOIN 'rates.csv' USING (Currency))`,
    `SELECT SUM(shop.Qty * shop.Rate) FROM (SELECT Qty, Rate FROM "shop.Orders" JOIN rates USING (Currency)) AS shop`,
    "WITH shop AS (SELECT * FROM shop.Orders) SELECT SUM(shop.Qty * Rate) FROM shop JOIN rates USING (Currency)",
  ])("a join of two workbooks: %s", async (sql) => {
    expect(await ask(BOTH, sql)).toEqual(quietly(32));
  });

  test.each([
    "SELECT 'FROM shop.Orders', shop.Qty, 2*3.5 FROM x AS shop -- JOIN shop.Orders",
    "SELECT a IS DISTINCT FROM shop.Qty, t.* FROM t JOIN u ON f(t.a, u.b) ORDER BY 1, t.a /* FROM a.b */",
    "SELECT (SELECT MAX(a) FROM t), t.b FROM t, json_each(t.c, t.d) WHERE a IN (t.a, t.b)",
  ])("what is no table's name stays as it is: %s", (sql) => {
    expect(flattenNames(sql).sql).toBe(sql);
  });

  test("tables of one name are told apart by their workbooks, and results keep the caller's spelling", async () => {
    const sources = { main: shop, temp: book({ Orders: ORDERS.with(1, ["Bolt", "EUR", 15]) }) };
    const from = "FROM main.Orders JOIN temp.Orders USING (Item)";
    expect(await query(sources, `SELECT temp.Orders.Qty - main.Orders.Qty ${from}`)).toMatchObject({
      columns: ["temp.Orders.Qty - main.Orders.Qty"],
      rows: [[5], [0]],
    });
    expect(await ask(sources, `SELECT temp.Qty - main.Qty ${from}`)).toEqual(quietly(5, 0));
    expect((await query(sources, `SELECT * ${from}`)).rows).toHaveLength(2);
    expect(await failure(sources, "SELECT * FROM Orders")).toMatch(
      /^AMBIGUOUS_TABLE .* main\.Orders, temp\.Orders; or \*\.Orders/,
    );
  });

  test("a workbook's name does not take the place of an alias in the outer query", async () => {
    const sql = `SELECT (SELECT SUM(Qty) FROM shop.Orders WHERE Currency = shop.Currency) FROM rates AS shop`;
    expect(await ask(BOTH, sql)).toEqual(quietly(10, 4));
  });

  test.each([
    [["x/Sales 2024.xlsx", "a/b.csv", "order.ods"], `"Sales 2024" b "order"`],
    [["2023/sales.xlsx", "2024/sales.xlsx", "sales.xlsx"], `"2023/sales" "2024/sales" sales`],
    [["sales.xlsx", "sales.csv", "v1.2"], `"sales.xlsx" "sales.csv" "v1.2"`],
    [["a.csv", "A.csv", "sqlite_x.csv"], `"a.csv_1" "A.csv_2" _sqlite_x`],
  ])("describe gives the names that a query takes: %j", async (names, spelt) => {
    expect(names.map((name) => new WorkbookNames(names).inSql(name)).join(" ")).toBe(spelt);
    const sources = Object.fromEntries(names.map((name, at) => [name, at === 1 ? rates : shop]));
    const { workbooks } = await describeBooks(sources);
    const tables = workbooks.flatMap(({ sheets }) => sheets.flatMap(({ regions }) => regions));
    const sql = tables.map(({ sqlName }) => `SELECT DISTINCT _file FROM ${sqlName}`).join(" UNION ALL ");
    expect(await ask(sources, sql)).toEqual(quietly(names[0], names[0], names[1], names[2], names[2]));
    expect(tables[2].sqlName).toBe(workbooks[1].sqlName);
  });

  test("more workbooks than SQLite attaches are joined", async () => {
    const names = Array.from({ length: 12 }, (_, at) => `b${at}`);
    const sql = `SELECT COUNT(*) FROM b0.Stock ${names
      .slice(1)
      .map((name) => `JOIN ${name}.Stock USING (Item)`)
      .join(" ")}`;
    expect(await ask(Object.fromEntries(names.map((name) => [name, shop])), sql)).toEqual(quietly(2));
  });

  test.each([
    ["SELECT * FROM shop", /^TABLE_NOT_FOUND .* shop\.Orders \(Item, .* shop\.Stock \(Item, "Left over"/],
    ["SELECT * FROM store.Orders", /^TABLE_NOT_FOUND .* The workbooks are shop, rates\. The tables are shop\.Orders/],
    ["SELECT Price FROM shop.Orders", /^INVALID_QUERY .* no such column: Price.* shop\.Orders \(Item/],
    ["SELECT * FROM *", /^AMBIGUOUS_TABLE .* shop\.xlsx has several: shop\.Orders, shop\.Stock\. .* UNION ALL/],
  ])("an error says what there is: %s", async (sql, message) => {
    expect(await failure(BOTH, sql)).toMatch(message);
  });
});

describe("opening", () => {
  test("of thousands of workbooks, only those that are named are opened", async () => {
    const opened = [];
    const names = [...Array.from({ length: 5000 }, (_, at) => `old/${at}.xlsx`), "new/shop.xlsx"];
    const set = { names, open: (name) => opened.push(name) && shop };
    expect((await queryWorkbooks(set, "SELECT SUM(Qty) FROM shop.Orders", {})).rows).toEqual([[14]]);
    await expect(queryWorkbooks(set, "SELECT * FROM Orders", {})).rejects.toThrow("Name a table with its workbook");
    expect(opened).toEqual(["new/shop.xlsx"]);
  });

  test("a damaged workbook is an error where it is needed, and a warning where it may be", async () => {
    const sources = { shop, broken };
    expect(await ask(sources, "SELECT COUNT(*) FROM shop.Stock")).toEqual(quietly(2));
    expect(await ask(sources, "SELECT COUNT(*) FROM Stock")).toMatchObject({ values: [2], codes: ["UNREAD_WORKBOOK"] });
    expect(await failure(sources, "SELECT COUNT(*) FROM *.Stock")).toMatch(/^CORRUPT_FILE broken: /);
  });

  test("the cells of all that a query reads count towards one limit", async () => {
    const options = { limits: { maxCells: 10 } };
    expect(await ask({ a: rates, b: rates }, "SELECT COUNT(*) FROM a", options)).toEqual(quietly(2));
    expect(await failure({ a: rates, b: rates }, "SELECT COUNT(*) FROM *", options)).toMatch(/^LIMIT_EXCEEDED/);
  });
});

describe("a file a month", () => {
  const month = (...amounts) => [["Item", "Amount"], ...amounts.map((amount, at) => [`Item ${"ABC"[at]}`, amount])];
  const months = (feb) => ({ "jan.xlsx": book({ Sales: month(1, 2) }), "feb.xlsx": book(feb) });
  const SUM = "SELECT SUM(Amount) FROM *.Sales";

  test("columns are matched by header, and _file and _row cite each row", async () => {
    const sources = months({
      Sales: [
        ["AMOUNT", "Item"],
        [4.5, "Item A"],
        [8, "Item B"],
      ],
    });
    const { columns, rows } = await query(sources, "SELECT * FROM *.Sales WHERE Item = 'Item A'");
    expect(columns).toEqual(["Item", "Amount", "_file", "_row"]);
    expect(rows).toEqual([
      ["Item A", 1, "jan.xlsx", 2],
      ["Item A", 4.5, "feb.xlsx", 2],
    ]);
    expect(await ask(sources, "SELECT SUM(Sales.Amount) FROM *.Sales")).toEqual(quietly(15.5));
  });

  test.each([
    ["*", 7],
    ["sales-*", 3],
    ["*.csv", 7],
    [`"2024/*"`, 6],
    ["2024/* WHERE Amount < 3", 2],
    ["sales-old/*/costs/* a comment */", 4],
    ["*_all", 7],
  ])("%s stands for the only table of each workbook that matches", async (pattern, sum) => {
    const sources = {
      "sales-old/2023/sales-12.csv": csv(month(1, 0)),
      "sales-old/2024/sales-01.csv": csv(month(2, 0)),
      "sales-old/2024/costs.csv": csv(month(4, 0)),
    };
    expect(await ask(sources, `SELECT SUM(Amount) FROM ${pattern}`)).toEqual(quietly(sum));
  });

  test.each([
    [{ Sold: month(4, 8) }, "*.Sales has no rows from feb.xlsx, in which there is no table Sales."],
    [{ Sales: month(4, 8).with(0, ["Item", "Amt"]) }, "There is no column Amount in feb.xlsx"],
    [{ Sales: month("four", "eight") }, "Amount holds numbers (jan.xlsx), text (feb.xlsx)"],
  ])("a month that differs is told: %#", async (feb, words) => {
    const { values, codes, said } = await ask(months(feb), SUM);
    expect([values, codes[0]]).toEqual([[3], "TABLES_DIFFER"]);
    expect(said).toContain(words);
  });

  test("an extra column is told only where it is used, and numbers stored as text add up", async () => {
    const sources = months({
      Sales: [
        ["Item", "Tax", "Amount"],
        ["Item A", 1, "4.50"],
        ["Item B", 2, "8.00"],
      ],
    });
    expect(await ask(sources, SUM)).toEqual(quietly(15.5));
    expect((await ask(sources, "SELECT SUM(Tax) FROM *.Sales")).said).toContain("no column Tax in jan.xlsx");
  });

  test("months in different currencies are told, unless the statement keeps them apart", async () => {
    const priced = (code) => book({ Sales: month(formatted(1, code), formatted(2, code)) });
    const stated = (code) => book({ Sales: month(1, 2).map((row, at) => [...row, at ? code : "Currency"]) });
    for (const sources of [
      { us: priced('"$"0'), de: priced('0 "€"') },
      { us: stated("USD"), de: stated("EUR") },
    ]) {
      expect((await ask(sources, SUM)).codes).toEqual(["MIXED_UNITS"]);
      expect(await ask(sources, `${SUM} GROUP BY _file`)).toEqual(quietly(3, 3));
    }
  });

  const texts = (...files) => Object.fromEntries(files.map((text, at) => [`${"abc"[at]}.csv`, new Blob([text])]));
  const amounts = (first, second, title = "") => `${title}Region,Amount\nN,${first}\nS,${second}\n`;
  const ALL = "SELECT SUM(Amount) FROM *";

  test("a file that could be written as the others are, and was read otherwise, is told", async () => {
    const commas = amounts('"1.200,50"', '"2,25"');
    for (const doubtful of [amounts("1.200", "2.500"), amounts("1.234", "2.466")]) {
      const { codes, said } = await ask(texts(commas, doubtful), ALL);
      expect(codes).toEqual(["AMBIGUOUS_VALUES"]);
      expect(said).toMatch(/comma \(a.csv\), a decimal point \(b.csv\)\. The values of b.csv.*decimalSeparator/);
      expect(await ask(texts(commas, doubtful), ALL, { decimalSeparator: "," })).toEqual(quietly(4902.75));
    }
    expect(await ask(texts(commas, amounts("1.200", "2.5")), ALL)).toEqual(quietly(1206.45));
    expect(await ask(texts(amounts("1.5", 2), amounts("1.250", "2.250")), ALL)).toEqual(quietly(7));
  });

  test("so is one whose days could be months", async () => {
    const dated = (sent, paid) => `Item,Sent,Paid\nBolt,${sent},${paid}\nNut,${sent},${paid}\n`;
    const sources = texts(dated("13/01/2024", "14/01/2024"), dated("02/03/2024", "02/13/2024"));
    expect((await ask(sources, "SELECT MAX(Sent) FROM *")).said).toMatch(/month first \(b.csv\).*dateOrder/);
    expect(await ask(sources, "SELECT MAX(Paid) FROM *")).toEqual(quietly("2024-02-13"));
  });

  test.each([
    [amounts(1, 2, "Sales (in thousands)\n"), amounts(3, 4, "Sales (in millions)\n"), "thousands (a.csv), millions"],
    [amounts(1, 2, "Sales in $m\n\n"), amounts(3, 4, "Sales\n\n"), "millions (a.csv), no stated scale (b.csv)"],
    [amounts("5%", "7%"), amounts(5, 7), "percentages (a.csv), plain numbers (b.csv)"],
  ])("scales and percentages that differ are told: %#", async (first, second, words) => {
    expect((await ask(texts(first, second), ALL)).said).toContain(words);
    expect((await ask(texts(first, second), `${ALL} GROUP BY _file`)).codes).toEqual([]);
  });

  test.each([
    [amounts(1, 2, "May (in thousands)\n"), amounts(3, 4, "June (£'000)\n"), 10],
    [amounts("25%", "50%"), amounts(0.25, 0.5), 1.5],
  ])("one scale in two spellings is not: %#", async (first, second, sum) => {
    expect(await ask(texts(first, second), ALL)).toEqual(quietly(sum));
  });

  test("of a file with an extra block, * takes the table that has the others' headers", async () => {
    const { values, said } = await ask(
      texts(`${amounts(1, 2)}\n\nTax,Rate,Due\nVAT,20,5\nDuty,3,6\n`, amounts(4, 8)),
      ALL,
    );
    expect(values).toEqual([15]);
    expect(said).toMatch(/takes a.a_1, .* leaves out a.a_2/);
  });

  test("where headers do not settle it, the advice drops no file", async () => {
    const twice = texts(amounts(1, 2), `${amounts(4, 8)}\n\n${amounts(16, 32)}`);
    const advice = /SELECT ….*(?=\.$)/.exec(await failure(twice, ALL))[0].replaceAll("…", "Amount");
    expect(await ask(twice, `SELECT SUM(Amount) FROM (${advice})`)).toEqual(quietly(15));
    expect(await failure({ a: shop, b: shop, c: shop, d: shop }, ALL)).toContain("as in *.Orders.");
  });

  test("a doubt names its workbook, and is told only if the answer depends on it", async () => {
    const sources = months({ Sales: [...month(40, 90, 20), ["Total", formula("SUM(B2:B3)", 130)]] });
    const warnings = [];
    expect((await query(sources, SUM, { onWarning: (one) => warnings.push(one) })).rows).toEqual([[153]]);
    expect(warnings).toMatchObject([{ code: "TOTAL_MISMATCH", workbook: "feb.xlsx", message: /^feb\.xlsx: On the/ }]);
    expect(await ask(sources, `${SUM} WHERE _file = 'jan.xlsx'`)).toEqual(quietly(3));
    expect(await ask(sources, `${SUM}_all WHERE _role = 'total'`)).toMatchObject({ values: [130] });
    expect((await ask(sources, "SELECT Item FROM *.Sales")).said).toContain("The table *.Sales_all has all rows");
    expect((await ask(sources, "SELECT Item FROM feb")).said).toContain("The table feb_all has all rows");
    expect((await ask(sources, `${SUM} WHERE _file = 'jan'`)).said).toContain("_file holds 'jan.xlsx', 'feb.xlsx'");
  });
});
