import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bold, date, formatted } from "../../fixtures/xlsx.js";
import { contains, EVERYWHERE } from "../../src/model/address.js";
import { chunksAround, linesAround, readAround } from "./around-tables.js";
import { _ } from "./read-layout.js";

const may6 = date("2024-05-06");

describe("a label finds its value", () => {
  test("with no colon or bold type, by the pairs in line with it", async () => {
    const claim = [
      ["Empleado", "Ana Ruiz"],
      ["Departamento", "Ventas"],
      ["Anticipo", 300],
    ];
    expect(await linesAround(claim)).toEqual(["Empleado: Ana Ruiz", "Departamento: Ventas", "Anticipo: 300"]);
  });

  test("among several pairs on a line", async () => {
    const claim = [
      ["差旅费报销单"],
      ["姓名", "王芳", "部门", "销售部", "日期", may6],
      ["职务", "经理", "天数", 3, "金额", 860],
    ];
    expect((await linesAround(claim)).join(" ")).toBe(
      "### 差旅费报销单 姓名: 王芳 部门: 销售部 日期: 2024-05-06 职务: 经理 天数: 3 金额: 860",
    );
  });

  test("below it", async () => {
    const invoice = [
      [bold("Factura"), bold("Fecha"), bold("Cliente")],
      ["F-204", may6, "Ferretería Sol"],
    ];
    expect(await linesAround(invoice)).toEqual(["Factura: F-204", "Fecha: 2024-05-06", "Cliente: Ferretería Sol"]);
  });

  test("in the lines of an address below it, beside other fields", async () => {
    const invoice = [["Bill to:", _, "Invoice no", 1042], ["Kestrel Marine", _, "Date", may6], ["4 Quay Road"]];
    expect(await linesAround(invoice)).toEqual([
      "Bill to: Kestrel Marine, 4 Quay Road",
      "Invoice no: 1042",
      "Date: 2024-05-06",
    ]);
  });

  test("with its unit or remark", async () => {
    const rows = [
      ["Weight", 12, "kg", "Colour", "Red"],
      ["Length", 40, "cm", "Count", 3],
      ["Days", 252, "Without public holidays"],
    ];
    expect(await linesAround(rows)).toEqual([
      "Weight: 12 kg",
      "Colour: Red",
      "Length: 40 cm",
      "Count: 3",
      "Days: 252 | Without public holidays",
    ]);
  });

  test("in boxes that are merged over narrow columns, and under a label that is merged down", async () => {
    const rows = [
      [bold("项目"), _, "仓库改造", _, _, bold("编号"), _, "C-17"],
      [bold("联系人"), bold("姓名"), "李强"],
      [_, bold("电话"), "分机 204"],
    ];
    const merges = ["A1:B1", "C1:E1", "F1:G1", "A2:A3", "C2:E2", "C3:E3"];
    expect(await linesAround({ rows, merges })).toEqual([
      "项目: 仓库改造",
      "编号: C-17",
      "联系人 / 姓名: 李强",
      "联系人 / 电话: 分机 204",
    ]);
  });
});

describe("no field is made of", () => {
  test.each([
    ["blank labels", [bold("Nombre"), _, bold("Fecha")], [bold("Cargo"), _, bold("Firma")]],
    ["plain blank labels", ["姓名", _, "部门"], ["职务", _, "电话"]],
    ["blank labels with colons", ["申请人：", "部门："], ["日期：", "签字："]],
    ["numbered prose", ["1.", "Keep each receipt"], ["2.", "Claim within a month"]],
    ["footnotes", ["※", "金额含税"], ["※1", "以发票为准"]],
    ["an empty table's header", ["Item", "Maker", "Count", "Price"], ["Artículo", "Marca", "Cantidad", "Precio"]],
    ["a list under its heading", ["Notes:"], ["Fares are net", "See page 2"], ["Tips are extra"]],
    ["rows of figures", ["Net", 10, 12], ["Tax", 2, 3]],
  ])("%s", async (_name, ...rows) => {
    const { blocks } = await readAround(rows);
    expect(blocks.flatMap((block) => block.fields ?? [])).toEqual([]);
  });

  test("a plain label with no value, which is no unit of the figure before it", async () => {
    const rows = [
      ["Días", 5, "Oficina"],
      ["Noches", 4, "Importe", 320],
    ];
    expect(await linesAround(rows)).toEqual(["Días: 5", "Oficina", "Noches: 4", "Importe: 320"]);
  });

  test("a label whose value is missing, among labels that have one", async () => {
    const rows = [
      [bold("Nombre"), "Ana Ruiz", bold("Oficina"), "Lugo"],
      [bold("Cargo"), _, bold("Días"), 5],
      [bold("Firma")],
    ];
    expect(await linesAround(rows)).toEqual(["Nombre: Ana Ruiz", "Oficina: Lugo", "Cargo", "Días: 5", "Firma"]);
  });
});

test("a paragraph's number is followed by a space", async () => {
  const rows = [
    ["(1)", "Keep each receipt."],
    ["※", "金额含税"],
  ];
  expect(await linesAround(rows)).toEqual(["(1) Keep each receipt.", "※ 金额含税"]);
});

test("forms side by side are each read under their own heading", async () => {
  const rows = [
    [bold("Préstamo"), _, _, bold("Resumen")],
    ["Importe", 900, _, "Cuota", 78],
    ["Interés", formatted(0.05, "0%"), _, "Plazos", 12],
  ];
  expect((await linesAround(rows)).join("; ")).toBe(
    "### Préstamo; Importe: 900; Interés: 5%; ### Resumen; Cuota: 78; Plazos: 12",
  );
});

describe("a table is headed by", () => {
  const table = [
    ["Item", "Count"],
    ["Rope", 4],
    ["Chain", 1],
  ];
  const fields = [["Counted by", "Ana Ruiz"], ["Date", may6], []];
  const openingOf = async (rows, ...tables) => (await chunksAround(rows, tables)).at(-1).split("\n\n|")[0];

  test("a title with a remark beside it", async () => {
    const rows = [[bold("Depot stock"), "(in crates)"], ...table];
    expect(await openingOf(rows, "A2:B4")).toBe("## Sheet1 > Depot stock (in crates)");
  });

  test("the title and unit above a few fields, even if it has a title of its own", async () => {
    const rows = [[bold("Depot stock")], ["(in crates)"], ...fields, ["Deck gear"], ...table];
    expect(await openingOf(rows, "A7:B9")).toBe("## Sheet1 > Depot stock > Deck gear\n\n(in crates)");
  });

  test("the title above its fields, and not by that of an earlier table", async () => {
    const rows = [[bold("North")], ...table, [], [bold("South")], ["(in crates)"], ...fields, ...table];
    expect(await openingOf(rows, "A2:B4", "A11:B13")).toBe("## Sheet1 > South\n\n(in crates)");
  });

  test("a title in the corner of its fields", async () => {
    const rows = [[bold("INVOICE"), _, "Number", 1042], [_, _, "Date", may6], [], ...table];
    expect(await openingOf(rows, "A4:B6")).toBe("## Sheet1 > INVOICE");
  });

  test("its own part of a line above tables side by side", async () => {
    const rows = [["Stock"], [bold("North"), _, _, bold("South")], ...table.map((row) => [...row, _, ...row])];
    const chunks = await chunksAround(rows, ["A3:B5", "D3:E5"]);
    expect(chunks.map((text) => text.split("\n")[0])).toEqual([
      "## Sheet1 > Stock > North",
      "## Sheet1 > Stock > South",
    ]);
  });
});

test("among any loose cells each is in one block, and each field inside its form", async () => {
  const word = fc.constantFrom("Name", "Date:", "1. Scope", "1.1 Aim", "(1)", "(kg)", "It is so.", "一、总则");
  const cell = fc.oneof({ arbitrary: fc.constant(_), weight: 4 }, word, word.map(bold), fc.nat(99));
  const row = fc.oneof(fc.array(cell, { maxLength: 7 }), fc.array(cell, { maxLength: 1 }));
  const merges = fc.subarray(["A1:A3", "B2:C2", "D1:D2", "A5:B5", "C4:C6", "E3:F4"]);
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 14 }), merges, async (rows, merges) => {
    const { sheet, blocks } = await readAround({ rows, merges });
    const rects = blocks.flatMap(({ rect, titles, notes }) => [rect, ...titles, ...notes]);
    const parts = blocks.flatMap((block) =>
      (block.fields ?? []).flatMap(({ label, value }) => [label, value].map((rect) => ({ rect, block }))),
    );
    sheet.cells.forEach(EVERYWHERE, (_cell, row, column) => {
      expect(rects.filter((rect) => contains(rect, row, column))).toHaveLength(1);
      const holders = parts.filter(({ rect }) => contains(rect, row, column));
      expect(holders.length).toBeLessThanOrEqual(1);
      for (const { block } of holders) expect(contains(block.rect, row, column)).toBe(true);
    });
    const text = (await chunksAround({ rows, merges }, [], 2000)).join("\n").replaceAll("\\", "");
    sheet.cells.forEach(EVERYWHERE, (cell) => expect(text).toContain(sheet.text(cell)));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 400) });
});
