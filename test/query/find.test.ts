import { expect, test } from "vitest";
import { bold, date, formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { find } from "../../src/index.js";

const BOOK = xlsx([
  {
    name: "Sales",
    rows: [
      ["Shop", "Opened", "Units", "Takings"],
      ["Café Nord  West", date("2021-03-04"), 1420, formatted(1234.567, '"$"#,##0.00')],
      ["Nord", date("2021-04-09"), 42, formula("C3*Inputs!$B$1", 8.4)],
      ["Süd", date("2022-03-01"), 7, formula("C4*Inputs!$B$1", 1.4)],
    ],
  },
  {
    name: "Inputs",
    rows: [
      ["Tax rate:", formatted(0.2, "0%")],
      ["Owner:", "Ada"],
      ["Currency:", "USD"],
    ],
  },
  { name: "Memo", rows: [[bold("Approved by")], ["Bo Lindqvist"], [], [], [], ["Model: KX-40"]] },
]);

const addresses = async (wanted, options = {}) =>
  (await find(BOOK, wanted, options)).hits.map(({ sheet, address }) => `${sheet}!${address}`);

test("a hit has its address, header and row label", async () => {
  expect(await find(BOOK, 42)).toEqual({
    hits: [{ sheet: "Sales", address: "C3", value: 42, text: "42", header: "Units", rowLabel: "Nord", section: "" }],
    count: 1,
    truncated: false,
  });
});

test.each([
  ["nord", {}, ["Sales!A3", "Sales!A2"]],
  ["nord", { exact: true }, ["Sales!A3"]],
  ["CAFE nord west", {}, ["Sales!A2"]],
  ["1234.57", {}, ["Sales!D2"]],
  ["1,234.57", {}, ["Sales!D2"]],
  ["1234.567", {}, ["Sales!D2"]],
  ["20%", {}, ["Inputs!B1"]],
  ["20.0%", {}, ["Inputs!B1"]],
  ["2021-0", {}, ["Sales!B2", "Sales!B3"]],
  [/^N|^Sü/g, {}, ["Sales!A3", "Sales!A4"]],
  ["nord", { sheets: "Inputs" }, []],
  ["inputs!b1", { by: "formula" }, ["Sales!D3", "Sales!D4"]],
  ["=C4*", { by: "formula" }, ["Sales!D4"]],
  ["tax rate", { by: "label", exact: true }, ["Inputs!B1"]],
  ["sud", { by: "label" }, ["Sales!B4", "Sales!C4", "Sales!D4"]],
  ["units", { by: "label" }, ["Sales!C2"]],
  ["approved by", { by: "label" }, ["Memo!A2"]],
  ["model", { by: "label" }, ["Memo!A6"]],
])("%s with %o is at %j", async (wanted, options, expected) => {
  expect(await addresses(wanted, options)).toEqual(expected);
});

test("a search by label says which label it was", async () => {
  const { hits } = await find(BOOK, "tax", { by: "label" });
  expect(hits).toMatchObject([{ value: 0.2, text: "20%", label: { address: "A1", text: "Tax rate:" } }]);
});

test("hits beyond maxResults are counted, and a whole match is never the one left out", async () => {
  expect(await find(BOOK, "nord", { maxResults: 1 })).toMatchObject({
    hits: [{ address: "A3" }],
    count: 2,
    truncated: true,
  });
});

test("an empty search is refused", async () => {
  await expect(find(BOOK, " ")).rejects.toMatchObject({ code: "INVALID_OPTION" });
});

test("a total that is labelled beside its amount has that label", async () => {
  const invoice = xlsx([
    ["Item", "Qty", "Price", "Amount"].map(bold),
    ["Hammer", 2, 12.5, 25],
    ["Saw", 1, 20, 20],
    [null, null, "Subtotal", formula("SUM(D2:D3)", 45)],
    [null, null, "Total", formula("D4*1.2", 54)],
  ]);
  const { hits } = await find(invoice, "total", { by: "label" });
  expect(hits.map(({ rowLabel, value }) => `${rowLabel} ${value}`)).toEqual(["Total 54", "Subtotal 45"]);
});

test("an amount that is shown in brackets is found as a negative number, and not as a positive one", async () => {
  const book = xlsx([["Loss", formatted(-1234.567, "#,##0.00;(#,##0.00)")]]);
  expect((await find(book, "-1234.57")).hits).toMatchObject([{ address: "B1", text: "(1,234.57)" }]);
  expect((await find(book, "1234.57")).hits).toEqual([]);
});
