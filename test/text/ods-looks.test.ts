import { expect, test } from "vitest";
import { cell, number, ods, p, row, table, text } from "../../fixtures/ods.js";
import { LAST_COLUMN, LAST_ROW, parseRange } from "../../src/model/address.js";
import { Drawn } from "../../src/model/drawn-blanks.js";
import { drawingOf, readFacts, widthsOf } from "../support/sheet-facts.js";

const STYLES = `
<style:style style:name="line" style:family="table-cell"><style:table-cell-properties fo:border-bottom="1pt solid #000000"/></style:style>
<style:style style:name="bar" style:family="table-cell"><style:table-cell-properties fo:background-color="#ddebf7"/></style:style>
<style:style style:name="wide" style:family="table-column"><style:table-column-properties style:column-width="105pt"/></style:style>`;
const styled = (name: string) => `table:style-name="${name}"`;
const across = (count: number) => `table:number-columns-repeated="${count}"`;
const down = (count: number) => `table:number-rows-repeated="${count}"`;
const blank = (attributes = "") => `<table:table-cell ${attributes}/>`;
const column = (attributes = "") => `<table:table-column ${attributes}/>`;
const sheet = (...content: string[]) => ods(table("Plan", content), STYLES);

test("repeated cells and rows keep their borders and fills", async () => {
  const { facts } = await readFacts(
    sheet(
      row([text("Name", styled("line")), blank(`${styled("line")} ${across(2)}`), cell(styled("bar"), p(""))]),
      row([blank(styled("bar")), text(" ", styled("line")), number(1), blank(styled("bar"))], down(2)),
      row(blank(across(4))),
    ),
  );
  expect(drawingOf(facts, 4, 5)).toEqual([".114.", "41.4.", "41.4.", "....."]);
});

test("an empty cell without a style is drawn as its row or its column says", async () => {
  const { facts } = await readFacts(
    sheet(
      column(`table:default-cell-style-name="line" ${across(2)}`),
      column(),
      column(`table:default-cell-style-name="bar" ${across(2)}`),
      row([number(1), blank(across(3)), number(2)]),
      row([blank(styled("Default")), blank(across(2))], 'table:default-cell-style-name="bar"'),
    ),
  );
  expect(drawingOf(facts, 2, 5)).toEqual([".1.4.", ".44.."]);
});

test("a fill over the whole grid takes one run, and none when rows are streamed", async () => {
  const bytes = sheet(row(blank(`${styled("bar")} ${across(LAST_COLUMN)}`), down(LAST_ROW)));
  const { drawnBlanks } = (await readFacts(bytes)).facts;
  expect([drawnBlanks.runCount, drawnBlanks.at(LAST_ROW, LAST_COLUMN)]).toEqual([1, Drawn.Filled]);
  expect((await readFacts(bytes, { isStreamed: true })).facts.drawnBlanks.runCount).toBe(0);
});

test("column widths are turned into characters", async () => {
  const { facts } = await readFacts(sheet(column(), column(`${styled("wide")} ${across(2)}`), row(number(1))));
  expect(widthsOf(facts, 4)).toEqual([0, 20, 20, 0]);
});

test("a sheet keeps the ranges of its own pivot tables", async () => {
  const pivots = ["Plan.A3:Plan.B9", "Other.A1:Other.B2", "#REF!"].map(
    (range) => `<table:data-pilot-table table:target-range-address="${range}"/>`,
  );
  const body = `${table("Plan", row(number(1)))}<table:data-pilot-tables>${pivots.join("")}</table:data-pilot-tables>`;
  const { facts, warnings } = await readFacts(ods(body));
  expect([facts.pivotTables, warnings]).toEqual([[parseRange("A3:B9")], []]);
});
