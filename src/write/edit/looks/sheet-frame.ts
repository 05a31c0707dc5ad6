// What a sheet's part has around its cells, and the parts that hang on it.

import type { Rect } from "../../../model/address.js";
import type { PackageParts } from "../../package/package-parts.js";
import { addPart, freeLinkId, linksOf, linksPartOf, setLinks } from "../../package/part-links.js";
import { editTags, findTag, findTags, type Tag } from "../../package/tag.js";
import { LINK_ID, workbookPartOf } from "../../package/workbook-xml.js";
import { type AttributeList, DECLARATION, element, RELATIONSHIPS } from "../../xml.js";
import { SheetEditor } from "../cells/sheet-editor.js";
import type { EditContext } from "../context.js";
import { extended, insertChild, refuseStrict } from "./markup.js";

/** The sequence of CT_Worksheet. Excel wraps `controls` in an `AlternateContent`. */
const SHEET_ORDER =
  `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges
  scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting
  dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
  cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls
  AlternateContent webPublishItems tableParts extLst`.split(/\s+/);

const NO_LINKS = `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>`;
const OFFICE_TYPE = "application/vnd.openxmlformats-officedocument";

/** By the type of the relationship that leads to them. */
const NEW_PARTS = {
  table: ["xl/tables/table1.xml", "spreadsheetml.table+xml"],
  comments: ["xl/comments1.xml", "spreadsheetml.comments+xml"],
  vmlDrawing: ["xl/drawings/vmlDrawing1.vml", "vmlDrawing"],
  drawing: ["xl/drawings/drawing1.xml", "drawing+xml"],
  chart: ["xl/charts/chart1.xml", "drawingml.chart+xml"],
} as const;

/** @param reach "outline" to change its tables or merges. */
export async function openSheet(
  context: EditContext,
  sheet: string,
  reach: "cells" | "outline" = "cells",
): Promise<SheetEditor> {
  await context.parts(reach);
  const editor = await SheetEditor.open(context, sheet);
  context.refuseProtected(editor.sheet.name, editor.xml.frame);
  return editor;
}

export async function openRange(
  context: EditContext,
  range: string,
  reach?: "outline",
): Promise<{ editor: SheetEditor; rect: Rect }> {
  const { sheet, rect } = await context.range(range);
  return { editor: await openSheet(context, sheet, reach), rect };
}

export function insert({ xml }: SheetEditor, name: string, content: string): void {
  const frame = extended(xml.frame, "worksheet", { "xmlns:r": RELATIONSHIPS });
  xml.frame = editTags(frame, "worksheet", (root) => insertChild(root, name, content, SHEET_ORDER));
}

/** Changes one of the sheet's own elements, which is added if need be. One of an extension has a prefix. */
export function editElement(editor: SheetEditor, name: string, change: (tag: Tag) => void): void {
  const isThere = findTags(editor.xml.frame, name).some((tag) => tag.name === name);
  insert(editor, name, isThere ? "" : element(name));
  editor.xml.frame = editTags(editor.xml.frame, name, (tag) => {
    if (tag.name === name) change(tag);
  });
}

export function addToList(
  editor: SheetEditor,
  list: string,
  item: string,
  attributes: AttributeList,
  content = "",
): void {
  editElement(editor, list, (tag) => {
    tag.inner += element(item, attributes, content);
    if (list !== "hyperlinks") tag.set("count", findTags(tag.inner, item).length);
  });
}

/** The part that one of the sheet's elements points to. */
export function partAt({ parts, sheet, xml }: SheetEditor, name: string): string | undefined {
  const id = findTag(xml.frame, name)?.get(LINK_ID);
  return linksOf(parts, sheet.part).find((link) => link.id === id)?.part;
}

export function attach(
  parts: PackageParts,
  owner: string,
  type: keyof typeof NEW_PARTS,
  xml: string,
): { part: string; id: string } {
  const [like, contentType] = NEW_PARTS[type];
  // Excel's VML is not quite XML, and has no declaration.
  const part = addPart(parts, like, type === "vmlDrawing" ? xml : DECLARATION + xml, `${OFFICE_TYPE}.${contentType}`);
  return { part, id: linkPart(parts, owner, type, part) };
}

/** Some programs find a part only by the relative path that Excel would write. */
export function linkPart(parts: PackageParts, owner: string, type: string, part: string): string {
  return link(parts, owner, type, { Target: /^xl\/[^/]+\/[^/]+$/.test(owner) ? part.replace("xl", "..") : `/${part}` });
}

/** Gives the new relationship's id. */
export function link(parts: PackageParts, owner: string, type: string, target: AttributeList): string {
  refuseStrict(parts.text(workbookPartOf(parts)));
  const name = linksPartOf(owner);
  const Id = freeLinkId(parts, owner);
  const added = element("Relationship", { Id, Type: `${RELATIONSHIPS}/${type}`, ...target });
  setLinks(parts, owner, extended(parts.has(name) ? parts.text(name) : NO_LINKS, "Relationships", {}, added));
  return Id;
}
