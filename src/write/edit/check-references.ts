import type { Place, Scope } from "../../formula/scope.js";
import { readSyntax } from "../../formula/syntax.js";
import { findSheet } from "../../select/choose-sheets.js";
import { refusal } from "../operation-error.js";
import type { PackageParts } from "../package/package-parts.js";
import { findTags } from "../package/tag.js";
import { workbookPartOf } from "../package/workbook-xml.js";

/** Excel takes a file for damaged if a formula names a table, column or workbook that it does not have. */
export function checkReferences(
  formula: string,
  parts: PackageParts,
  scope: Scope,
  place: Place = { sheet: 0, row: 1, column: 1 },
): void {
  for (const token of readSyntax(formula).tokens) {
    if (token.kind === "literal" || token.kind === "error" || token.kind === "symbol") continue;
    if (token.workbook !== undefined) {
      if (Number(token.workbook) <= findTags(parts.text(workbookPartOf(parts)), "externalReference").length) continue;
      throw refusal(`${token.text} is in another workbook, and links to workbooks cannot be added.`);
    }
    for (const name of [token.sheet, token.lastSheet]) if (name !== undefined) findSheet(scope.sheets, name);
    if (token.kind === "table" && !scope.tableArea({ ...token, parts: ["all"] }, place)) {
      throw refusal(`There is no such table or column as in ${token.text}.`);
    }
  }
}
