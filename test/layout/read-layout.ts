import { type Grid, type SheetSpec, xlsx } from "../../fixtures/xlsx.js";
import { findRegions, openWorkbook, type RegionOptions } from "../../src/index.js";
import { NO_PARENT, type TableBlock } from "../../src/layout/blocks.js";
import { findBlocks } from "../../src/layout/find-blocks.js";
import { dataOf } from "../../src/model/sheet.js";

export type Layout = Grid | SheetSpec;

/** An empty cell. */
export const _ = null;

export async function sheetOf(layout: Layout | Uint8Array) {
  return (await openWorkbook(layout instanceof Uint8Array ? layout : xlsx(layout))).sheet(0);
}

export async function regionsOf(layout: Layout | Uint8Array, options?: RegionOptions) {
  return findRegions(await sheetOf(layout), options);
}

/** Each region in short: "table A1:C4 [1,2]", with its header rows in the brackets. */
export async function outlineOf(layout: Layout | Uint8Array, options?: RegionOptions) {
  const regions = await regionsOf(layout, options);
  return regions.map(({ kind, range, headerRows }) => `${kind} ${range}${kind === "table" ? ` [${headerRows}]` : ""}`);
}

export async function headersOf(layout: Layout) {
  return (await regionsOf(layout))[0].columns.map(({ header }) => header);
}

export async function tableOf(layout: Layout) {
  return findBlocks(dataOf(await sheetOf(layout))).find((block) => block.kind === "table") as TableBlock;
}

/** For each row that has a parent, that parent's row. */
export async function parentsOf(layout: Layout) {
  const { rows, parents } = (await tableOf(layout)).body;
  return Object.fromEntries(
    [...rows].flatMap((row, at) => (parents[at] === NO_PARENT ? [] : [[row, rows[parents[at]]]])),
  );
}
