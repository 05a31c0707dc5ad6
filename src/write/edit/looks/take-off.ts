import {
  formatRange,
  GRID_COLUMNS,
  GRID_ROWS,
  intersection,
  overlap,
  parseRange,
  type Rect,
  union,
} from "../../../model/address.js";
import { linksPartOf } from "../../package/part-links.js";
import { editList, editTags, findTag, findTags, Tag } from "../../package/tag.js";
import { LINK_ID, rangeIn } from "../../package/workbook-xml.js";
import { copiedFormula } from "../../package/worksheet-xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";

const GRID: Rect = { top: 1, left: 1, bottom: GRID_ROWS, right: GRID_COLUMNS };

// Each of these takes something off a range. The cells outside it keep what they have.

export function removeLinks({ parts, sheet, xml }: SheetEditor, hole: Rect): void {
  xml.frame = editTags(xml.frame, "hyperlinks", (list) => {
    const links = findTags(list.inner, "hyperlink").flatMap((link) =>
      around(rangeIn(link) ?? hole, hole).map((rect) =>
        new Tag(link.name, link.attributes, link.inner).set("ref", formatRange(rect)),
      ),
    );
    list.inner = links.join("");
    return links.length > 0;
  });
  const used = new Set(findTags(xml.frame, "hyperlink").map((link) => link.get(LINK_ID)));
  const isUsed = (link: Tag): boolean => !link.get("Type")?.endsWith("/hyperlink") || used.has(link.get("Id"));
  parts.update(linksPartOf(sheet.part), (links) => editTags(links, "Relationship", isUsed));
}

export function removeValidations({ xml }: SheetEditor, hole: Rect): void {
  xml.frame = withoutEmptyLists(editList(xml.frame, "dataValidations", "dataValidation", (rule) => narrow(rule, hole)));
}

export function removeConditionalFormats({ xml }: SheetEditor, hole: Rect): void {
  xml.frame = withoutEmptyLists(editTags(xml.frame, "conditionalFormatting", (rules) => narrow(rules, hole)));
}

/** Rules that Excel 2007 did not know are in extensions, which may not be left empty. */
function withoutEmptyLists(frame: string): string {
  return ["conditionalFormattings", "ext", "extLst"].reduce(
    (xml, name) => xml.replace(new RegExp(String.raw`<((?:x14:)?${name})(?:\s[^<>]*[^/])?>\s*</\1>`, "g"), ""),
    frame,
  );
}

/** Gives whether any cells are left to the rule. */
function narrow(rule: Tag, hole: Rect): boolean {
  const written = rule.get("sqref") ?? findTag(rule.inner, "sqref")?.text ?? "";
  const rects = written.split(/\s+/).flatMap((range) => {
    const rect = parseRange(range);
    return (rect && intersection(rect, GRID)) ?? [];
  });
  if (!rects.some((rect) => overlap(rect, hole))) return true;
  const rest = rects.flatMap((rect) => around(rect, hole));
  if (rest.length === 0) return false;
  // A rule's formulas are written for the top left corner of its ranges.
  const [from, to] = [rects, rest].map((list) => list.reduce(union));
  rule.edit(rule.get("sqref") ? "formula|formula1|formula2" : "f", (formula) => {
    formula.text = copiedFormula(formula.text, to.top - from.top, to.left - from.left);
  });
  const ranges = rest.map(formatRange).join(" ");
  rule.update("sqref", () => ranges);
  rule.edit("sqref", (tag) => {
    tag.text = ranges;
  });
  return true;
}

/** What is left of a rectangle above, beside and below a hole. */
function around(rect: Rect, hole: Rect): Rect[] {
  const cut = intersection(rect, hole);
  if (!cut) return [rect];
  return [
    { ...rect, bottom: cut.top - 1 },
    { ...cut, left: rect.left, right: cut.left - 1 },
    { ...cut, left: cut.right + 1, right: rect.right },
    { ...rect, top: cut.bottom + 1 },
  ].filter(({ top, left, bottom, right }) => top <= bottom && left <= right);
}
