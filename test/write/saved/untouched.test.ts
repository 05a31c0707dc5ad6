import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { formula, xlsx } from "../../../fixtures/xlsx.js";
import { zipParts } from "../../../fixtures/xlsx-package.js";
import { SHEET_PART } from "../../../fixtures/xlsx-raw.js";
import { startExcelize } from "../../../src/platform/excelize.js";
import { openInExcelize, saveInExcelize } from "../../../src/write/edit/excelize-file.js";
import { edited, withSettings } from "../../formulas/results.js";

const instance = await startExcelize();
afterAll(() => instance.stop());

const textsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));

/** The parts after some calls, as we save them and as excelize alone does. */
function saved(bytes, calls) {
  const file = openInExcelize(instance.calls, bytes, () => {});
  calls(file);
  const ours = saveInExcelize(instance.calls, file, bytes, [{ name: "Sheet1", part: SHEET_PART }]);
  return { ours: textsOf(ours), alone: textsOf(file.WriteToBuffer().buffer) };
}
const merge = (file) => file.MergeCell("Sheet1", "C5", "D5");
const alternative = (content) =>
  `<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"><mc:Choice Requires="x14">${content}</mc:Choice></mc:AlternateContent>`;

test("a part that the calls did not change keeps its bytes", () => {
  const source = withSettings(xlsx([["Rope", 1]]), 'calcOnSave="0"');
  const { ours, alone } = saved(source, merge);
  expect(alone["xl/workbook.xml"]).not.toContain("calcOnSave");
  expect({ ...ours, [SHEET_PART]: "" }).toEqual({ ...textsOf(source), [SHEET_PART]: "" });
});

test.each([
  ["embedded objects beside controls", alternative("<oleObjects/>") + alternative("<controls/>")],
  ["a setting whose default is true", '<printOptions gridLinesSet="0"/>'],
  ["what a protected sheet forbids by saying nothing", '<sheetProtection sheet="1"/>'],
])("a changed sheet keeps %s", (_, tail) => {
  const { ours, alone } = saved(xlsx({ rows: [[1]], tail }), merge);
  expect(alone[SHEET_PART]).not.toContain(tail);
  expect(ours[SHEET_PART]).toContain(tail);
  expect(ours[SHEET_PART]).toContain('<mergeCell ref="C5:D5"');
});

test("a changed row keeps its other cells to the letter, and a new string follows the old", () => {
  const source = xlsx([["Rope", formula('""', "")]]);
  const { ours } = saved(source, (file) => file.SetCellStr("Sheet1", "C1", "Lamp"));
  expect(ours[SHEET_PART]).toContain(/<c r="A1".*<\/c>/.exec(textsOf(source)[SHEET_PART])[0]);
  expect(ours[SHEET_PART]).toMatch(/<c r="C1" t="s"><v>1</);
  expect(ours["xl/sharedStrings.xml"]).toMatch(/Rope.*Lamp/);
});

test("a dropped element goes back after a new one that must come first", () => {
  const view =
    '<sheetViews><sheetView workbookViewId="0"><pivotSelection pane="bottomRight"/></sheetView></sheetViews>';
  const source = edited(xlsx([[1]]), SHEET_PART, (xml) => xml.replace("<sheetData>", `${view}$&`));
  const { ours } = saved(source, (file) => file.SetPanes("Sheet1", { Freeze: true, YSplit: 1, TopLeftCell: "A2" }));
  expect(ours[SHEET_PART]).toMatch(/<pane .*<pivotSelection /);
});

test("what a call removes stays away", () => {
  const source = xlsx({ rows: [[1]], merges: ["A1:B1", "A2:B2"] });
  const { ours } = saved(source, (file) => file.UnmergeCell("Sheet1", "A1", "B1"));
  expect(ours[SHEET_PART].match(/mergeCell ref="[^"]*"/g)).toEqual(['mergeCell ref="A2:B2"']);
});

test("a strict workbook stays strict", () => {
  const ordinary = /http:\/\/schemas\.openxmlformats\.org\/(spreadsheetml|officeDocument)\/2006\//g;
  const parts = Object.entries(textsOf(xlsx([["Rope"]]))).map(([name, xml]) => [
    name,
    xml.replace(ordinary, "http://purl.oclc.org/ooxml/$1/"),
  ]);
  const { ours, alone } = saved(zipParts(Object.fromEntries(parts)), merge);
  expect(Object.values(alone).join()).toMatch(ordinary);
  expect(Object.values(ours).join()).not.toMatch(ordinary);
  expect(ours[SHEET_PART]).toContain("C5:D5");
});
