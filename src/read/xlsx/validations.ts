import { withoutStoragePrefixes } from "../../formula/anchored-formula.js";
import type { ValidationList } from "../../model/sheet-facts.js";
import { listItems } from "../list-items.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import type { XmlElement } from "../xml/tree.js";

/** The drop-down lists. One that draws on another sheet is kept in an extension, with elements for attributes. */
export function readValidations(worksheet: XmlElement): ValidationList[] {
  return worksheet.descendants("dataValidation").flatMap((rule): ValidationList[] => {
    const range = (rule.attribute("sqref") ?? rule.child("sqref")?.text ?? "").trim();
    const formula = rule.child("formula1", "f") ?? rule.child("formula1");
    const source = withoutStoragePrefixes(unescapeOffice(formula?.text ?? "").trim());
    if (rule.attribute("type") !== "list" || !range || !source) return [];
    if (!source.startsWith('"') || !source.endsWith('"')) return [{ range, source: source.replace(/^=/, "") }];
    return [{ range, values: listItems(source) }];
  });
}
