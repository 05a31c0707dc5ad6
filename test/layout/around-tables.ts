import { Budget } from "../../src/chunk/budget.js";
import { Openings } from "../../src/chunk/opening.js";
import { sheetDrafts } from "../../src/chunk/sheet-drafts.js";
import { loadCounter } from "../../src/chunk/token-counter.js";
import { withBanner } from "../../src/layout/banner.js";
import { attachCaptions } from "../../src/layout/captions.js";
import { readLoose } from "../../src/layout/forms/read-loose.js";
import { Patch } from "../../src/layout/grid/patch.js";
import { readTable } from "../../src/layout/table/read-table.js";
import { EVERYWHERE, parseRange } from "../../src/model/address.js";
import { atOnce } from "../../src/model/pausable.js";
import { dataOf } from "../../src/model/sheet.js";
import { documentPieces } from "../../src/render/document.js";
import { MARKUPS } from "../../src/render/markup.js";
import { passagesOf } from "../../src/render/passages.js";
import { underHeadings } from "../../src/render/under-headings.js";
import { type Layout, sheetOf } from "./read-layout.js";

/** Lays out a sheet whose tables are given, in reading order and with one header row each. All other rows are loose. */
export async function readAround(layout: Layout, tables: string[] = []) {
  const sheet = dataOf(await sheetOf(layout));
  const whole = Patch.of(sheet);
  if (!whole) return { sheet, blocks: [] };
  let top = 1;
  const findings = tables.map(parseRange).flatMap((rect) => {
    const above = readLoose(whole.within({ ...EVERYWHERE, top, bottom: rect.top - 1 }));
    top = Math.max(top, rect.bottom + 1);
    return [...above, atOnce(readTable(whole.within(rect), 1))];
  });
  findings.push(...readLoose(whole.within({ ...EVERYWHERE, top })));
  return { sheet, blocks: withBanner(whole.grid, atOnce(attachCaptions(findings))) };
}

async function passagesAround(layout: Layout, tables?: string[]) {
  const { sheet, blocks } = await readAround(layout, tables);
  return passagesOf(sheet, blocks, MARKUPS.markdown, "display");
}

/** The filled lines of the Markdown, without the sheet's name and the tables' rows. */
export async function linesAround(layout: Layout, tables?: string[]) {
  const text = [...documentPieces("Sheet1", await passagesAround(layout, tables), MARKUPS.markdown)].join("");
  return text.split("\n").filter((line, at) => at > 0 && line !== "" && !line.startsWith("|"));
}

export async function chunksAround(layout: Layout, tables?: string[], maxTokens = 256) {
  const budget = new Budget(maxTokens, await loadCounter(undefined));
  const rules = { budget, markup: MARKUPS.markdown, maxRows: Number.POSITIVE_INFINITY, boundaries: "packed" } as const;
  const passages = underHeadings("Sheet1", await passagesAround(layout, tables));
  return [...sheetDrafts(rules, new Openings(rules, ["Sheet1"]), passages)].flatMap((draft) => draft?.text ?? []);
}
