import type { PackageParts } from "../../package/package-parts.js";
import { editTags, findTag } from "../../package/tag.js";
import type { StoredTable } from "../../package/workbook-xml.js";
import { element, escapeName } from "../../xml.js";
import { insertChild } from "../looks/markup.js";

const COLUMN_ORDER = ["calculatedColumnFormula", "totalsRowFormula", "xmlColumnPr", "extLst"];

/**
 * A table's part repeats each label and formula of its total row, and Excel repairs a file in which the two differ.
 * @param content The new XML within the cell.
 */
export function declareTotal(
  parts: PackageParts,
  table: StoredTable,
  column: number,
  content: string,
  label: string | undefined,
): void {
  const formula = findTag(content, "f");
  const declared =
    formula && element("totalsRowFormula", { array: formula.get("t") === "array" ? 1 : undefined }, formula.inner);
  let at = table.rect.left;
  parts.update(table.part, (xml) =>
    editTags(xml, "tableColumn", (tag) => {
      if (at++ !== column) return;
      tag.set("totalsRowLabel", label && escapeName(label)).set("totalsRowFunction", formula && "custom");
      tag.edit("totalsRowFormula", () => false);
      insertChild(tag, "totalsRowFormula", declared ?? "", COLUMN_ORDER);
    }),
  );
}
