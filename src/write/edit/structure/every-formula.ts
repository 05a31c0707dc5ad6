import { onSheet, type Position, splitSheetName } from "../../../model/address.js";
import type { Pacer } from "../../../platform/pacer.js";
import { unescapeXml } from "../../../read/xml/character-data.js";
import type { PackageParts } from "../../package/package-parts.js";
import { linkedParts, linksPartOf, partsUnder } from "../../package/part-links.js";
import { editTags, findTag, type Tag } from "../../package/tag.js";
import { LINK_ID, type StoredSheet, sheetPartsOf, workbookPartOf } from "../../package/workbook-xml.js";
import { escapeXml } from "../../xml.js";
import { isSameName, LOST_REFERENCE } from "./references.js";

/** Where a formula stands. */
export interface FormulaSite {
  readonly sheet?: string | undefined;
  readonly cell?: Position;
  readonly isDefinedName?: boolean;
}

export interface FormulaRewrite {
  /** Only formulas on this sheet, or with this name in them, can change. */
  readonly subject: string;
  /** Copies of one formula may change in different ways. */
  readonly movesCells?: boolean;
  change(formula: string, site: FormulaSite): string;
}

/** In rules, validations, sparklines, tables, charts and form controls. */
const FORMULA_ELEMENTS = "f|formula[12]?|calculatedColumnFormula|totalsRowFormula|Fmla(?:Link|Range|Txbx|Group)|sqref";
/** In links, the steps of colour scales, shapes and controls. */
const FORMULA_ATTRIBUTES =
  /(<(?:\w+:)?hyperlink\s[^>]*?\blocation|<cfvo\s[^>]*?\bval|\s(?:textlink|fmla(?:Link|Range|Txbx|Group)|linkedCell|listFillRange|cellRange))="([^"]+)"/g;

/** Changes every formula of a workbook, wherever a file can hold one. */
export async function rewriteFormulas(parts: PackageParts, rewrite: FormulaRewrite, pacer: Pacer): Promise<void> {
  const sheets = sheetPartsOf(parts);
  for (const sheet of sheets) if (sheet.part) await rewriteSheet(parts, sheet, rewrite, pacer);

  const workbook = workbookPartOf(parts);
  parts.update(workbook, (xml) =>
    editTags(xml, "definedName", (name) => {
      const sheet = sheets[Number(name.get("localSheetId"))]?.name;
      name.text = rewrite.change(name.text, { sheet, isDefinedName: true });
    }),
  );
  for (const cache of linkedParts(parts, workbook, "pivotCacheDefinition")) {
    parts.update(cache, (xml) => editTags(xml, "worksheetSource|rangeSet", (source) => rewriteSource(source, rewrite)));
  }
}

/** The same for one sheet, with its tables, drawings and charts. */
export async function rewriteSheet(
  parts: PackageParts,
  { name: sheet, part }: StoredSheet,
  { subject, movesCells, change }: FormulaRewrite,
  pacer: Pacer,
): Promise<void> {
  // As far as its first character that a file may escape.
  const mark = subject.toLowerCase().split(/[^\w .-]/)[0];
  const mayChange = (text: string): boolean => isSameName(sheet, subject) || text.toLowerCase().includes(mark);
  const inXml = (xml: string): string =>
    editTags(
      withFormulas(xml, (text) => (mayChange(text) ? change(text, { sheet }) : text)),
      "pivotSource",
      (source) => rewritePivotSource(source, change),
    );

  const xml = parts.text(part);
  if (!/<sheetData[\s/>]/.test(xml)) parts.update(part, inXml);
  else if (mayChange(xml)) {
    const worksheet = parts.worksheet(part);
    if (movesCells) worksheet.unshare(mayChange);
    for (const [tag, cell] of worksheet.cellsWith(/<f[\s>]/)) {
      tag.edit("f", (formula) => {
        if (mayChange(formula.text)) formula.text = change(formula.text, { sheet, cell });
      });
      if (pacer.isDue()) await pacer.pause();
    }
    worksheet.frame = inXml(worksheet.frame);
  }
  for (const under of partsUnder(parts, part)) {
    if (under !== part && /\.(?:xml|vml)$/i.test(under) && !/pivot/i.test(under)) parts.update(under, inXml);
    parts.update(linksPartOf(under), (links) =>
      editTags(links, "Relationship", (link) =>
        link.update("Target", (target) => (target[0] === "#" ? `#${change(target.slice(1), { sheet })}` : target)),
      ),
    );
  }
}

/** @param xml Without cells. */
export function withFormulas(xml: string, change: (formula: string) => string): string {
  const inElement = (tag: Tag): void => {
    // Excel 2010's validations wrap their formulas. Only a chart's `sqref` is a formula, and it names a sheet.
    if (tag.inner.includes("<")) tag.edit("f", inElement);
    else if (!tag.name.endsWith("sqref") || tag.inner.includes("!")) tag.text = change(tag.text);
  };
  return editTags(xml, FORMULA_ELEMENTS, inElement).replace(
    FORMULA_ATTRIBUTES,
    (whole, before: string, value: string) => {
      const formula = unescapeXml(value);
      const changed = change(formula);
      return changed === formula ? whole : `${before}="${escapeXml(changed)}"`;
    },
  );
}

/** A pivot chart names its table as `[Book.xlsx]Q1 sales!Pivot1`. If that sheet is gone, it becomes a plain chart. */
function rewritePivotSource(source: Tag, change: FormulaRewrite["change"]): boolean {
  const [, book, sheet, table] = /^(\[.*?\]|)(.+)(![^!]*)$/s.exec(findTag(source.inner, "name")?.text ?? "") ?? [];
  if (!sheet) return true;
  const changed = changedPlace(sheet, undefined, change);
  if (!changed) return false;
  source.edit("name", (name) => (name.text = book + changed.sheet + table));
  return true;
}

/** A pivot table keeps the name of a source that is gone, and its data, as in Excel. */
function rewriteSource(source: Tag, { change }: FormulaRewrite): void {
  const [sheet, range] = [source.get("sheet"), source.get("ref")];
  if (sheet === undefined || source.get(LINK_ID) !== undefined) return;
  const changed = changedPlace(sheet, range, change);
  if (changed) source.set("sheet", changed.sheet).update("ref", () => changed.rest);
}

/** Undefined if the sheet or the range is gone. */
function changedPlace(
  sheet: string,
  range: string | undefined,
  change: FormulaRewrite["change"],
): ReturnType<typeof splitSheetName> | undefined {
  const changed = change(onSheet(sheet, range ?? "A:XFD"), {});
  return changed.endsWith(LOST_REFERENCE) ? undefined : splitSheetName(changed);
}
