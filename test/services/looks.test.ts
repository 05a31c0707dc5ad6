import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { AWKWARD, CHART_TYPES, EVERY_LOOK, SALES } from "../../fixtures/every-look.js";
import { editWorkbook } from "../../src/write/index.js";
import { savedByLibreOffice } from "../support/libreoffice.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

test("LibreOffice finds the same values, and each thing that was added", async () => {
  // Its own format, as it loses the state of a checkbox when it saves xlsx.
  const [saved] = await savedByLibreOffice([(await editWorkbook(SALES, EVERY_LOOK)).bytes], "ods");
  const { sheet, workbook } = await readFirstSheet(saved);
  expect(cellsOf(sheet)).toEqual(cellsOf((await readFirstSheet(SALES)).sheet));
  // Without a window, LibreOffice saves no frozen panes for any workbook.
  expect(sheet).toMatchObject({
    merges: ["A6:C6"],
    tables: [{ name: "Months", range: "A1:C4" }],
    validations: [{ range: "D2:D4", values: ["Yes", "No & <never>"] }],
  });
  expect(workbook.definedNames).toMatchObject([{ name: "North" }]);
  expect(sheet.cell("A1").style).toMatchObject({ bold: true, fill: "#ffc7ce" });
  expect(sheet.cell("A2").link).toBe("https://example.com/?a=1&b=2");
  expect(sheet.cell("C2").text).toBe("15.0");
  // LibreOffice does not read Office's escapes everywhere.
  const text = expect.stringContaining(AWKWARD.split(" _x")[0]);
  expect(sheet.annotations.filter(({ kind }) => kind !== "chart")).toMatchObject([
    { kind: "comment", row: 3, text },
    { kind: "checkbox", row: 8, label: text, checked: true },
    { kind: "textBox", row: 10, text },
    { kind: "picture", row: 14, description: text },
  ]);
  const series = [{ name: "North", values: "Sales!B2:B4" }];
  expect(sheet.annotations.filter(({ kind }) => kind === "chart")).toMatchObject(
    CHART_TYPES.map((type) => ({ title: `${type} <&>`, series })),
  );
  const charts = Object.values(unzipSync(saved)).flatMap(
    (part) => /<chart:chart [^>]*class="chart:(\w+)/.exec(strFromU8(part))?.[1] ?? [],
  );
  expect(charts.sort().join(" ")).toBe("area bar bar circle line ring scatter");
  const rules = strFromU8(unzipSync(saved)["content.xml"]).match(
    /(?<=<calcext:)(?:condition|data-bar|color-scale)(?=[ >])/g,
  );
  expect(rules.sort()).toEqual(["color-scale", "condition", "data-bar"]);
});
