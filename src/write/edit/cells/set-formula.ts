import { FormulaShape } from "../../../calculate/spilling-formulas.js";
import { scopeOf } from "../../../calculate/workbook-scope.js";
import { AnchoredFormula } from "../../../formula/anchored-formula.js";
import { contains, formatAddress } from "../../../model/address.js";
import { textParameter } from "../../../tools/parameters.js";
import { fileFormula } from "../../file-formula.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { addPart, linkedParts, linkFromWorkbook } from "../../package/part-links.js";
import { findTag, findTags, Tag } from "../../package/tag.js";
import { workbookPartOf } from "../../package/workbook-xml.js";
import { copiedFormula } from "../../package/worksheet-xml.js";
import { escapeText } from "../../xml.js";
import { checkReferences } from "../check-references.js";
import { defineOperation } from "../definition.js";
import type { SetFormulaOperation } from "../operation.js";
import { RANGE } from "../operation-parameters.js";
import { SheetEditor } from "./sheet-editor.js";

const METADATA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml";
const DYNAMIC_ARRAY_METADATA = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">\
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>\
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>\
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>`;

export const SET_FORMULA = defineOperation<SetFormulaOperation>({
  op: "setFormula",
  description: "Sets a formula. In a range, write it for the first cell, and it is filled down and across as in Excel.",
  parameters: { range: RANGE, formula: textParameter('In English and A1 notation: "=B2*$F$1"') },
  async apply(context, { range, formula: typed }) {
    const { sheet, rect } = await context.range(range);
    const scope = await scopeOf((await context.outline()).file.reader);
    const editor = await SheetEditor.open(context, sheet);
    const table = editor.tables.find((one) => contains(one.rect, rect.top, rect.left));
    const formula = fileFormula(typed, table?.name);
    const first = { sheet: editor.sheet.index, row: rect.top, column: rect.left };
    checkReferences(formula, editor.parts, scope, first);

    // In a plain formula, Excel cuts a range that stands for one value down to the cell in the formula's own row.
    const shape = new FormulaShape(new AnchoredFormula(formula, rect.top, rect.left), first, scope);
    const isArray = shape.isMeantToSpill || shape.worksOnArrays;
    const mark = isArray ? dynamicArrayMark(editor.parts) : undefined;
    if (isArray && !mark && shape.mayGiveSeveral)
      throw refusal("A formula that spills cannot be added to this workbook.");
    for await (const place of editor.placesIn(rect)) {
      const text = copiedFormula(formula, place.row - rect.top, place.column - rect.left);
      const tag = new Tag(
        "f",
        isArray ? ` t="array" ref="${formatAddress(place.row, place.column)}"` : "",
        escapeText(text),
      );
      editor.write(place, String(tag)).set("cm", mark);
    }
  },
});

/** The `cm` of a cell whose formula spills. Undefined where the workbook's metadata is all of other kinds. */
function dynamicArrayMark(parts: PackageParts): number | undefined {
  const workbook = workbookPartOf(parts);
  const [part] = linkedParts(parts, workbook, "sheetMetadata");
  if (!part) {
    const added = addPart(parts, "xl/metadata.xml", DYNAMIC_ARRAY_METADATA, METADATA_TYPE);
    linkFromWorkbook(parts, workbook, "sheetMetadata", added);
    return 1;
  }
  const xml = parts.text(part);
  const type = findTags(xml, "metadataType").findIndex((one) => one.get("name") === "XLDAPR") + 1;
  const records = findTags(findTag(xml, "cellMetadata")?.inner ?? "", "rc");
  return records.findIndex((record) => Number(record.get("t")) === type) + 1 || undefined;
}
