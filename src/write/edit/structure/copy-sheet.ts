import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { addPart, contentTypeOf, firstFree, linksOf, linksPartOf, setLinks } from "../../package/part-links.js";
import { editTags, findTag, findTags, Tag } from "../../package/tag.js";
import {
  type StoredSheet,
  sheetPartNamed,
  sheetPartsOf,
  tablePartsOf,
  workbookPartOf,
} from "../../package/workbook-xml.js";
import { escapeXml } from "../../xml.js";
import { defineOperation } from "../definition.js";
import { renumberShapes } from "../looks/legacy-drawing.js";
import type { CopySheetOperation } from "../operation.js";
import { SHEET } from "../operation-parameters.js";
import { rewriteSheet } from "./every-formula.js";
import { isSameName, type TableChange, withSheets, withTable } from "./references.js";
import { BEFORE, listSheet, NEW_NAME, openStructure } from "./sheets.js";

/** A copy shares these with its original. */
const SHARED_TYPES = ["image", "hdphoto", "pivotCacheDefinition"];
/** These have a second half, in the workbook or in its macros. */
const NOT_COPIED: Readonly<Record<string, string>> = {
  slicer: "a slicer",
  timeline: "a timeline",
  queryTable: "a query",
  control: "an ActiveX control",
};
const OWN_IDS = /(?::uid|<threadedComment\s[^>]*?\bid)=["']([^"']+)/g;
/** The charts of Excel 2016, such as a waterfall, reach their cells through hidden names of the whole workbook. */
const CHART_NAME = /^_xlchart\./;

export const COPY_SHEET = defineOperation<CopySheetOperation>({
  op: "copySheet",
  description: "Copies a sheet with its tables, charts, pictures and comments.",
  parameters: { sheet: SHEET, name: NEW_NAME, before: BEFORE },
  async apply(context, { sheet: given, name, before }) {
    const parts = await openStructure(context);
    const source = sheetPartNamed(parts, given);
    const { type = "" } = linksOf(parts, workbookPartOf(parts)).find(({ id }) => id === source.linkId) ?? {};
    const copies = new Map<string, string>();
    const part = copyPart(parts, source.part, copies);
    const xmlParts = [...copies.values()].filter((one) => /\.(?:xml|vml)$/i.test(one));
    renewIds(parts, xmlParts);
    renumberShapes(parts, xmlParts);
    parts.update(part, (xml) => {
      const unselected = editTags(xml, "sheetView", (view) => view.set("tabSelected", undefined));
      return editTags(unselected, "sheetPr", (properties) => properties.set("codeName", undefined));
    });
    listSheet(parts, name, part, type, before);
    const copy = sheetPartNamed(parts, name);

    const tables = renameTables(parts, copy);
    const toCopy = (named: string[]): string[] =>
      named.length === 1 && isSameName(named[0], source.name) ? [name] : named;
    const change = (formula: string): string => tables.reduce(withTable, withSheets(formula, toCopy));
    const renamed = copyNames(parts, sheetPartNamed(parts, source.name), copy, change);
    const inCopy = (formula: string): string => renamed.reduce(withTable, change(formula));
    await rewriteSheet(parts, copy, { subject: name, change: inCopy }, context.pacer);
    context.moves.push({ kind: "copied", sheet: source.name, to: name });
  },
});

/** Copies a part with those that it leads to, and gives the copy's name. */
function copyPart(parts: PackageParts, part: string, copies: Map<string, string>): string {
  const copy = addPart(parts, part, parts.bytes(part), contentTypeOf(parts, part));
  copies.set(part, copy);
  const targets = new Map<string | undefined, string>();
  for (const { id, type, part: linked } of linksOf(parts, part)) {
    if (Object.hasOwn(NOT_COPIED, type)) throw refusal(`The sheet has ${NOT_COPIED[type]}, which cannot be copied.`);
    if (linked && !SHARED_TYPES.includes(type)) targets.set(id, copies.get(linked) ?? copyPart(parts, linked, copies));
  }
  if (!parts.has(linksPartOf(part))) return copy;
  const links = editTags(parts.text(linksPartOf(part)), "Relationship", (link) => {
    const file = targets.get(link.get("Id"))?.split("/").at(-1);
    if (file) link.update("Target", (target) => target.replace(/[^/\\]*$/, () => file));
  });
  setLinks(parts, copy, links);
  return copy;
}

/** The GUID of a sheet, a table or a comment is unique in the workbook. A thread's replies and its note repeat it. */
function renewIds(parts: PackageParts, copies: readonly string[]): void {
  const old = copies.flatMap((part) => Array.from(parts.text(part).matchAll(OWN_IDS), ([, id]) => id));
  const ids = new Map(old.map((id) => [id, `{${crypto.randomUUID().toUpperCase()}}`]));
  for (const part of copies) parts.update(part, (xml) => xml.replace(/\{[\dA-F-]{36}\}/gi, (id) => ids.get(id) ?? id));
}

/** A table's name and id are unique in the workbook: Stock becomes Stock_2. */
function renameTables(parts: PackageParts, copy: StoredSheet): TableChange[] {
  const all = sheetPartsOf(parts).flatMap((sheet) => tablePartsOf(parts, sheet));
  const taken = [...all.map(({ name }) => name), ...definedNamesOf(parts).map((name) => name.get("name"))];
  let lastId = Math.max(...all.map(({ part }) => Number(findTag(parts.text(part), "table")?.get("id") ?? 0)));
  return tablePartsOf(parts, copy).map(({ name: table, part }) => {
    const name = firstFree(
      (number) => `${table}_${number + 1}`,
      (free) => taken.some((one) => isSameName(one, free)),
    );
    taken.push(name);
    parts.update(part, (xml) =>
      editTags(xml, "table", (root) => root.set("id", ++lastId).set("name", name).set("displayName", name)),
    );
    return { table, name };
  });
}

/**
 * As in Excel, the copy gets its own of the sheet's names, and of the workbook's names for the sheet's cells.
 * Gives those that had to be named anew.
 */
function copyNames(
  parts: PackageParts,
  source: StoredSheet,
  copy: StoredSheet,
  change: (formula: string) => string,
): TableChange[] {
  const names = definedNamesOf(parts);
  const local = names.filter((name) => name.get("localSheetId") === String(source.index));
  const isHidden = (name: Tag): boolean => local.some((one) => isSameName(one.get("name"), name.get("name")));
  const global = names.filter((name) => name.get("localSheetId") === undefined && !isHidden(name));
  const taken = new Set(names.map((name) => name.get("name")));
  const renamed: TableChange[] = [];
  const copies = [...local, ...global.filter(({ text }) => change(text) !== text)].map(({ attributes, text }) => {
    const defined = new Tag("definedName", attributes, escapeXml(change(text)));
    const old = defined.get("name") ?? "";
    if (!CHART_NAME.test(old)) return defined.set("localSheetId", copy.index);
    const name = firstFree(
      (number) => old.replace(/\d*$/, String(number)),
      (free) => taken.has(free),
    );
    taken.add(name);
    renamed.push({ table: old, name });
    return defined.set("name", name);
  });
  parts.update(workbookPartOf(parts), (xml) =>
    editTags(xml, "definedNames", (list) => (list.inner += copies.join(""))),
  );
  return renamed;
}

function definedNamesOf(parts: PackageParts): Tag[] {
  return findTags(parts.text(workbookPartOf(parts)), "definedName");
}
