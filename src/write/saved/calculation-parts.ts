import { EVERYWHERE, formatAddress } from "../../model/address.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { PackageParts } from "../package/package-parts.js";
import { addPart, linkFromWorkbook, linksOf, unlink } from "../package/part-links.js";
import { editTags, findTag, findTags } from "../package/tag.js";
import { workbookPartOf } from "../package/workbook-xml.js";

const CHAIN_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.calcChain+xml";
/** Up to the last element that stands before `calcPr` in a workbook. */
const BEFORE_SETTINGS =
  /^.*(?:<\/(?:sheets|functionGroups|externalReferences|definedNames)>|<(?:functionGroups|definedNames)\b[^>]*\/>)/s;

/** Has a spreadsheet program calculate all formulas when it opens the file, even one that is set to manual. */
export function askForCalculation(parts: PackageParts): void {
  parts.update(workbookPartOf(parts), (xml) => {
    const withSettings = findTag(xml, "calcPr") ? xml : xml.replace(BEFORE_SETTINGS, "$&<calcPr/>");
    return editTags(withSettings, "calcPr", (settings) => settings.set("fullCalcOnLoad", 1));
  });
}

/**
 * Lists the cells with formulas. Excel repairs a file whose chain has any other cell. It could do with no chain, but
 * then our reader would take a result of 0 for a placeholder.
 */
export function writeChain(parts: PackageParts, sheets: readonly SheetData[]): void {
  const workbook = workbookPartOf(parts);
  const xml = parts.text(workbook);
  const entries: string[] = [];
  for (const [index, sheet] of findTags(xml, "sheet").entries()) {
    const data = sheets[index];
    const id = Number(sheet.get("sheetId") ?? index + 1);
    data.cells.forEach(EVERYWHERE, (cell, row, column) => {
      const formula = data.formula(cell);
      if (formula)
        entries.push(`<c r="${formatAddress(row, column)}" i="${id}"${formula.arrayRange ? ' a="1"' : ""}/>`);
    });
  }
  const link = linksOf(parts, workbook).find(({ type }) => type === "calcChain");
  if (link && (entries.length === 0 || !link.part)) unlink(parts, workbook, link.id);
  if (entries.length === 0) return;
  const namespace = /\sxmlns=(?:"[^"]*"|'[^']*')/.exec(xml)?.[0] ?? "";
  const chain = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<calcChain${namespace}>${entries.join("")}</calcChain>`;
  if (link?.part) parts.set(link.part, chain);
  else linkFromWorkbook(parts, workbook, "calcChain", addPart(parts, "xl/calcChain.xml", chain, CHAIN_TYPE));
}
