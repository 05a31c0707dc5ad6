import { optional, textParameter } from "../../../tools/parameters.js";
import { checkSheetName } from "../../excel-rules.js";
import { protectedRefusal, refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { addPart, linkFromWorkbook, linksOf, unlink } from "../../package/part-links.js";
import { editList, editTags, findTag, findTags, Tag } from "../../package/tag.js";
import {
  LINK_ID,
  type StoredSheet,
  sheetPartNamed,
  sheetPartsOf,
  tablePartsOf,
  workbookPartOf,
} from "../../package/workbook-xml.js";
import { DECLARATION, escapeOffice } from "../../xml.js";
import type { EditContext } from "../context.js";
import { defineOperation } from "../definition.js";
import type { AddSheetOperation, DeleteSheetOperation, RenameSheetOperation } from "../operation.js";
import { SHEET } from "../operation-parameters.js";
import { rewriteFormulas } from "./every-formula.js";
import { checkNoSlicer, slicerCachesOf } from "./move-tables.js";
import { isSameName, withSheets, withTable } from "./references.js";

export const NEW_NAME = textParameter("The new name");
export const BEFORE = optional(textParameter("The sheet to put it before. Default: it goes last"));
const WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml";

export const ADD_SHEET = defineOperation<AddSheetOperation>({
  op: "addSheet",
  description: "Adds an empty sheet.",
  parameters: { name: NEW_NAME, before: BEFORE },
  async apply(context, { name, before }) {
    const parts = await openStructure(context);
    const space = findTag(parts.text(workbookPartOf(parts)), "workbook")?.get("xmlns");
    const sheet = new Tag("worksheet", "", '<dimension ref="A1"/><sheetData/>').set("xmlns", space);
    listSheet(
      parts,
      name,
      addPart(parts, "xl/worksheets/sheet1.xml", DECLARATION + sheet, WORKSHEET_TYPE),
      "worksheet",
      before,
    );
  },
});

export const RENAME_SHEET = defineOperation<RenameSheetOperation>({
  op: "renameSheet",
  description: "Renames a sheet, also in formulas, names, links and charts.",
  parameters: { sheet: SHEET, name: NEW_NAME },
  async apply(context, { sheet: given, name }) {
    const parts = await openStructure(context);
    const sheet = sheetPartNamed(parts, given);
    checkSheetName(
      name,
      sheetPartsOf(parts).flatMap((one) => (one.index === sheet.index ? [] : one.name)),
    );
    const change = (formula: string): string =>
      withSheets(formula, (named) => named.map((one) => (isSameName(one, sheet.name) ? name : one)));
    await rewriteFormulas(parts, { subject: sheet.name, change }, context.pacer);
    parts.update(workbookPartOf(parts), (xml) =>
      editTags(xml, "sheet", (tag) => tag.get(LINK_ID) !== sheet.linkId || tag.set("name", escapeOffice(name))),
    );
    context.moves.push({ kind: "renamed", sheet: sheet.name, to: name });
  },
});

export const DELETE_SHEET = defineOperation<DeleteSheetOperation>({
  op: "deleteSheet",
  description: "Deletes a sheet. A formula that refers to it gives #REF!.",
  parameters: { sheet: SHEET },
  async apply(context, { sheet: given }) {
    const parts = await openStructure(context);
    const sheet = sheetPartNamed(parts, given);
    const sheets = sheetPartsOf(parts);
    const others = sheets.filter(({ index }) => index !== sheet.index);
    const firstVisible = others.findIndex(({ state }) => state === "visible");
    if (firstVisible < 0) throw refusal("A workbook must keep a visible sheet. Add another first.");
    const workbook = workbookPartOf(parts);
    const ids = findTags(parts.text(workbook), "sheet").map((tag) => tag.get("sheetId"));
    const [id] = ids.splice(sheet.index, 1);
    checkNoSlicers(parts, sheet, id);
    const tables = tablePartsOf(parts, sheet);
    for (const table of tables) checkNoSlicer(parts, table);

    parts.update(workbook, (xml) => {
      const listed = editTags(xml, "sheet", (tag) => tag.get(LINK_ID) !== sheet.linkId);
      const viewed = editTags(listed, "customWorkbookView", (view) =>
        view.update("activeSheetId", (active) => (active === id ? ids[firstVisible] : active)),
      );
      return renumbered(
        viewed,
        (index) => (index === sheet.index ? undefined : index - Number(index > sheet.index)),
        firstVisible,
      );
    });
    unlink(parts, workbook, sheet.linkId);
    const change = (formula: string): string => withSheets(formula, (named) => without(sheet, named, sheets));
    await rewriteFormulas(parts, { subject: sheet.name, change }, context.pacer);
    for (const { name: table } of tables) {
      await rewriteFormulas(
        parts,
        { subject: table, change: (formula) => withTable(formula, { table, name: null }) },
        context.pacer,
      );
    }
    context.moves.push({ kind: "deleted", sheet: sheet.name });
  },
});

/** `Jan:Mar!B2` becomes `Feb:Mar!B2` when Jan goes. */
function without(gone: StoredSheet, named: string[], sheets: readonly StoredSheet[]): string[] {
  if (!named.some((name) => isSameName(name, gone.name))) return named;
  const ends = named.map((name) => sheets.findIndex((sheet) => isSameName(sheet.name, name)));
  const left = sheets.slice(Math.min(...ends), Math.max(...ends) + 1).filter(({ index }) => index !== gone.index);
  return left.filter((_, at) => at === 0 || at === left.length - 1).map(({ name }) => name);
}

function checkNoSlicers(parts: PackageParts, sheet: StoredSheet, id: string | undefined): void {
  const filtersIt = (cache: string): boolean =>
    findTags(parts.text(cache), "pivotTable").some((pivot) => pivot.get("tabId") === id);
  const showsOne = linksOf(parts, sheet.part).some(({ type }) => type === "slicer" || type === "timeline");
  if (showsOne || slicerCachesOf(parts).some(filtersIt)) {
    throw refusal(`A slicer or a timeline is tied to the sheet "${sheet.name}". Remove it in Excel first.`);
  }
}

/** The package, for a change to its list of sheets. */
export async function openStructure(context: EditContext): Promise<PackageParts> {
  const parts = await context.parts("outline");
  const isLocked = findTag(parts.text(workbookPartOf(parts)), "workbookProtection")?.flag("lockStructure");
  if (isLocked && !context.ignoresProtection) throw protectedRefusal("The workbook's list of sheets is protected");
  return parts;
}

/** Makes a part a sheet of the workbook. */
export function listSheet(
  parts: PackageParts,
  name: string,
  part: string,
  type: string,
  before: string | undefined,
): void {
  const sheets = sheetPartsOf(parts);
  checkSheetName(
    name,
    sheets.map((sheet) => sheet.name),
  );
  const at = before === undefined ? sheets.length : sheetPartNamed(parts, before).index;
  const workbook = workbookPartOf(parts);
  const linkId = linkFromWorkbook(parts, workbook, type, part);
  parts.update(workbook, (xml) =>
    editTags(
      renumbered(xml, (index) => index + Number(index >= at), 0),
      "sheets",
      (list) => {
        const tags = findTags(list.inner, "sheet");
        const id = Math.max(...tags.map((tag) => Number(tag.get("sheetId") ?? 0))) + 1;
        // The first sheet has the prefix of a link's id, and may be where that is declared.
        const sheet = new Tag("sheet", tags[0].attributes).set("state", undefined).set(LINK_ID, linkId);
        list.inner = tags.toSpliced(at, 0, sheet.set("name", escapeOffice(name)).set("sheetId", id)).join("");
      },
    ),
  );
}

/** Local names and the open tab know their sheet by its place. */
function renumbered(xml: string, indexOf: (index: number) => number | undefined, fallback: number): string {
  const named = editList(xml, "definedNames", "definedName", (name) => {
    const local = name.get("localSheetId");
    const index = local === undefined ? local : indexOf(Number(local));
    return local === undefined || (index !== undefined && name.set("localSheetId", index));
  });
  return editTags(named, "workbookView", (view) =>
    view.set("firstSheet", undefined).set("activeTab", indexOf(Number(view.get("activeTab") ?? 0)) ?? fallback),
  );
}
