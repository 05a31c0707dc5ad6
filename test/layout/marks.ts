import type { TypedSheet } from "../../fixtures/layouts/typed-sheets.js";
import { parseRange } from "../../src/model/address.js";
import { outlineOf, regionsOf } from "./read-layout.js";

/** How the sheet was read and how it should be: a mark for each row, or the outline where the sheet has one. */
export async function readingOf({ rows, outline }: TypedSheet, file: Uint8Array) {
  if (outline) return { found: (await outlineOf(file)).join("; "), expected: outline.join("; ") };
  const regions = (await regionsOf(file)).map((region) => ({ ...region, ...parseRange(region.range) }));
  const found = rows.map(({ mark }, at) => {
    const row = at + 1;
    if (mark === " ") return mark;
    const [region, beside] = regions.filter(({ top, bottom }) => top <= row && row <= bottom);
    if (beside) return "|";
    if (!region || region.kind === "text") return "n";
    if (region.kind === "form") return mark === "n" || mark === "#" ? "n" : "f";
    if (region.headerRows.includes(row)) return "h";
    if (mark === "?") return mark;
    return region.sectionRows.includes(row) ? "s" : region.totalRows.includes(row) ? "t" : "r";
  });
  const expected = rows.map(({ mark }) => mark.replace("#", "n")).join("");
  const tables = regions.filter(({ kind }) => kind === "table").length;
  const headers = expected.match(/h+/g)?.length ?? Number(expected.includes("r"));
  return { found: `${found.join("")}, ${tables} tables`, expected: `${expected}, ${headers} tables` };
}
