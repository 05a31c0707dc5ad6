import { parseRange, type Rect } from "../../model/address.js";
import { corruptFile } from "../../model/errors.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import type { SheetInfo } from "../../model/sheet-info.js";
import { unescapeOffice } from "../../read/ooxml/escapes.js";
import { findSheet } from "../../select/choose-sheets.js";
import type { PackageParts } from "./package-parts.js";
import { linkedParts, linksOf } from "./part-links.js";
import { findTag, findTags, type Tag } from "./tag.js";

export interface StoredSheet extends SheetInfo {
  /** "" for a sheet that has none, as a module of Excel 5 has not. */
  readonly part: string;
  readonly linkId: string;
}

export interface StoredTable extends TableDefinition {
  readonly part: string;
}

/** Whatever the prefix of `r:id`. */
export const LINK_ID = String.raw`\w+:id`;

export function workbookPartOf(parts: PackageParts): string {
  const [part = "xl/workbook.xml"] = linkedParts(parts, "", "officeDocument");
  if (!parts.has(part)) throw corruptFile("its list of sheets is missing");
  return part;
}

/** A part of the workbook as a whole, such as its "styles". */
export function sharedPart(parts: PackageParts, type: string): string | undefined {
  return [...linkedParts(parts, workbookPartOf(parts), type), `xl/${type}.xml`].find((part) => parts.has(part));
}

export function sheetPartsOf(parts: PackageParts): StoredSheet[] {
  const workbook = workbookPartOf(parts);
  const links = new Map(linksOf(parts, workbook).map(({ id, part }) => [id, part]));
  return findTags(parts.text(workbook), "sheet").map((sheet, index) => {
    const linkId = sheet.get(LINK_ID) ?? "";
    const state = (sheet.get("state") ?? "visible") as SheetInfo["state"];
    return { name: unescapeOffice(sheet.get("name") ?? ""), index, state, linkId, part: links.get(linkId) ?? "" };
  });
}

export function sheetPartNamed(parts: PackageParts, name: string): StoredSheet {
  const sheets = sheetPartsOf(parts);
  return sheets[findSheet(sheets, name).index];
}

export function tablePartsOf(parts: PackageParts, sheet: StoredSheet): StoredTable[] {
  return linkedParts(parts, sheet.part, "table").flatMap((part) => {
    const table = findTag(parts.text(part), "table");
    const rect = rangeIn(table);
    if (!table || !rect) return [];
    return {
      part,
      rect,
      name: table.get("displayName") ?? table.get("name") ?? "",
      headerRowCount: Number(table.get("headerRowCount") ?? 1),
      totalsRowCount: Number(table.get("totalsRowCount") ?? 0),
      columns: findTags(table.inner, "tableColumn").map((column) => unescapeOffice(column.get("name") ?? "")),
    };
  });
}

/** Without its header and totals. */
export function tableBodyOf({ rect, headerRowCount, totalsRowCount }: TableDefinition): Rect {
  return { ...rect, top: rect.top + headerRowCount, bottom: rect.bottom - totalsRowCount };
}

export function pivotRangesOf(parts: PackageParts, sheet: StoredSheet): Rect[] {
  return linkedParts(parts, sheet.part, "pivotTable").flatMap(
    (part) => rangeIn(findTag(parts.text(part), "location")) ?? [],
  );
}

export function rangeIn(tag: Tag | undefined): Rect | undefined {
  return parseRange(tag?.get("ref") ?? "");
}
