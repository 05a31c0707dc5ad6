import { describe, expect, test } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { bold, formula as f, xlsx } from "../../fixtures/xlsx.js";
import { trace } from "../../src/index.js";
import { traceOutline } from "../../src/query/trace/trace-outline.js";

test("precedents have their label, value and formula, down to the depth asked for", async () => {
  expect(await trace(formulaModel(), "Forecast!C2", { depth: 2 })).toEqual({
    direction: "precedents",
    truncated: false,
    root: {
      reference: "Forecast!C2",
      label: "Revenue (2026)",
      value: 605,
      text: "605",
      formula: "B2*(1+Growth)",
      copiedOver: "Forecast!C2:D2",
      links: [
        {
          reference: "Forecast!B2",
          label: "Revenue (2025)",
          value: 550,
          text: "550",
          formula: "Orders!E6",
          links: [
            {
              reference: "Orders!E6",
              label: "Total",
              value: 550,
              text: "550",
              formula: "SUM(E2:E5)",
              copiedOver: "Orders!E6:F6",
              end: "depth",
            },
          ],
        },
        { reference: "Inputs!B2", through: "Growth", label: "Growth", value: 0.1, text: "10%" },
      ],
    },
  });
});

test("a column of formulas is one node, whose precedents are columns", async () => {
  const { root } = await trace(formulaModel(), "Orders!E6");
  expect(root.links).toMatchObject([
    {
      reference: "Orders!E2:E5",
      cellCount: 4,
      formula: "B2*C2*(1-D2)",
      links: [{ label: "Quantity" }, { label: "Unit price" }, { label: "Discount" }],
    },
  ]);
});

test("a range that names its sheet at both ends is one range", async () => {
  const { root } = await trace(xlsx([[1, f("SUM(Sheet1!A1:Sheet1!A3)")], [2], [3]]), "A2", { direction: "dependents" });
  expect(root.links).toMatchObject([{ reference: "Sheet1!B1", value: 6 }]);
});

test("dependents are only the cells of a run that read the cell", async () => {
  const { root } = await trace(formulaModel(), "Orders!B3", { direction: "dependents", depth: 2 });
  expect(root.links).toMatchObject([{ reference: "Orders!E3" }]);
  expect(root.links?.[0].links?.map(({ reference }) => reference)).toEqual([
    "Orders!F3",
    "Orders!G3",
    "Orders!E6",
    "Summary!B3",
  ]);
});

test("a trace goes through tables, and ends at other workbooks, hidden sheets and cycles", async () => {
  const tables = [{ name: "Sales", range: "A1:A3", columns: ["Qty"] }];
  const bytes = xlsx([
    { name: "Top", rows: [[f("SUM(Sales[Qty])+[1]Old!A1+Pool!A1+A1", 1), f('INDIRECT("A1")', 1)]] },
    { name: "Data", tables, rows: [["Qty"], [1], [2]] },
    { name: "Pool", state: "hidden", rows: [[5]] },
  ]);
  const { root } = await trace(bytes, "Top!A1", { depth: Infinity, onWarning() {} });
  expect(root.links).toMatchObject([
    { reference: "Data!A2:A3", through: "Sales[Qty]" },
    { reference: "Pool!A1", end: "hidden" },
    { reference: "Top!A1", end: "repeated" },
    { reference: "[1]Old!A1", end: "external" },
  ]);
  expect(root.links?.[1]).not.toHaveProperty("value");
  expect(await trace(bytes, "Data!A3", { direction: "dependents", depth: 1 })).toMatchObject({
    root: { links: [{ reference: "Top!A1" }] },
    indirectFormulas: ["Top!B1"],
  });
});

test("a long chain stops at maxNodes, and says so", async () => {
  const bytes = xlsx([[1], ...Array.from({ length: 3000 }, (_, at) => [f(`A${at + 1}+1`, at + 2)])]);
  const result = await trace(bytes, "A1", { direction: "dependents", depth: Infinity, maxNodes: 2000 });
  expect(result.truncated).toBe(true);
  expect(JSON.stringify(result).match(/"reference"/g)).toHaveLength(2000);
});

test("a function is not taken for the defined name that is spelt like it", async () => {
  const book = xlsx([[0.05, 360, f("RATE(B1,-5,900)", 0.004)]], { names: { Rate: "Sheet1!$A$1" } });
  expect((await trace(book, "Sheet1!C1")).root.links.map(({ reference }) => reference)).toEqual(["Sheet1!B1"]);
});

test("a table's column is found without its brackets", async () => {
  const rows = [
    ["Unit price", "Double"],
    [4, f("Sales[[#This Row],Unit price]*2")],
  ];
  const book = xlsx({ rows, tables: [{ name: "Sales", range: "A1:B2", columns: rows[0] }] });
  expect((await trace(book, "Sheet1!B2")).root).toMatchObject({ value: 8, links: [{ reference: "Sheet1!A2" }] });
});

test("a number typed among a range's formulas is one of its parts", async () => {
  const book = xlsx([
    [1, 2, 3, 4],
    [f("A1*2", 2), 9, f("C1*2", 6), f("D1*2", 8), f("SUM(A2:D2)", 25)],
  ]);
  const [range] = (await trace(book, "Sheet1!E2")).root.links;
  expect(range.parts.map(({ reference }) => reference)).toEqual(["Sheet1!A2", "Sheet1!B2", "Sheet1!C2:D2"]);
});

test("a table's reference to this row links the cells of one row, in both directions", async () => {
  const twice = (value) => f("Sales[[#This Row],[Qty]]*2", value);
  const bytes = xlsx({
    rows: [
      ["Qty", "Twice"],
      [3, twice(6)],
      [4, twice(8)],
    ],
    tables: [{ name: "Sales", range: "A1:B3", columns: ["Qty", "Twice"] }],
  });
  expect((await trace(bytes, "B3")).root.links).toMatchObject([{ reference: "Sheet1!A3", value: 4 }]);
  expect((await trace(bytes, "A3", { direction: "dependents" })).root.links).toMatchObject([
    { reference: "Sheet1!B3" },
  ]);
});

describe("the text says a copied formula once", () => {
  const savings = xlsx([
    ["Month", "Paid", "Balance", null, 0.5].map((cell) => (typeof cell === "string" ? bold(cell) : cell)),
    [1, 10, 10],
    ...[3, 4, 5, 6, 7, 8].map((row) => [row - 1, row * 10, f(`C${row - 1}*$E$1+B${row}`)]),
    [],
    [f("C8/C7"), null, f("C10+1")],
  ]);
  const lines = async (cell, options) =>
    traceOutline(await trace(savings, cell, { ...options, onWarning() {} }))[0].lines.map((line) =>
      line.replace(/^( *)Sheet1!(\S+)[^:]*:/, "$1$2:"),
    );

  test("a chain is one entry with its range and count, and what it reads is one more", async () => {
    expect(await lines("C8", { depth: Infinity })).toEqual([
      "C8: 139.84375  =C7*$E$1+B8  [copied in C3:C8, 6 cells]",
      "  E1: 0.5",
      "  B8: 80  [copies read B3:B8]",
      "  C2: 10",
    ]);
  });

  test("a chain that the depth cuts says so", async () => {
    expect(await lines("C2", { direction: "dependents", depth: 4 })).toEqual([
      "C2: 10",
      "  C3: 35  =C2*$E$1+B3  [copied in C3:C6, 4 cells; goes deeper]",
    ]);
  });

  test("two copies keep their values", async () => {
    expect((await lines("A10", { depth: 1 }))[1]).toBe(
      "  C8: 139.84375  =C7*$E$1+B8  [copied in C7: 119.6875; goes deeper]",
    );
  });

  test("inputs that one block of links fetches stay apart", async () => {
    const book = xlsx([...[1, 2, 3, 4].map((row) => [row * 11, f(`A${row}`)]), [f("B1*B2+B3*B4")]]);
    const [{ lines }] = traceOutline(await trace(book, "A5", { depth: 1 }));
    expect(lines.slice(1).map((line) => /: (\d+)/.exec(line)[1])).toEqual(["11", "22", "33", "44"]);
  });

  test("a cell that reads itself is still seen to", async () => {
    expect((await lines("C10"))[1]).toBe("  C10: no result  [followed elsewhere]");
  });

  test("the result keeps a node for each cell", async () => {
    const { root } = await trace(savings, "C8", { depth: 2 });
    expect(root.links[0].links[0]).toMatchObject({ reference: "Sheet1!C6", copiedOver: "Sheet1!C3:C8" });
  });
});
