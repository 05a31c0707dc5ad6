import { onSheet, parseRange } from "../../model/address.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { readTree, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { type PivotCache, type PivotView, SUMMARIES } from "./pivot-view.js";

/** Lists of every value of every field are nearly all of both parts. */
const WITHOUT_BULK = without("pivotFields", "rowItems", "colItems", "formats", "sharedItems", "fieldGroup", "extLst");

export const XLSX_PIVOTS = { readView, readCache };

async function readView(zip: ZipArchive, part: string): Promise<PivotView> {
  const definition = await readTree(zip, part, WITHOUT_BULK);
  const places = (list: string, item: string, attribute: string): number[] =>
    definition.all(list, item).map((field) => field.number(attribute) ?? -1);
  return {
    name: nameOf(definition),
    rect: parseRange(definition.child("location")?.attribute("ref") ?? ""),
    rows: places("rowFields", "field", "x"),
    columns: places("colFields", "field", "x"),
    filters: places("pageFields", "pageField", "fld"),
    values: definition.all("dataFields", "dataField").map((value) => ({
      field: value.number("fld") ?? 0,
      summary: SUMMARIES.find((summary) => summary === value.attribute("subtotal")),
      name: nameOf(value),
    })),
  };
}

async function readCache(zip: ZipArchive, part: string): Promise<PivotCache> {
  const cache = await readTree(zip, part, WITHOUT_BULK);
  const source = cache.child("cacheSource", "worksheetSource");
  // A relationship leads to another workbook.
  const isOwn = source && source.attribute("id") === undefined;
  return { source: isOwn ? sourceOf(source) : undefined, fields: cache.all("cacheFields", "cacheField").map(nameOf) };
}

function sourceOf(source: XmlElement): string {
  const cells = nameOf(source) || (source.attribute("ref") ?? "");
  const sheet = source.attribute("sheet");
  return sheet && cells ? onSheet(unescapeOffice(sheet), cells) : cells;
}

function nameOf(element: XmlElement): string {
  return unescapeOffice(element.attribute("name") ?? "");
}
