import { expect, test } from "vitest";
import { date, formatted, formula, xlsx } from "../fixtures/xlsx.js";
import { openWorkbook } from "../src/index.js";

test("a cell has its type, its value and the text that the sheet shows", async () => {
  const workbook = await openWorkbook(
    xlsx([["Rope", formatted(0.075, "0.0%"), date("2021-03-04"), formula("B1*2", 0.15)]]),
  );
  const sheet = await workbook.sheet(0);
  expect(sheet.range).toBe("A1:D1");
  expect(sheet.cell("A1")).toMatchObject({ type: "text", value: "Rope" });
  expect(sheet.cell(1, 2)).toMatchObject({ type: "number", value: 0.075, text: "7.5%", numberFormat: "0.0%" });
  expect(sheet.cell("C1")).toMatchObject({ type: "date", value: "2021-03-04" });
  expect(sheet.cell("D1")).toMatchObject({ value: 0.15, formula: "B1*2" });
  expect(sheet.cell("E1")).toBeUndefined();
});
