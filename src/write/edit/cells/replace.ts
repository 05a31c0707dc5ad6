import { EVERYWHERE, onSheet, type Position, type Rect } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import { RectIndex } from "../../../model/rect-index.js";
import { showValue } from "../../../model/show-value.js";
import { unescapeOffice } from "../../../read/ooxml/escapes.js";
import { checked, flagParameter, optional, textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { editTags, findTag, findTags } from "../../package/tag.js";
import { sharedPart } from "../../package/workbook-xml.js";
import { escapeOffice } from "../../xml.js";
import type { EditContext, SheetRange } from "../context.js";
import { defineOperation } from "../definition.js";
import type { ReplaceOperation } from "../operation.js";
import { RANGE, SHEET } from "../operation-parameters.js";
import { SheetEditor } from "./sheet-editor.js";

export const REPLACE = defineOperation<ReplaceOperation>({
  op: "replace",
  description: "Replaces text in the cells of a range, a sheet or the workbook. Numbers and formulas are left alone.",
  parameters: {
    find: textParameter("Plain text, with no wildcards"),
    with: checked({ type: "string" }, "text, which may be empty", (value) => typeof value === "string"),
    sheet: optional(SHEET),
    range: optional(RANGE),
    matchCase: optional(flagParameter("Default: false")),
    wholeCell: optional(flagParameter("Only cells that hold nothing else. Default: false")),
  },
  async apply(context, operation) {
    const escaped = operation.find.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    const pattern = new RegExp(operation.wholeCell ? `^${escaped}$` : escaped, operation.matchCase ? "gu" : "giu");
    await context.read();
    const hits = new Map<string, Position[]>();
    for (const { sheet, rect } of await rangesOf(context, operation)) {
      const places = await matchesIn(context, sheet, rect, pattern);
      if (places.length > 0) hits.set(sheet, places);
    }
    if (hits.size === 0) throw refusal(`No cell's text has ${showValue(operation.find)}.`);

    const parts = await context.parts("cells");
    const stringsPart = sharedPart(parts, "sharedStrings");
    const strings = stringsPart ? findTags(parts.text(stringsPart), "si") : [];
    for (const [sheet, places] of hits) {
      const editor = await SheetEditor.open(context, sheet);
      for (const place of places) {
        const { inner = "" } = editor.xml.cell(place.row, place.column) ?? {};
        const isShared = editor.xml.cell(place.row, place.column)?.get("t") === "s";
        const value = findTag(inner, "v")?.inner ?? "";
        const runs = isShared ? strings[Number(value)]?.inner : findTag(inner, "is")?.inner;
        const [text, xml] = replaceInRuns(runs ?? `<t>${value}</t>`, pattern, operation.with);
        if (text === "") editor.setValue(place, null);
        else editor.setText(place, text, xml);
      }
      await editor.finish();
    }
  },
});

async function rangesOf(context: EditContext, { sheet, range }: ReplaceOperation): Promise<SheetRange[]> {
  if (range !== undefined) return [await context.range(sheet && !range.includes("!") ? onSheet(sheet, range) : range)];
  if (sheet !== undefined) return [{ sheet: await context.sheetName(sheet), rect: EVERYWHERE }];
  return (await context.outline()).file.reader.sheets.map(({ name }) => ({ sheet: name, rect: EVERYWHERE }));
}

async function matchesIn(context: EditContext, name: string, rect: Rect, pattern: RegExp): Promise<Position[]> {
  const sheet = await context.sheet(name);
  // What a formula has put there changes with the formula's inputs.
  const computed = [...sheet.facts.pivotTables, ...sheet.parts.formulas.flatMap(({ arrayRange }) => arrayRange ?? [])];
  const results = new RectIndex(computed, (one) => one);
  const places: Position[] = [];
  sheet.cells.forEach(rect, (cell, row, column) => {
    if (sheet.cells.kinds[cell] !== Kind.Text || sheet.formula(cell)) return;
    if (String(sheet.value(cell)).search(pattern) >= 0 && !results.at(row, column)) places.push({ row, column });
  });
  return places;
}

/** The new text takes the font of the first character that it replaces. Readings of the old text are dropped. */
function replaceInRuns(xml: string, pattern: RegExp, replacement: string): [text: string, xml: string] {
  const runs = editTags(xml, "rPh", () => false);
  const whole = findTags(runs, "t")
    .map((run) => unescapeOffice(run.text))
    .join("");
  const units = whole.split("");
  for (const { index, 0: found } of whole.matchAll(pattern))
    units.fill("", index, index + found.length)[index] = replacement;
  let done = 0;
  const changed = editTags(runs, "t", (run) => {
    const start = done;
    done += unescapeOffice(run.text).length;
    run.set("xml:space", "preserve").text = escapeOffice(units.slice(start, done).join(""));
  });
  return [units.join(""), changed];
}
